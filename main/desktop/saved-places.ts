import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { shell } from 'electron';
import { KeyfoldError } from '../engine/errors';

/** The files that the user has saved, which the window knows only by token. */
export class SavedPlaces {
  private readonly paths = new Map<string, string>();

  add(path: string): string {
    const token = randomUUID();
    this.paths.set(token, path);
    return token;
  }

  /** In the system's file manager. Nothing is opened or run. */
  show(token: string): void {
    const path = this.paths.get(token);
    if (path === undefined || !existsSync(path))
      throw new KeyfoldError('not-found', 'The file is no longer where it was saved.');
    shell.showItemInFolder(path);
  }
}
