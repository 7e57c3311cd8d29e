import { reactive } from 'vue';
import { messageOf } from '../bridge/invoke';

export interface Task {
  busy: boolean;
  error: string | null;
  /** Does nothing while earlier work is under way. A failure lands in `error`. */
  run(work: () => unknown): Promise<void>;
}

export function useTask(): Task {
  const task: Task = reactive({
    busy: false,
    error: null,
    async run(work: () => unknown) {
      if (task.busy) return;
      task.busy = true;
      task.error = null;
      try {
        await work();
      } catch (error) {
        task.error = messageOf(error);
      } finally {
        task.busy = false;
      }
    },
  });
  return task;
}
