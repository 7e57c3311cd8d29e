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
function launchFiles(): string[] {
  return process.argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 1 : 0)
    .map(toPath);
}

/**
 * What a second instance sends to the first, since Chromium reorders the argv that it forwards.
 * On macOS and Linux Electron splits the serialised data at zero bytes and trims the pieces, which wrecks an array of
 * nine paths, or a path with both a space and a Chinese letter. Base64 has neither zeros nor spaces.
 */
export function launchData(): { paths: string } {
  return { paths: Buffer.from(JSON.stringify(launchFiles())).toString('base64') };
}

/** Electron gives null for data that it could not read. The window then still comes to the front. */
function pathsIn(data: unknown): string[] {
  const { paths } = (data ?? {}) as { paths?: string };
  return paths ? (JSON.parse(Buffer.from(paths, 'base64').toString()) as string[]) : [];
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
    app.on('second-instance', (_event, _argv, _folder, data) => add(pathsIn(data)));
  }

  take(): string[] {
    return [...new Set(this.paths.splice(0))];
  }
}
