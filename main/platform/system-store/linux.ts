import type { SystemStore } from './model';
import { NssDatabase } from './nss-database';
import { keyUri, listIdentities, type NssIdentity } from './nss-listing';

/**
 * certutil cannot pick among certificates that share a key: it deletes the newest. So this deletes until the
 * target is gone and puts the others back. The key stays throughout.
 */
async function removeAmong(database: NssDatabase, target: NssIdentity, others: NssIdentity[]): Promise<void> {
  const holds = async ({ sha1 }: NssIdentity): Promise<boolean> =>
    (await listIdentities(database)).some((identity) => identity.sha1 === sha1);
  try {
    for (let tries = 0; tries <= others.length && (await holds(target)); tries++) {
      await database.run('certutil', ['-D', '-n', keyUri(target.keyId)]);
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

export function nssStore(database = new NssDatabase()): SystemStore {
  return {
    name: 'the NSS database',
    canProtectKey: false,

    list: async () =>
      (await listIdentities(database)).map(({ sha1, certificate }) => ({ sha1, certificate })),

    async install({ pfx, password }) {
      if (!database.exists()) await database.create();
      await database.run('pk12util', ['-i', pfx, '-w', Buffer.from(password)]);
    },

    async remove(sha1, { keepKey }) {
      const identities = await listIdentities(database);
      const target = identities.find((identity) => identity.sha1 === sha1);
      if (!target) return;
      const others = identities.filter((identity) => identity.keyId === target.keyId && identity !== target);
      if (others.length > 0) return removeAmong(database, target, others);
      // By key, since all certificates of one subject have the same nickname.
      await database.run('certutil', [keepKey ? '-D' : '-F', '-n', keyUri(target.keyId)]);
    },
  };
}
