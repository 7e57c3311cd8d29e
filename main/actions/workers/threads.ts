import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { type Result, attempt } from '../../engine/errors';
import { type TaskMessage, runTask } from './tasks';

export interface Thread {
  /** Takes one task's outcome back through `ThreadEvents.done`. */
  start(task: TaskMessage): void;
  /** A busy thread keeps the process alive; an idle one does not. */
  setBusy(busy: boolean): void;
  end(): void;
}

export interface ThreadEvents {
  done(ticket: number, result: Result<unknown>): void;
  crashed(): void;
}

export function thisThread({ done }: ThreadEvents): Thread {
  return {
    // Yielding to the event loop first lets this thread take the workers' replies between its own tasks.
    start: (task) => void nextTurn().then(async () => done(task.ticket, await attempt(() => runTask(task)))),
    setBusy: () => undefined,
    end: () => undefined,
  };
}

export function workerThread(script: string, { done, crashed }: ThreadEvents): Thread {
  const worker = new Worker(script);
  worker.on('message', (reply: { ticket: number; result: Result<unknown> }) =>
    done(reply.ticket, reply.result),
  );
  // Not logged, since its text could quote a secret. The `exit` event that follows reports the crash.
  worker.on('error', () => undefined);
  worker.on('exit', crashed);
  return {
    start: (task) => worker.postMessage(task),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}
