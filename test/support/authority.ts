import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLineFeeds } from './openssl-version';

const NEW_EC_KEY = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256'];

/** A root and an intermediate made by OpenSSL in `folder`, valid from now. Everything is PEM text. */
export function createAuthority(folder) {
  // Not tools.ts, which imports vitest: the Playwright tests use this file too.
  const openssl = (args) =>
    withLineFeeds(execFileSync('openssl', args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }));
  const read = (name) => withLineFeeds(readFileSync(join(folder, name), 'utf8'));

  const newAuthority = (name, title, ...issuer) => {
    const extension = ['-addext', 'keyUsage=critical,keyCertSign,cRLSign'];
    const files = ['-keyout', `${name}.key`, '-out', `${name}.crt`];
    const subject = ['-subj', `/O=Keyfold Test/CN=${title}`, '-days', '3650'];
    openssl(['req', '-x509', '-nodes', ...NEW_EC_KEY, ...files, ...subject, ...extension, ...issuer]);
    return read(`${name}.crt`);
  };
  const root = newAuthority('root', 'Test Root');
  const intermediate = newAuthority('issuing', 'Test Issuing CA', '-CA', 'root.crt', '-CAkey', 'root.key');

  /** Checks the request's signature and issues a certificate with the extensions that it asks for. */
  const sign = (request, days = 365) => {
    writeFileSync(join(folder, 'request.csr'), request);
    const issuer = ['-CA', 'issuing.crt', '-CAkey', 'issuing.key'];
    const terms = ['-days', String(days), '-set_serial', `0x${randomBytes(8).toString('hex')}`];
    return openssl(['x509', '-req', '-in', 'request.csr', '-copy_extensions', 'copy', ...issuer, ...terms]);
  };

  /** `newKey` and `extra` are arguments of `openssl req`. */
  const issue = (subject, { newKey = NEW_EC_KEY, extra = [] } = {}) => {
    const request = openssl([
      'req',
      '-nodes',
      ...newKey,
      '-keyout',
      'leaf.key',
      '-utf8',
      '-subj',
      subject,
      ...extra,
    ]);
    return { key: read('leaf.key'), certificate: sign(request) };
  };

  return { root, intermediate, sign, issue };
}
