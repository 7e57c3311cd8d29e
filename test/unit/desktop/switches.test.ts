import { afterEach, expect, it, vi } from 'vitest';
import { refusedSwitch } from '../../../main/desktop/hardening/switches';

const parsed = vi.hoisted(() => ({ switches: [] }));

vi.mock('electron', () => ({
  app: { isPackaged: true, commandLine: { hasSwitch: (name) => parsed.switches.includes(name) } },
}));

/** `switches` is what Chromium made of `argv`. */
function refusal(argv, switches) {
  parsed.switches = switches;
  vi.stubGlobal('process', Object.create(process, { argv: { value: ['keyfold-app', ...argv] } }));
  return refusedSwitch();
}

afterEach(() => vi.unstubAllGlobals());

it.each([
  'remote-debugging-port',
  'inspect',
  'browser-subprocess-path',
  'renderer-cmd-prefix',
  'utility-cmd-prefix',
  'zygote-cmd-prefix',
  'gpu-launcher',
  'js-flags',
])('refuses --%s in a release, also as Windows may spell it', (name) => {
  expect(refusal([`--${name}=x`], [name])).toBe(name);
  expect(refusal([`/${name.toUpperCase()}=x`], [name])).toBe(name);
});

it.each([
  ['switches for the display', ['--ozone-platform=x11', '--disable-gpu'], ['ozone-platform', 'disable-gpu']],
  ['a file named like a switch', ['--', 'gpu-launcher.pfx'], []],
  ['a switch that Electron added', [], ['js-flags']],
])('starts with %s', (_, argv, switches) => {
  expect(refusal(argv, switches)).toBeUndefined();
});
