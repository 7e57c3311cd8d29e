import { X509Certificate, createPrivateKey } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { encodeExport } from '../../../main/engine/export/encode';
import { createAuthority } from '../../support/authority';
import { caseIdentity, pemIdentity } from '../../support/export-items';
import { mutualTlsHandshake } from '../../support/mutual-tls';
import { scratchFolder } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';

const PASSWORD = 'correct-horse';
const rsa = await caseIdentity('modern.p12', 'Tax Office');
const ec = await caseIdentity('key-p-256.p12', 'Tax Office');

async function exported(items, options) {
  const path = join(scratchFolder(), 'export');
  writeFileSync(path, await encodeExport(items, { profile: 'modern', password: PASSWORD, ...options }));
  return path;
}

const blocks = (text, label) =>
  text.match(new RegExp(`-----BEGIN ${label}-----[^-]+-----END ${label}-----`, 'g')) ?? [];
const certificatesIn = (text) => blocks(text, 'CERTIFICATE').map((pem) => new X509Certificate(pem).raw);
const certificatesOf = ({ certificates }) => certificates.map(({ der }) => Buffer.from(der));

function expectIdentity(text, item) {
  expect(new Set(certificatesIn(text))).toEqual(new Set(certificatesOf(item)));
  const keys = blocks(text, 'PRIVATE KEY').map((pem) => createPrivateKey(pem));
  expect(keys.map((key) => new X509Certificate(item.certificates[0].der).checkPrivateKey(key))).toEqual([
    true,
  ]);
}

function dumpWithOpenssl(path, password = PASSWORD) {
  return mustRun('openssl', ['pkcs12', '-in', path, '-passin', `pass:${password}`, '-nodes', '-info']);
}

const keytool = (...args) =>
  mustRun('keytool', [
    '-J-Duser.language=en',
    '-J-Dfile.encoding=UTF-8',
    '-J-XX:TieredStopAtLevel=1',
    ...args,
  ]).text;

/** Makes Java decrypt every key, and returns what OpenSSL finds in Java's copy. */
function copyWithKeytool(path, type) {
  const source = ['-srckeystore', path, '-srcstoretype', type, '-srcstorepass', PASSWORD];
  keytool(
    '-importkeystore',
    ...source,
    '-destkeystore',
    `${path}.p12`,
    '-deststorepass',
    PASSWORD,
    '-noprompt',
  );
  return dumpWithOpenssl(`${path}.p12`).text;
}

/** Returns the arguments that name the new database. */
function importIntoNss(path) {
  const database = ['-d', `sql:${scratchFolder()}`];
  mustRun('certutil', ['-N', ...database, '--empty-password']);
  mustRun('pk12util', ['-i', path, ...database, '-W', PASSWORD]);
  return database;
}

describe.each([
  ['modern', 'RSA', rsa],
  ['modern', 'EC', ec],
  ['compatible', 'RSA', rsa],
  ['compatible', 'EC', ec],
])('a %s PFX with an %s key', (profile, _, item) => {
  let folder, path;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'keyfold-test-'));
    path = join(folder, 'export.pfx');
    writeFileSync(path, await encodeExport([item], { format: 'pfx', profile, password: PASSWORD }));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  describeWith(['openssl'], 'in OpenSSL', () => {
    it('opens, with the profile’s algorithms', () => {
      const { text, stderr } = dumpWithOpenssl(path);
      expectIdentity(text, item);
      const [mac, pbe] = {
        modern: [
          /MAC: sha256, Iteration 200000/,
          'PBES2, PBKDF2, AES-256-CBC, Iteration 200000, PRF hmacWithSHA256',
        ],
        compatible: [
          /MAC: sha1, Iteration 50000\n.*salt length: 8/,
          'pbeWithSHA1And3-KeyTripleDES-CBC, Iteration 50000',
        ],
      }[profile];
      expect(stderr).toMatch(mac);
      expect(stderr).toContain(`PKCS7 Encrypted data: ${pbe}`);
      expect(stderr).toContain(`Shrouded Keybag: ${pbe}`);
      const ids = text.match(/localKeyID: .*/g);
      expect(ids).toEqual([ids[0], ids[0]]);
    });
  });

  describeWith(['keytool', 'openssl'], 'in Java', () => {
    it('opens', () => {
      const copy = copyWithKeytool(path, 'PKCS12');
      expectIdentity(copy, item);
      expect(copy).toContain('friendlyName: tax office');
    });
  });

  describeWith(['pk12util', 'certutil'], 'in NSS', () => {
    it('imports as a user certificate with its key', () => {
      const database = importIntoNss(path);
      expect(mustRun('certutil', ['-L', ...database]).text).toMatch(/^Tax Office +u,u,u/m);
      const leaf = mustRun('certutil', ['-L', ...database, '-n', 'Tax Office', '-r']).stdout;
      expect(leaf).toEqual(certificatesOf(item)[0]);
    });
  });

  describeWith(['certtool'], 'in GnuTLS', () => {
    it('opens', () => {
      const { text } = mustRun('certtool', [
        '--p12-info',
        '--inder',
        '--infile',
        path,
        '--password',
        PASSWORD,
      ]);
      expect(certificatesIn(text)).toEqual(certificatesOf(item));
      const [input] = blocks(text, 'ENCRYPTED PRIVATE KEY');
      const key = mustRun('certtool', ['--key-info', '--pkcs8', '--password', PASSWORD], {
        input: `${input}\n`,
      }).text;
      expect(key).toContain(`sha256:${item.certificates[0].publicKey.spkiSha256}`);
    });
  });
});

describeWith(['pk12util', 'certutil'], 'NSS', () => {
  it('imports both identities of one PFX', async () => {
    const database = importIntoNss(await exported([rsa, ec], { format: 'pfx', pfx: { iterations: 100 } }));
    expect(mustRun('certutil', ['-L', ...database]).text.match(/u,u,u/g)).toHaveLength(2);
  });
});

describeWith(['keytool', 'openssl'], 'Java', () => {
  const entriesOf = async (items, options) => {
    const path = await exported(items, { pfx: { iterations: 100 }, ...options });
    const listing = keytool('-list', '-keystore', path, '-storepass', PASSWORD);
    return [...listing.matchAll(/^(.*), \w+ \d+, \d+, (\w+),/gm)]
      .map(([, alias, kind]) => `${alias}: ${kind}`)
      .sort();
  };

  it.each([
    ['RSA', rsa],
    ['EC', ec],
  ])('decrypts the %s key of a JKS', async (_, item) => {
    expectIdentity(copyWithKeytool(await exported([item], { format: 'jks' }), 'JKS'), item);
  });

  it('finds each entry of a JKS under an alias of its own', async () => {
    const root = { name: 'Příklad 证书 🔑', key: null, certificates: rsa.certificates.slice(-1) };
    expect(await entriesOf([rsa, { ...ec, name: 'TAX OFFICE' }, root], { format: 'jks' })).toEqual([
      'příklad 证书 🔑: trustedCertEntry',
      'tax office-2: PrivateKeyEntry',
      'tax office: PrivateKeyEntry',
    ]);
  });

  it('finds both keys of a PFX although they had one name', async () => {
    expect(await entriesOf([rsa, ec], { format: 'pfx' })).toEqual([
      'tax office-2: PrivateKeyEntry',
      'tax office: PrivateKeyEntry',
    ]);
  });

  it('takes a PFX without keys as a trust store', async () => {
    const entries = await entriesOf([{ ...rsa, key: null }], { format: 'pfx' });
    expect(entries).toEqual(Array(3).fill(expect.stringMatching(/: trustedCertEntry$/)));
  });
});

describeWith(['openssl'], 'a mutual-TLS server', () => {
  it.each([
    ['RSA', ['-newkey', 'rsa:2048']],
    ['EC', undefined],
  ])('accepts an exported %s identity', async (_, newKey) => {
    const authority = createAuthority(scratchFolder());
    const { key, certificate } = authority.issue('/CN=client', { newKey });
    const item = await pemIdentity(authority.intermediate + key + certificate);
    const bytes = async (options) => readFileSync(await exported([item], options));
    const handshake = (client) => mutualTlsHandshake(authority, { ...client, passphrase: PASSWORD });

    for (const profile of ['modern', 'compatible']) {
      expect(await handshake({ pfx: await bytes({ format: 'pfx', profile }) })).toBe('client');
    }
    const files = { key: await bytes({ format: 'key' }), cert: await bytes({ format: 'chain' }) };
    expect(await handshake(files)).toBe('client');
    await expect(handshake({ ...files, cert: await bytes({ format: 'cert' }) })).rejects.toThrow(/refused/);
  });
});
