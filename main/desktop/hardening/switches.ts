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

/** The debugging switch that a release was started with, if any. */
export function refusedSwitch(): string | undefined {
  return isRelease ? DEBUGGING_SWITCHES.find((name) => app.commandLine.hasSwitch(name)) : undefined;
}

/** Stops what no request filter sees: DNS prefetching, preconnects, WebRTC over TCP and proxy discovery. */
export function disableNetworkStack(): void {
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
}
