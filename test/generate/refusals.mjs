import { gzipSync } from 'node:zlib';
import { add, openssl, read, run } from './workshop.mjs';

function addForeign(file, madeBy, bytes, says) {
  add(file, bytes, { madeBy, expect: { error: 'unrecognized', says } });
}

export function addRefusals() {
  run('zip -0 stored.zip leaf.crt identity.p12');
  addForeign('stored.zip', 'zip', read('stored.zip'), 'ZIP');
  addForeign('identity.p12.gz', 'zlib', gzipSync(read('identity.p12')), 'gzip');

  run('ssh-keygen -t ed25519 -C test -f ssh -N', { more: [''] });
  addForeign('openssh.key', 'ssh-keygen', read('ssh'), 'OpenSSH');
  addForeign('openssh.pub', 'ssh-keygen', read('ssh.pub'), 'OpenSSH');

  const gpg = 'gpg --homedir . --batch --pinentry-mode loopback --passphrase test';
  run(`${gpg} --quick-generate-key test@example.org ed25519`);
  addForeign('pgp.asc', 'gpg', run(`${gpg} --armor --export-secret-keys`), 'PGP');
  addForeign('pgp.gpg', 'gpg', run(`${gpg} --export-secret-keys`), 'PGP');
  run('gpgconf --homedir . --kill gpg-agent');

  addForeign('key.pvk', 'openssl', openssl('rsa -in rsa.key -outform PVK -pvk-none'), 'PVK');
  addForeign('only.crl', 'openssl', read('ca.crl'), 'revocation list');
  addForeign('parameters.pem', 'openssl', read('dsa.parameters'), 'DSA PARAMETERS');
  addForeign(
    'encrypted-mail.p7m',
    'openssl',
    openssl('cms -encrypt -aes256 -outform DER rsa.crt', 'Hello'),
    'PKCS#7 message',
  );
}
