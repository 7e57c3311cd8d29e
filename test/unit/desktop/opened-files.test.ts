import { resolve } from 'node:path';
import { serialize } from 'node:v8';
import { afterEach, expect, it, vi } from 'vitest';
import { launchData, OpenedFiles } from '../../../main/desktop/opened-files';

const listeners = vi.hoisted(() => ({}));

vi.mock('electron', () => ({ app: { on: (event, listener) => (listeners[event] = listener) } }));

function launchWith(paths) {
  vi.stubGlobal('process', Object.create(process, { argv: { value: ['keyfold-app', ...paths] } }));
}

function receive(data) {
  launchWith([]);
  const opened = new OpenedFiles();
  const request = vi.fn();
  opened.on('request', request);
  listeners['second-instance']({}, [], '', data);
  expect(request).toHaveBeenCalledOnce();
  return opened.take();
}

afterEach(() => vi.unstubAllGlobals());

it.each([
  ['no file', []],
  ['nine files', Array.from({ length: 9 }, (_, index) => `${index}.pfx`)],
  ['spaces among Chinese letters', ['a 证 书.pfx']],
])('passes on %s without the zero bytes that Electron splits at', (_, names) => {
  launchWith(names);
  const data = launchData();
  expect(serialize(data).includes(0)).toBe(false);
  expect(receive(data)).toEqual(names.map((name) => resolve(name)));
});

it('still asks for the window when the data is lost', () => {
  expect(receive(null)).toEqual([]);
});
