import { randomBytes, X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAuthority } from '../../support/authority';
import { scratchFolder } from '../../support/paths';
import { mustRun } from '../../support/tools';

/** Gives a function that has OpenSSL issue an identity and pack it as an install request. */
export function identityMaker() {
  const folder = scratchFolder();
  const authority = createAuthority(folder);
  return (subject, { name = 'client', key = '', newKey = undefined, days = 365 } = {}) => {
    const keyFile = join(folder, 'identity.key');
    writeFileSync(keyFile, (key ||= authority.issue(subject, { newKey }).key));
    const request = mustRun('openssl', ['req', '-new', '-key', keyFile, '-subj', subject]).text;
    const certificate = authority.sign(request, days);
    const chainFile = join(folder, 'identity.pem');
    writeFileSync(chainFile, certificate + authority.intermediate);
    const password = randomBytes(18).toString('base64');
    const { stdout: pfx } = mustRun('openssl', [
      ...[
        'pkcs12',
        '-export',
        '-in',
        chainFile,
        '-inkey',
        keyFile,
        '-name',
        name,
        '-passout',
        `pass:${password}`,
      ],
      ...['-keypbe', 'PBE-SHA1-3DES', '-certpbe', 'PBE-SHA1-3DES', '-macalg', 'sha1'],
    ]);
    const { fingerprint, raw } = new X509Certificate(certificate);
    return {
      pfx,
      password,
      sha1: fingerprint.replaceAll(':', '').toLowerCase(),
      nonExportable: false,
      key,
      der: raw,
    };
  };
}

export const sha1s = (identities) => identities.map(({ sha1 }) => sha1).sort();
