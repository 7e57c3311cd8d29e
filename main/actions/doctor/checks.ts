// Each check does the real thing on something of its own, cleans up, and says what it found. A failure is thrown.

import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { CertificateForm } from '../../engine/create-model';
import { KeyfoldError, fromFailure } from '../../engine/errors';
import { replaceFiles } from '../../files/atomic-file';
import { ioError } from '../../files/io-error';
import { WriteLock } from '../../library/disk/write-lock';
import type { Keychain } from '../../library/key/vault';
import {
  type NewIdentity,
  type SystemStore,
  installIdentities,
  removeIdentities,
} from '../../platform/system-store';
import type { Pool } from '../workers/pool';

const randomHex = (bytes: number): string => randomBytes(bytes).toString('hex');

export async function checkKeychain(keychain: Keychain): Promise<string> {
  const [id, secret] = [`check-${randomHex(8)}`, randomHex(16)];
  await keychain.write(id, secret).catch(async (error: unknown) => {
    // It may have been stored, and only not read back.
    await keychain.remove(id).catch(() => undefined);
    throw error;
  });
  const read = await keychain.read(id).finally(() => keychain.remove(id));
  if (read !== secret) throw new KeyfoldError('keychain', 'The system keychain did not keep a test item.');
  if ((await keychain.read(id)) !== null)
    throw new KeyfoldError('keychain', 'The system keychain did not delete a test item.');
  return 'A test item was stored, read back and deleted.';
}

/** Before there is a library, the folder in which it would be made stands in for it. */
export async function checkFolder(libraryFolder: string): Promise<string> {
  let nearest = libraryFolder;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  const scratch = await mkdtemp(join(nearest, 'keyfold-check-')).catch((error: unknown) => {
    // The folder's own name may be the user's or a client's.
    throw ioError('write', 'library', error);
  });
  try {
    const path = join(scratch, 'test é');
    await new WriteLock(scratch).hold(async () => {
      for (const bytes of [randomHex(16), randomHex(16)]) {
        await replaceFiles([{ path, bytes, ownerOnly: true }]);
        if (readFileSync(path, 'utf8') !== bytes)
          throw new KeyfoldError('io', 'A test file did not read back as it was written. Check the disk.');
      }
    });
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
  return 'A test file was written under the lock, replaced, read back and deleted.';
}

/** Self-signed and good for a day, so that no site would take it. RSA, since every store does. */
export async function throwawayIdentity(pool: Pool): Promise<NewIdentity> {
  const name = `Keyfold check ${randomHex(3)}`;
  const form: CertificateForm = {
    commonName: name,
    ...{ organization: '', organizationalUnit: '', locality: '', state: '', country: '', email: '' },
    otherAttributes: [],
    altNames: [],
    purposes: ['client'],
    keyKind: 'rsa-2048',
    days: 1,
  };
  const { sealedPart } = await pool.run('generate', { make: 'certificate', form, authority: null });
  const { keys, certificates } = await pool.run('open', sealedPart.original, { passwords: [] });
  const [[key], [certificate]] = [keys, certificates];
  if (!key || !certificate || key.certificate !== certificate.sha256)
    throw new KeyfoldError('internal', 'A test key and its certificate did not read back as a pair.');
  return { name, key, provider: null, certificate, intermediates: [] };
}

export async function checkStoreChange(store: SystemStore, identity: NewIdentity): Promise<string> {
  const { sha1 } = identity.certificate;
  // Each of the two lists the store afterwards. A failed install may have left the identity there all the same.
  const [installed] = await installIdentities(store, [{ sha1, load: async () => identity }], {
    nonExportable: store.canProtectKey,
  });
  const isKeyless = installed?.ok && (await store.lacksKey?.(sha1).catch(() => true));
  const [removed] = await removeIdentities(store, [sha1]);
  if (installed?.ok === false && removed?.ok) throw fromFailure(installed.error);
  if (removed?.ok === false) {
    const { code, message } = installed?.ok === false ? installed.error : removed.error;
    throw new KeyfoldError(code, `${message} If “${identity.name}” is in ${store.name}, delete it there.`);
  }
  if (isKeyless)
    throw new KeyfoldError(
      'system-store',
      'The test identity was installed, but its key could not be opened.',
    );
  return 'A test identity was installed, listed and removed.';
}
