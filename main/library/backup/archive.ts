// A backup is an age file (https://age-encryption.org/v1) around a ZIP of the original files and a manifest.

import { Decrypter, Encrypter, armor } from 'age-encryption';
import { type Zippable, unzipSync, zipSync } from 'fflate';
import * as v from 'valibot';
import { asBuffer, sha256Hex } from '../../engine/bytes';
import { KeyfoldError } from '../../engine/errors';
import { PublicPart } from '../bundle/bundle';
import { type Draft, bundleIdOf } from '../keeping/draft';
import { summarize } from '../catalog/summary';
import { provideWebCrypto } from '../web-crypto';

const BACKUP_FORMAT = 2;
const MANIFEST = 'manifest.json';
/** A ZIP without the ZIP64 extension counts its members in 16 bits. */
const MAX_FILES = 65_000;

const BundleRecord = v.object({ ...PublicPart.entries, path: v.string(), passwords: v.array(v.string()) });
const Manifest = v.object({
  createdAt: v.fallback(v.optional(v.pipe(v.string(), v.isoTimestamp())), undefined),
  keyfoldBackup: v.number(),
  bundles: v.array(v.unknown()),
  /** The SHA-256 of each file under `extras/`. */
  extras: v.optional(v.record(v.string(), v.string()), {}),
});
const OWNER_ONLY = { os: 3, attrs: 0o100600 << 16 };

export type BackedUp = Omit<Draft, 'summary'>;

provideWebCrypto();

/** `fileName` and the names of `extras` must be safe on every system, since people unpack backups by hand. */
export async function packBackup(
  bundles: (BackedUp & { fileName: string })[],
  passphrase: string,
  extras: Record<string, Uint8Array> = {},
): Promise<Uint8Array> {
  if (bundles.length + Object.keys(extras).length > MAX_FILES)
    throw new KeyfoldError('too-large', `A backup holds at most ${MAX_FILES} files.`);
  const files: Zippable = {};
  const records = bundles.map(({ publicPart, sealedPart, fileName }) => {
    const path = `files/${publicPart.id}/${fileName}`;
    files[path] = [sealedPart.original, { level: 0, ...OWNER_ONLY }];
    return { path, passwords: sealedPart.passwords, ...publicPart };
  });
  const checksums: Record<string, string> = {};
  for (const [name, bytes] of Object.entries(extras)) {
    files[`extras/${name}`] = [bytes, { level: 1, ...OWNER_ONLY }];
    checksums[name] = sha256Hex(bytes);
  }
  const manifest = {
    keyfoldBackup: BACKUP_FORMAT,
    createdAt: new Date().toISOString(),
    bundles: records,
    extras: checksums,
  };
  files[MANIFEST] = [Buffer.from(JSON.stringify(manifest, null, 1)), { level: 1, ...OWNER_ONLY }];
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase.normalize('NFC'));
  return encrypter.encrypt(zipSync(files));
}

const damagedBackup = (): KeyfoldError =>
  new KeyfoldError('damaged', 'The backup is damaged or cut short. Try another copy of it.');

async function decrypt(file: Uint8Array, passphrase: string): Promise<Uint8Array> {
  const start = asBuffer(file).toString('latin1', 0, 64);
  const isArmored = start.includes('BEGIN AGE ENCRYPTED FILE');
  if (!isArmored && !start.startsWith('age-encryption.org/'))
    throw new KeyfoldError('unrecognized', 'This file is not a Keyfold backup.');
  const decrypter = new Decrypter();
  for (const form of new Set([passphrase.normalize('NFC'), passphrase])) decrypter.addPassphrase(form);
  try {
    return await decrypter.decrypt(isArmored ? armor.decode(asBuffer(file).toString()) : file);
  } catch (error) {
    if (!(error instanceof Error) || !error.message.includes('no identity matched')) throw damagedBackup();
    throw new KeyfoldError('wrong-password', 'That is not the backup’s passphrase.');
  }
}

function readArchive(zip: Uint8Array): {
  files: Record<string, Uint8Array>;
  manifest: v.InferOutput<typeof Manifest>;
} {
  try {
    const files = unzipSync(zip);
    return { files, manifest: v.parse(Manifest, JSON.parse(new TextDecoder().decode(files[MANIFEST]))) };
  } catch {
    throw new KeyfoldError('unrecognized', 'This file decrypts, but what is in it is not a Keyfold backup.');
  }
}

/** `unreadable` has the paths of files that do not agree with the manifest. */
export async function unpackBackup(
  file: Uint8Array,
  passphrase: string,
): Promise<{
  drafts: Draft[];
  extras: Record<string, Uint8Array>;
  unreadable: string[];
  createdAt?: string;
}> {
  const { files, manifest } = readArchive(await decrypt(file, passphrase));
  if (manifest.keyfoldBackup > BACKUP_FORMAT) {
    throw new KeyfoldError(
      'newer-format',
      'A newer Keyfold wrote this backup. Update Keyfold to restore it.',
    );
  }
  const drafts: Draft[] = [];
  const unreadable: string[] = [];
  for (const [index, record] of manifest.bundles.entries()) {
    try {
      const { path, passwords, ...publicPart } = v.parse(BundleRecord, record);
      const original = files[path];
      if (!original || bundleIdOf(original) !== publicPart.id) unreadable.push(path);
      else drafts.push({ publicPart, sealedPart: { original, passwords }, summary: summarize(publicPart) });
    } catch {
      unreadable.push(`record ${index + 1} of ${MANIFEST}`);
    }
  }
  const extras: Record<string, Uint8Array> = {};
  for (const [name, checksum] of Object.entries(manifest.extras)) {
    const bytes = files[`extras/${name}`];
    if (bytes && sha256Hex(bytes) === checksum) extras[name] = bytes;
    else unreadable.push(`extras/${name}`);
  }
  return { drafts, extras, unreadable, createdAt: manifest.createdAt };
}
