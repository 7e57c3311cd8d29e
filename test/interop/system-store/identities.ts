import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromFailure } from '../../../main/engine/errors';
import { openKeystore } from '../../../main/engine/open';
import { installIdentities, removeIdentities } from '../../../main/platform/system-store';
import { createAuthority } from '../../support/authority';
import { scratchFolder } from '../../support/paths';
import { mustRun } from '../../support/tools';

export const RSA = ['-newkey', 'rsa:2048'];

/** Gives a function that has OpenSSL issue an identity. Pass another's `keyPem` to share its key. */
export function identityMaker() {
  const folder = scratchFolder();
  const authority = createAuthority(folder);
  return async (
    subject,
    { name = 'client', keyPem = '', newKey = undefined, days = 365, extra = [] } = {},
  ) => {
    const keyFile = join(folder, 'identity.key');
    writeFileSync(keyFile, (keyPem ||= authority.issue(subject, { newKey }).key));
    const request = mustRun('openssl', ['req', '-new', '-key', keyFile, '-subj', subject, ...extra]).text;
    const pem = keyPem + authority.sign(request, days) + authority.intermediate;
    const { keys, certificates } = await openKeystore(Buffer.from(pem), { passwords: [] });
    const [certificate, ...intermediates] = certificates;
    return { name, key: keys[0], provider: null, certificate, intermediates, sha1: certificate.sha1, keyPem };
  };
}

export const sha1s = (identities) => identities.map(({ sha1 }) => sha1).sort();

function orThrow(changes) {
  const failed = changes.find(({ ok }) => !ok);
  if (failed) throw fromFailure(failed.error);
  return changes.map(({ value }) => value);
}

/** One identity or several. The first failure is thrown. */
export async function install(store, identities, nonExportable = false) {
  const installations = [identities].flat().map((identity) => ({ ...identity, load: async () => identity }));
  return orThrow(await installIdentities(store, installations, { nonExportable }));
}

export const remove = async (store, identities) =>
  orThrow(await removeIdentities(store, sha1s([identities].flat())));
