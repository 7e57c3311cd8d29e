// Loaded with --require in front of the built command, to make the file system misbehave as real ones do.
//
//   { killAtStep: 7 }                              SIGKILL at the seventh call that changes the disk
//   { call: 'renameSync', code: 'EPERM', times: 3, after: 0 }   that call fails so often, after so many successes
//   { call: 'renameSync', kill: true, after: 2 }   SIGKILL at that call
const fs = process.getBuiltinModule('node:fs');

const fault = JSON.parse(process.env.KEYFOLD_TEST_FAULT);
const isStaged = (target) => typeof target === 'number' || String(target).endsWith('.keyfold-tmp');

function before(name, hook) {
  const real = fs[name];
  fs[name] = (...args) => {
    hook(real, args);
    return real(...args);
  };
}

if (fault.killAtStep) {
  let step = 0;
  for (const name of ['mkdirSync', 'writeFileSync', 'fsync', 'renameSync', 'unlinkSync']) {
    before(name, (real, [target, data, options]) => {
      if (++step < fault.killAtStep) return;
      if (name === 'writeFileSync') real(target, data.slice(0, data.length / 2), options);
      process.kill(process.pid, 'SIGKILL');
    });
  }
} else {
  let { times = Infinity, after = 0 } = fault;
  before(fault.call, (_, [target]) => {
    if (!isStaged(target) || after-- > 0 || times-- <= 0) return;
    if (fault.kill) process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error(fault.code), { code: fault.code });
  });
}
