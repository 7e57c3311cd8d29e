/** The first call goes through at once. Of those that follow within `gap` milliseconds, the last goes through after it. */
export function throttle<Args extends unknown[]>(
  action: (...args: Args) => void,
  gap: number,
): (...args: Args) => void {
  let resting = false;
  let latest: Args | undefined;

  function release(): void {
    const args = latest;
    latest = undefined;
    resting = args !== undefined;
    if (!args) return;
    setTimeout(release, gap);
    action(...args);
  }

  return (...args) => {
    latest = args;
    if (!resting) release();
  };
}
