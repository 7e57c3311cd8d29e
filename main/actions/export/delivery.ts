// The last steps of every export: choosing its password, naming its files, writing them.

import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sameBytes } from '../../engine/bytes';
import { KeyfoldError, toFailure } from '../../engine/errors';
import { isOrdinaryFile, writeFileAtomically, writeFilesAtomically } from '../../files/atomic-file';
import { UniqueNames, safeStem } from '../../files/file-names';
import { ensureFolder, listFolder } from '../../files/folders';
import { checkNamedPassword, saveNamedPassword } from '../../platform/keychain';
import type { ExportChoices } from '../choices';
import type { ExportResult } from '../views';
import type { Prepared } from './entry-outputs';
import { generatePassword } from './generated-password';
import { type Output, takesKey } from './outputs';

/** In a folder, Keyfold names the files; without `overwrite` it numbers them around those that are there. */
export type Destination = ({ file: string } | { folder: string }) & { overwrite: boolean };

/** Asks where to write, once the export is known to be possible. Null cancels it. */
export type ChooseDestination = (
  need: { kind: 'file'; suggestedName: string } | { kind: 'folder' },
) => Promise<Destination | null>;

export interface ExportReport {
  results: ExportResult[];
  /** The generated password, or with one for each entry their list as CSV. Never for the window. */
  generatedSecret: string | null;
  /** One file was written, but its password did not reach the keychain; a warning says why. */
  keychainFailed?: boolean;
}

export function passwordFor({ format, password }: ExportChoices): string | null {
  if (!takesKey(format) || password.kind === 'none') return null;
  return password.kind === 'typed' ? password.value : generatePassword();
}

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

  constructor(private readonly destination: Destination) {}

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

/** The file is written by now, so a keychain that fails is a warning and the caller still has the password. */
export async function saveInKeychain(name: string, password: string, replace: boolean): Promise<string[]> {
  try {
    await saveNamedPassword(name, password, replace);
    return [];
  } catch (error) {
    return [`The password was not saved in the keychain. ${toFailure(error).message}`];
  }
}

export interface SingleExport {
  name: string;
  entryId: string | null;
  choices: ExportChoices;
  prepare(password: string | null): Promise<Prepared>;
  /** Lets the password take the place of another under its keychain name. */
  replaceKeychainItem?: boolean;
}

/** One file, or one set of server files. Any failure is thrown. */
export async function deliverOne(job: SingleExport, choose: ChooseDestination): Promise<ExportReport | null> {
  const { name, entryId, choices, replaceKeychainItem = false } = job;
  const password = passwordFor(choices);
  const keychainName = password === null ? undefined : choices.keychainName;
  if (keychainName !== undefined) await checkNamedPassword(keychainName, password ?? '', replaceKeychainItem);
  const { outputs, warnings } = await job.prepare(password);
  const suggestedName = safeStem(name) + (outputs[0]?.ending ?? '');
  const destination = await choose(
    outputs.length === 1 ? { kind: 'file', suggestedName } : { kind: 'folder' },
  );
  if (!destination) return null;
  const fileNames = await new Delivery(destination).write(name, outputs);
  const unsaved =
    keychainName === undefined ? [] : await saveInKeychain(keychainName, password ?? '', replaceKeychainItem);
  return {
    results: [{ name, entryId, fileNames, warnings: [...warnings, ...unsaved], error: null }],
    keychainFailed: unsaved.length > 0,
    generatedSecret: choices.password.kind === 'generated' ? password : null,
  };
}
