import { EventEmitter } from 'node:events';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';

/** Linux file managers may pass a URL. One that names no local file is then reported as a missing file. */
function toPath(argument: string): string {
  try {
    return argument.startsWith('file://') ? fileURLToPath(argument) : resolve(argument);
  } catch {
    return resolve(argument);
  }
}

/** The files named on this process's command line. */
export function launchFiles(): string[] {
  return process.argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 1 : 0)
    .map(toPath);
}

/** Files that the OS asked Keyfold to open, kept until the window is ready for them. */
export class OpenedFiles extends EventEmitter<{ request: [] }> {
  private paths = launchFiles();

  /** Listens at once: macOS reports the files of a launch before the app is ready. */
  constructor() {
    super();
    const add = (paths: string[]): void => {
      this.paths.push(...paths);
      this.emit('request');
    };
    app.on('open-file', (event, path) => {
      event.preventDefault();
      add([path]);
    });
    // Chromium reorders the argv that it forwards, so the second instance sends its files as data.
    app.on('second-instance', (_event, _argv, _folder, data) => add((data as { files: string[] }).files));
  }

  take(): string[] {
    return [...new Set(this.paths.splice(0))];
  }
}
