import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** What Electron calls `appData`, worked out here so that the command line agrees without it. */
export function applicationData(): string {
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

export function libraryFolder(): string {
  return resolve(process.env.KEYFOLD_HOME || join(applicationData(), 'Keyfold', 'library'));
}
