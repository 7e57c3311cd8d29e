/** Lets time run as usual, and returns a function that moves it forward and fires the timers that fall due. */
exports.installClock = function installClock(ahead) {
  const realNow = Date.now;
  Date.now = () => realNow() + ahead;

  const timers = new Map();
  for (const [set, clear, repeats] of [
    ['setTimeout', 'clearTimeout', false],
    ['setInterval', 'clearInterval', true],
  ]) {
    const [realSet, realClear] = [globalThis[set], globalThis[clear]];
    globalThis[clear] = (timer) => {
      timers.delete(timer);
      realClear(timer);
    };
    globalThis[set] = (callback, delay = 0, ...args) => {
      const timer = realSet(fire, delay);
      timers.set(timer, { due: Date.now() + delay, fire });
      return timer;

      function fire() {
        if (repeats) timers.get(timer).due = Date.now() + delay;
        else globalThis[clear](timer);
        callback(...args);
      }
    };
  }

  return (milliseconds) => {
    ahead += milliseconds;
    for (const { due, fire } of timers.values()) if (due <= Date.now()) fire();
  };
};
