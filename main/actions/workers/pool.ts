import { availableParallelism } from 'node:os';
import { KeyfoldError, type Result, fromFailure } from '../../engine/errors';
import type { TaskArgs, TaskMessage, TaskName, TaskValue } from './tasks';
import { type Thread, type ThreadEvents, thisThread, workerThread } from './threads';

/** Each thread has its own heap, so beyond this more of them cost more memory than they save time. */
const MAX_THREADS = 8;
/** A second task waits at each thread, so that it never idles while its reply travels. */
const TASKS_PER_THREAD = 2;
/** A worker that ends takes the keys in its heap with it. */
const END_IDLE_AFTER_MS = 20_000;

export interface PoolOptions {
  /** The built worker.js. Without it everything runs on the calling thread. */
  workerScript?: string;
  /** For the command line, where the main thread has nothing better to do. Workers then wait for `widen()`. */
  useThisThread?: boolean;
  onWiden?: () => void;
}

interface Job extends TaskMessage {
  crashes: number;
  settle(result: Result<unknown>): void;
}

export class Pool {
  readonly maxThreads: number;
  private readonly running = new Map<Thread, Map<number, Job>>();
  private waiting: Job[] = [];
  private threadLimit: number;
  private nextTicket = 0;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(private readonly options: PoolOptions = {}) {
    this.maxThreads = options.workerScript ? Math.min(availableParallelism(), MAX_THREADS) : 1;
    this.threadLimit = options.useThisThread ? 1 : this.maxThreads;
  }

  /** How many tasks keep every thread fed. */
  get capacity(): number {
    return this.threadLimit * TASKS_PER_THREAD;
  }

  /** A separate pool that leaves no task to the calling thread. Null where there are no workers. */
  workersOnly(): Pool | null {
    const { workerScript } = this.options;
    return workerScript ? new Pool({ workerScript }) : null;
  }

  /** A pool of its own, on workers only. Locking does not stop it, and whoever asked for it must. */
  apart(): Pool {
    return new Pool({ workerScript: this.options.workerScript });
  }

  /** Says that the work ahead will pay for starting workers. */
  widen(): void {
    if (this.threadLimit === this.maxThreads) return;
    this.options.onWiden?.();
    this.threadLimit = this.maxThreads;
    this.dispatch();
  }

  run<Name extends TaskName>(name: Name, ...args: TaskArgs<Name>): Promise<TaskValue<Name>> {
    return new Promise((resolve, reject) => {
      const settle = (result: Result<unknown>): void =>
        result.ok ? resolve(result.value as TaskValue<Name>) : reject(fromFailure(result.error));
      this.waiting.push({ ticket: this.nextTicket++, name, args, crashes: 0, settle });
      this.dispatch();
    });
  }

  /** Ends every worker and fails their tasks with `reason`. The pool starts new ones when it is next used. */
  stop(reason = new KeyfoldError('cancelled', 'Keyfold stopped this work.')): void {
    clearTimeout(this.idleTimer);
    const jobs = [...this.waiting, ...[...this.running.values()].flatMap((held) => [...held.values()])];
    const threads = [...this.running.keys()];
    this.waiting = [];
    this.running.clear();
    for (const thread of threads) thread.end();
    for (const job of jobs) job.settle({ ok: false, error: { code: reason.code, message: reason.message } });
  }

  private dispatch(): void {
    clearTimeout(this.idleTimer);
    for (let job = this.waiting[0]; job; job = this.waiting[0]) {
      const thread = this.freestThread();
      if (!thread) return;
      this.waiting.shift();
      this.running.get(thread)?.set(job.ticket, job);
      thread.setBusy(true);
      thread.start({ ticket: job.ticket, name: job.name, args: job.args });
    }
    if ([...this.running.values()].every((jobs) => jobs.size === 0)) {
      this.idleTimer = setTimeout(() => this.stop(), END_IDLE_AFTER_MS).unref();
    }
  }

  private freestThread(): Thread | undefined {
    const [freest] = [...this.running].sort(([, a], [, b]) => a.size - b.size);
    const load = freest?.[1].size ?? Infinity;
    if (load > 0 && this.running.size < this.threadLimit) return this.addThread();
    return load < TASKS_PER_THREAD ? freest?.[0] : undefined;
  }

  private addThread(): Thread {
    const { workerScript, useThisThread } = this.options;
    const events: ThreadEvents = {
      done: (ticket, result) => this.finish(thread, ticket, result),
      crashed: () => this.recover(thread),
    };
    const local = !workerScript || (useThisThread && this.running.size === 0);
    const thread = local ? thisThread(events) : workerThread(workerScript, events);
    this.running.set(thread, new Map());
    return thread;
  }

  private finish(thread: Thread, ticket: number, result: Result<unknown>): void {
    const jobs = this.running.get(thread);
    jobs?.get(ticket)?.settle(result);
    jobs?.delete(ticket);
    if (jobs?.size === 0) thread.setBusy(false);
    this.dispatch();
  }

  /** Tasks change nothing outside themselves, so those of a crashed worker simply run again, once. */
  private recover(thread: Thread): void {
    const jobs = [...(this.running.get(thread)?.values() ?? [])];
    this.running.delete(thread);
    for (const job of jobs) {
      if (job.crashes++ === 0) this.waiting.unshift(job);
      else
        job.settle({
          ok: false,
          error: { code: 'internal', message: 'Keyfold’s worker crashed twice on this task.' },
        });
    }
    this.dispatch();
  }
}
