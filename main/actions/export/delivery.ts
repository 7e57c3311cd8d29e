// Where an export goes: naming its files and writing them.

import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sameBytes } from '../../engine/bytes';
import { KeyfoldError } from '../../engine/errors';
import { isOrdinaryFile, writeFileAtomically, writeFilesAtomically } from '../../files/atomic-file';
import { UniqueNames, safeStem } from '../../files/file-names';
import { ensureFolder, listFolder } from '../../files/folders';
import type { Output } from './outputs';

/** In a folder, Keyfold names the files; without `overwrite` it numbers them around those that are there. */
export type Destination = ({ file: string } | { folder: string }) & { overwrite: boolean };

/** Asks where to write, once the export is known to be possible. Null cancels it. */
export type ChooseDestination = (
  need: { kind: 'file'; suggestedName: string } | { kind: 'folder' },
) => Promise<Destination | null>;

export function refuseToOverwrite(path: string): void {
  if (existsSync(path) && isOrdinaryFile(path)) {
    throw new KeyfoldError(
      'exists',
      `“${basename(path)}” exists already. Choose another name, or pass --force.`,
    );
  }
}

function confirmOnDisk(path: string, { bytes }: Output): void {
  if (isOrdinaryFile(path) && !sameBytes(readFileSync(path), bytes)) {
    throw new KeyfoldError('io', `“${basename(path)}” does not read back as it was written. Check the disk.`);
  }
}

/** Writes the files of one entry after another to one destination. */
export class Delivery {
  private names: UniqueNames | undefined;

  private constructor(private readonly destination: Destination) {}

  /** Null if the user cancelled. */
  static async ask(
    choose: ChooseDestination,
    need: Parameters<ChooseDestination>[0],
  ): Promise<Delivery | null> {
    const destination = await choose(need);
    return destination && new Delivery(destination);
  }

  /** Returns the files' names. */
  async write(name: string, outputs: Output[]): Promise<string[]> {
    const { destination } = this;
    if ('file' in destination) {
      for (const output of outputs) {
        if (!destination.overwrite) refuseToOverwrite(destination.file);
        await writeFileAtomically(destination.file, output.bytes, { ownerOnly: output.holdsKey });
        confirmOnDisk(destination.file, output);
      }
      return [basename(destination.file)];
    }
    await ensureFolder(destination.folder);
    this.names ??= new UniqueNames(destination.overwrite ? [] : listFolder(destination.folder));
    const stem = this.names.claim(
      safeStem(name),
      outputs.map((output) => output.ending),
    );
    const files = outputs.map((output) => ({
      ...output,
      path: join(destination.folder, stem + output.ending),
      ownerOnly: output.holdsKey,
    }));
    await writeFilesAtomically(files);
    for (const file of files) confirmOnDisk(file.path, file);
    return files.map((file) => basename(file.path));
  }
}
