import { expect, it } from 'vitest';
import { SAMPLES } from '../../support/manifests';
import { CLI } from '../../support/paths';
import { describeWith, run } from '../../support/tools';
import { comparable } from './support/dialect';

/** KEYFOLD_ALL_SAMPLES=1 compares the whole corpus. */
const STRIDE = process.env.KEYFOLD_ALL_SAMPLES ? 1 : 5;

/** The cases' manifest names no format. OpenSSL refuses, and the test skips, those that are no PKCS#12 after all. */
const CASES = SAMPLES.cases
  .filter(({ file }) => /\.(p12|pfx)$/.test(file))
  .map((entry) => ({ ...entry, format: 'pkcs12' }));

const FILES = [...CASES, ...SAMPLES.corpus.filter((_, index) => index % STRIDE === 0)].filter(
  ({ format, expect: expected }) =>
    !expected.error && ['pkcs12', 'pkcs8', 'pem-key', 'der-key'].includes(format),
);

/** Each tool words its own warnings about a file's faults. */
const withoutWarnings = (stderr) => comparable(stderr).replace(/^Warning: (?!MAC is absent).*\n/gm, '');

/** OpenSSL keeps only the low byte of each character of a name, up to the first that is zero. */
function asOpenSslPrints(stdout) {
  return stdout.toString('latin1').replace(/(?<=^ {4}friendlyName: ).*/gm, (bytes) => {
    const name = Buffer.from(bytes, 'latin1').toString();
    return name.includes('\ufffd') ? bytes : Buffer.from(name, 'latin1').toString('latin1').split('\0')[0];
  });
}

/** Keyfold keeps the parameters of an RSA-PSS key as they are, and OpenSSL adds a NULL to each hash. */
function withKeyRewritten(text) {
  return text.replace(
    /-----BEGIN PRIVATE KEY.*END PRIVATE KEY-----\n/s,
    (input) => run('openssl', ['pkey'], { input }).text,
  );
}

describeWith(['openssl'], 'files from other programs print as in OpenSSL', () => {
  it.for(FILES)('$file', ({ path, format, password, tags = [] }, { skip }) => {
    const command = format === 'pkcs12' ? ['pkcs12', '-nodes', '-info'] : ['pkey'];
    const args = [...command, '-in', path, '-passin', `pass:${password ?? ''}`];
    const theirs = run('openssl', [...args, '-provider', 'default', '-provider', 'legacy']);
    if (theirs.status !== 0) skip('OpenSSL cannot open it');
    const ours = run(process.execPath, [CLI, ...args]);
    expect(withoutWarnings(ours.stderr)).toBe(withoutWarnings(theirs.stderr));
    const printed = asOpenSslPrints(ours.stdout);
    expect(comparable(tags.includes('rsa-pss:restricted') ? withKeyRewritten(printed) : printed)).toBe(
      comparable(theirs.stdout.toString('latin1')),
    );
    expect(ours.status).toBe(0);
  });
});
