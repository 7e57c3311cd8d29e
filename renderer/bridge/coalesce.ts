/**
 * Runs `load` one at a time. Calls made meanwhile share one further run, so each caller's promise settles only after a
 * run that started after its call.
 */
export function coalesce(load: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | null = null;
  let next: Promise<void> | null = null;

  const start = (): Promise<void> => {
    next = null;
    running = load().finally(() => (running = null));
    return running;
  };
  return () => next ?? (running ? (next = running.then(start, start)) : start());
}
