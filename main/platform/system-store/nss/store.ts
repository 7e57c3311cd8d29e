import { oneTimePassword, packIdentity } from '../handover';
import type { NewIdentity, SystemIdentity, SystemStore } from '../model';
import { NssDatabase, OUTPUT } from './database';
import { keyUri, listIdentities } from './listing';

/**
 * certutil cannot pick among certificates that share a key: it deletes the newest. So this deletes until the
 * target is gone and puts the others back. The key stays throughout.
 */
async function removeAmongOthers(database: NssDatabase, target: SystemIdentity): Promise<void> {
  const others = (await listIdentities(database)).filter(
    ({ sha1, storedKey }) => storedKey === target.storedKey && sha1 !== target.sha1,
  );
  const holds = async ({ sha1 }: SystemIdentity): Promise<boolean> =>
    (await listIdentities(database)).some((identity) => identity.sha1 === sha1);
  try {
    for (let tries = 0; tries <= others.length && (await holds(target)); tries++) {
      await database.run('certutil', ['-D', '-n', keyUri(target.storedKey)]);
    }
  } finally {
    for (const other of others) {
      if (await holds(other)) continue;
      const add = (nickname: string): Promise<string> =>
        database.run('certutil', ['-A', '-n', nickname, '-t', ',,', '-i', other.certificate]);
      // A nickname belongs to one subject, and another may hold this one.
      await add(other.label).catch(() => add(`${other.label} ${other.sha1.slice(0, 8)}`));
    }
  }
}

async function importAll(database: NssDatabase, identities: NewIdentity[]): Promise<void> {
  const { pfx, password } = await packIdentity(
    ...identities.map((identity) => ({ ...identity, provider: null })),
  );
  if (!database.exists()) await database.create();
  await database.run('pk12util', ['-i', pfx, '-w', Buffer.from(password)]);
}

export function nssStore(database = new NssDatabase()): SystemStore {
  return {
    kind: 'nss',
    /** @shown @fills storeName */
    name: 'the NSS database',
    isDefault: database.isDefault,
    canProtectKey: false,

    list: () => listIdentities(database),

    install: (identity) => importAll(database, [identity]),
    installSeveral: (identities) => importAll(database, identities),

    async remove(identity, { keepKey }) {
      if (keepKey) return removeAmongOthers(database, identity);
      // By key, since all certificates of one subject have the same nickname.
      await database.run('certutil', ['-F', '-n', keyUri(identity.storedKey)]);
    },

    async release({ storedKey }) {
      const password = oneTimePassword();
      // pk12util always stretches the password 600,000 times. Certificates in the clear spare it one round of that.
      const args = ['-o', OUTPUT, '-n', keyUri(storedKey), '-w', Buffer.from(password), '-C', 'NONE'];
      const result = await database.attempt('pk12util', args);
      if (result.ok && result.written) return { pfx: result.written, password };
      if (/UNABLE_TO_EXPORT_KEY/.test(result.stderr)) return null;
      throw database.failure('pk12util', result);
    },

    // pk12util gives the chain with the key, and certutil has no way to list every certificate's bytes.
    authorities: async () => [],
  };
}
