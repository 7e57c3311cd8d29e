// Unpacks a ZIP and the ZIPs in it, in memory.

import {
  ERR_INVALID_PASSWORD,
  ERR_UNSUPPORTED_COMPRESSION,
  ERR_UNSUPPORTED_ENCRYPTION,
  type FileEntry,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { asBuffer } from '../../engine/bytes';
import { type ErrorCode, type Failure, KeyfoldError, toFailure } from '../../engine/errors';
import { LIMITS, tooLarge } from '../../engine/limits';
import { tryPassword } from '../../engine/pbe/password-forms';
import { identify } from '../../engine/reading/identify';
import { spellingsOf } from '../../engine/reading/password-trials';
import { splitFile } from '../../engine/reading/split';
import { type InputFile, readLimited, startsAsZip } from '../input-file';

const MAX_DEPTH = 2;
/** Past this many misses in one ZIP, a long list of passwords is no longer tried whole on each further file. */
const MAX_MISSES = 2000;
const FEW_PASSWORDS = 4;

/** What is left of the limits that a ZIP shares with those inside it. */
export interface Allowance {
  bytes: number;
  files: number;
}

/** The files of a ZIP that no password has opened yet. */
export interface Closed {
  depth: number;
  files: { position: number; name: string }[];
  refusal: Failure;
}

export interface Member {
  /** The names that lead to it, none for the ZIP itself. Only ever shown: nothing is written under them. */
  path: string[];
  input: InputFile | { error: Failure };
  /** Set if this is a ZIP that waits for a password. */
  closed?: Closed;
}

export interface Unpacked {
  members: Member[];
  /** Those that opened something. */
  passwords: string[];
  allowance: Allowance;
}

type Outcome = { bytes: Uint8Array } | { error: Failure };

const failure = (code: ErrorCode, message: string): Outcome => ({ error: { code, message } });

/** Takes the files' sizes off the allowance before any is unpacked. zip.js holds each file to its stated size. */
export async function listZip(bytes: Uint8Array, allowance?: Allowance): Promise<FileEntry[]> {
  const files: FileEntry[] = [];
  const options = { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' } as const;
  let count = 0;
  try {
    for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), options).getEntriesGenerator()) {
      if (++count > (allowance?.files ?? Infinity)) break;
      if (!entry.directory) files.push(entry);
    }
  } catch {
    throw new KeyfoldError('damaged', 'The ZIP is damaged or cut short. Download or copy it again.');
  }
  if (!allowance) return files;
  if (count > allowance.files)
    throw new KeyfoldError('too-large', `The ZIP holds more than ${LIMITS.itemsPerFile} files.`);
  const total = files.reduce(
    (sum, { uncompressedSize: size }) => sum + (size > LIMITS.fileBytes ? 0 : size),
    0,
  );
  if (total > allowance.bytes) {
    throw new KeyfoldError(
      'too-large',
      `The ZIP unpacks to more than ${LIMITS.zipBytes / 2 ** 20} MiB, counting every ZIP that is packed with it. Unpack it, then import the folder.`,
    );
  }
  allowance.bytes -= total;
  allowance.files -= count;
  return files;
}

export function readZipped(file: FileEntry, rawPassword?: Uint8Array): Promise<Uint8Array> {
  return file.getData(new Uint8ArrayWriter(), { rawPassword });
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : '');
const isUnsupported = (error: unknown): boolean =>
  [ERR_UNSUPPORTED_COMPRESSION, ERR_UNSUPPORTED_ENCRYPTION].includes(messageOf(error));

function explain(error: unknown, { compressionMethod }: FileEntry): Outcome {
  if (!isUnsupported(error))
    return failure('damaged', 'The file is damaged inside the ZIP. Download or copy the ZIP again.');
  return failure(
    'unsupported',
    messageOf(error) === ERR_UNSUPPORTED_COMPRESSION
      ? `The ZIP uses compression method ${compressionMethod}. Unpack it, then import the files.`
      : 'The ZIP uses PKWARE’s strong encryption. Unpack it, then import the files.',
  );
}

/** A file that holds nothing for Keyfold is dropped here, so that a ZIP of other things takes no memory. */
function unlessForeign(bytes: Uint8Array): Outcome {
  try {
    // Revocation lists are no keystores, but a check takes them from ZIPs too.
    if (identify(bytes) !== 'crl' && !asBuffer(bytes).includes('BEGIN X509 CRL')) splitFile(bytes);
    return { bytes };
  } catch (error) {
    return { error: toFailure(error) };
  }
}

class Unpacker {
  readonly members: Member[] = [];
  readonly working = new Set<string>();
  private misses = 0;
  /** A likely password passed the quick check of a file that then would not unpack. */
  private hasDoubt = false;

  constructor(
    private readonly passwords: string[],
    readonly allowance: Allowance,
  ) {}

  /** `only` has the positions of the files to unpack, if the ZIP was listed and counted before. */
  async unpack(zip: Uint8Array, path: string[], depth: number, only?: Set<number>): Promise<void> {
    const closed: Closed['files'] = [];
    const files = await listZip(zip, only ? undefined : this.allowance);
    for (const [position, file] of files.entries()) {
      if (only && !only.has(position)) continue;
      const name = file.filename.replaceAll('\\', '/');
      const input = await this.read(file);
      if (input) await this.add([...path, name], input, depth);
      else closed.push({ position, name });
    }
    if (closed.length === 0) return;
    const encrypted = files.filter((file) => file.encrypted && file.uncompressedSize <= LIMITS.fileBytes);
    const refusal = this.refusal(closed.length, encrypted.length);
    this.members.push({ path, input: { bytes: zip }, closed: { depth, files: closed, refusal } });
  }

  /** Office documents are ZIPs too, so one inside another is opened only if it is named as one. */
  private async add(path: string[], input: Outcome, depth: number): Promise<void> {
    if ('error' in input) return void this.members.push({ path, input });
    if (!/\.zip$/i.test(path.at(-1) ?? '') || !startsAsZip(input))
      return void this.members.push({ path, input: unlessForeign(input.bytes) });
    try {
      if (depth === MAX_DEPTH)
        throw new KeyfoldError(
          'too-large',
          'This ZIP lies in a ZIP in a ZIP. Unpack the outer one, then import the folder.',
        );
      await this.unpack(input.bytes, path, depth + 1);
    } catch (error) {
      this.members.push({ path, input: { error: toFailure(error) } });
    }
  }

  /** Null if no password fits. */
  private async read(file: FileEntry): Promise<Outcome | null> {
    if (file.uncompressedSize > LIMITS.fileBytes) return { error: toFailure(tooLarge(LIMITS.fileBytes)) };
    try {
      const bytes = await (file.encrypted ? this.decrypt(file) : readZipped(file));
      return bytes && { bytes };
    } catch (error) {
      return explain(error, file);
    }
  }

  private async decrypt(file: FileEntry): Promise<Uint8Array | null> {
    const others = this.passwords.slice(0, this.misses > MAX_MISSES ? FEW_PASSWORDS : undefined);
    let damage: unknown;
    for (const password of new Set([...this.working, ...others])) {
      const isProven = this.working.has(password);
      // ZipCrypto takes a password in whatever code page its program had.
      const bytes = await tryPassword(password, 'bytes', {}, ({ secret }) =>
        readZipped(file, secret).catch((error: unknown) => {
          if (isUnsupported(error)) throw error;
          this.misses++;
          if (messageOf(error) === ERR_INVALID_PASSWORD) return null;
          // One wrong password in 256 passes ZipCrypto's check, and one in 65,536 passes that of AES.
          if (isProven && !file.zipCrypto) damage = error;
          this.hasDoubt ||= isProven || !file.zipCrypto || this.passwords.length <= FEW_PASSWORDS;
          return null;
        }),
      );
      if (!bytes) continue;
      this.working.add(password);
      return bytes;
    }
    if (damage) throw damage;
    return null;
  }

  private refusal(closed: number, encrypted: number): Failure {
    const code = this.passwords.length > 0 ? 'wrong-password' : 'password-required';
    const doubt = this.hasDoubt
      ? ' If the password is right, the ZIP is damaged: download or copy it again.'
      : '';
    if (closed < encrypted) {
      /** @shown @fills zipPart */
      const zipPart = closed === 1 ? 'one file of the ZIP' : `a group of ${closed} files of the ZIP`;
      const message = `Part of the ZIP opened, but another password protects ${zipPart}.`;
      return { code, part: zipPart, message: `${message}${doubt}` };
    }
    const message =
      code === 'wrong-password'
        ? `The ZIP’s password is wrong. Check Caps Lock and the keyboard layout, and try again.${doubt}`
        : 'The ZIP is protected by a password. Enter it to open the ZIP.';
    return { code, message };
  }
}

/** With `closed`, goes on where an earlier call lacked a password. */
export async function unpackZip(
  input: InputFile,
  passwords: string[],
  allowance: Allowance,
  closed?: Closed,
): Promise<Unpacked> {
  const unpacker = new Unpacker(spellingsOf(passwords).filter(Boolean), { ...allowance });
  const zip = 'bytes' in input ? input.bytes : readLimited(input.path, LIMITS.zipBytes);
  await unpacker.unpack(
    zip,
    [],
    closed?.depth ?? 1,
    closed && new Set(closed.files.map(({ position }) => position)),
  );
  // The caller has the ZIP itself already.
  const members = unpacker.members.map((member) =>
    member.path.length === 0 ? { ...member, input } : member,
  );
  return { members, passwords: [...unpacker.working], allowance: unpacker.allowance };
}
