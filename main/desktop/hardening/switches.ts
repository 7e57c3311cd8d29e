import { app } from 'electron';
import { isRelease } from '../runtime';

/** Each lets another program read what is typed into the window, or drive it. */
const DEBUGGING_SWITCHES = [
  'remote-debugging-port',
  'remote-debugging-pipe',
  'remote-debugging-io-pipes',
  'inspect',
  'inspect-brk',
  'inspect-port',
  'inspect-wait',
];

/**
 * No fuse covers these. All but the last put another program in the place of one of Chromium's processes, from where
 * it could act as the window. V8's flags can have the heap written to a file.
 */
const LAUNCHER_SWITCHES = [
  'browser-subprocess-path',
  'renderer-cmd-prefix',
  'utility-cmd-prefix',
  'zygote-cmd-prefix',
  'gpu-launcher',
  'js-flags',
];

/** Electron may add switches of its own to Chromium's command line, but not to `argv`. */
function wasGiven(name: string): boolean {
  return (
    app.commandLine.hasSwitch(name) && process.argv.some((argument) => argument.toLowerCase().includes(name))
  );
}

/** The switch that a release must not be started with, if it was. */
export function refusedSwitch(): string | undefined {
  if (!isRelease) return undefined;
  return (
    DEBUGGING_SWITCHES.find((name) => app.commandLine.hasSwitch(name)) ?? LAUNCHER_SWITCHES.find(wasGiven)
  );
}

/** Stops what no request filter sees: DNS prefetching, preconnects, WebRTC over TCP and proxy discovery. */
export function disableNetworkStack(): void {
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
}
