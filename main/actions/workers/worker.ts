import { parentPort } from 'node:worker_threads';
import { attempt } from '../../engine/errors';
import { type TaskMessage, runTask } from './tasks';

parentPort?.on('message', (task: TaskMessage) => {
  void attempt(() => runTask(task)).then((result) =>
    parentPort?.postMessage({ ticket: task.ticket, result }),
  );
});
