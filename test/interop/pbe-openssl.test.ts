import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as der from '../../main/engine/asn1/der';
import { Asn1 } from '../../main/engine/asn1/reader';
import { toHex } from '../../main/engine/bytes';
import { CIPHERS, ivLength } from '../../main/engine/crypto/ciphers';
import { DIGESTS } from '../../main/engine/crypto/digests';
import { decrypt } from '../../main/engine/pbe/decrypt';
import { encryptPem, parseDekInfo } from '../../main/engine/pbe/dek-info';
import { encrypt, isEncryptionName } from '../../main/engine/pbe/encrypt';
import { FIXED_SCHEMES } from '../../main/engine/pbe/identifiers';
import { createMac, parseMac, verifyMac } from '../../main/engine/pbe/mac';
import { parseScheme } from '../../main/engine/pbe/parse';
import { scratchFolder } from '../support/paths';
import { PKCS8, SEC1, equalTo, openKeyInfo, toEncryptedKeyInfo } from '../support/pbe';
import { describeWith, mustRun } from '../support/tools';

const PASSWORD = 'señal 🔑';
const PASS = 'env:TEST_PASSWORD';

/** Debian's OpenSSL is built without IDEA and MD2; Bouncy Castle judges those. */
const inOpenSsl = (name) => !/idea|md2/i.test(name);

function openssl([command, ...args], input) {
  const env = { ...process.env, TEST_PASSWORD: PASSWORD };
  return mustRun('openssl', [command, '-provider', 'legacy', '-provider', 'default', ...args], {
    input,
    env,
  });
}

const TO_PKCS8 = ['pkcs8', '-topk8', '-inform', 'DER', '-outform', 'DER'];
const armored = (label, body) => `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----\n`;
const base64 = (bytes) =>
  Buffer.from(bytes)
    .toString('base64')
    .replace(/.{64}(?=.)/g, '$&\n');

/** The encoding with each salt and IV reduced to its length. */
function shapeOf(value) {
  if (value.tag === 0x30) return value.children.map(shapeOf);
  return value.tag === 0x04 ? value.content.length : toHex(value.raw);
}

describeWith(['openssl'], 'password-based encryption beside OpenSSL', () => {
  const ciphers = CIPHERS.map(({ name }) => name).filter(isEncryptionName);
  const fixed = FIXED_SCHEMES.filter(({ kind }) => kind !== 'jceks').map(({ shortName }) => shortName);
  // OpenSSL 3.0 cannot write SHA-3 into PBKDF2.
  const prfs = DIGESTS.flatMap(({ hmac, name }) => (hmac && !name.startsWith('sha3-') ? [hmac.name] : []));

  it.each([
    ...ciphers.filter(inOpenSsl).map((algorithm) => [['-v2', algorithm], { algorithm }]),
    ...fixed.filter(inOpenSsl).map((algorithm) => [['-v1', algorithm], { algorithm }]),
    ...prfs.map((prf) => [['-v2', 'aes128', '-v2prf', prf], { algorithm: 'aes128', prf }]),
    [['-scrypt'], { algorithm: 'aes256', scrypt: {} }],
  ])('pkcs8 %j, both ways', async (flags, options) => {
    const theirs = openssl([...TO_PKCS8, '-passout', PASS, ...flags], PKCS8).stdout;
    expect((await openKeyInfo(theirs, PASSWORD))?.quirks).toEqual([]);

    // The length of a new salt differs between versions of OpenSSL.
    const saltLength = (await parseScheme(Asn1.parse(theirs).at(0))).kdf.salt.length;
    const ours = toEncryptedKeyInfo(await encrypt(PKCS8, PASSWORD, { ...options, saltLength }));
    expect(shapeOf(Asn1.parse(ours))).toEqual(shapeOf(Asn1.parse(theirs)));
    const pem = armored('ENCRYPTED PRIVATE KEY', base64(ours));
    expect(openssl(['pkcs8', '-topk8', '-nocrypt', '-outform', 'DER', '-passin', PASS], pem).stdout).toEqual(
      PKCS8,
    );
  });

  const pemCiphers = CIPHERS.filter(
    (cipher) => ivLength(cipher) > 0 && cipher.mode !== 'gcm' && inOpenSsl(cipher.name),
  );

  it.each(pemCiphers)('DEK-Info with $name, both ways', async ({ name }) => {
    const { text } = openssl(['ec', '-inform', 'DER', `-${name}`, '-passout', PASS], SEC1);
    const [, header, body] = /DEK-Info: (.*)\n\n([^-]*)/.exec(text);
    expect(
      await decrypt(parseDekInfo(header), Buffer.from(body, 'base64'), PASSWORD, equalTo(SEC1)),
    ).not.toBeNull();

    const { dekInfo, ciphertext } = await encryptPem(SEC1, PASSWORD, name);
    const pem = armored(
      'EC PRIVATE KEY',
      `Proc-Type: 4,ENCRYPTED\nDEK-Info: ${dekInfo}\n\n${base64(ciphertext)}`,
    );
    expect(openssl(['ec', '-outform', 'DER', '-passin', PASS], pem).stdout).toEqual(SEC1);
  });

  it.each(DIGESTS.filter(({ name }) => inOpenSsl(name)))('a MAC with $name, both ways', async ({ name }) => {
    const key = join(scratchFolder(), 'key.pem');
    writeFileSync(key, armored('PRIVATE KEY', base64(PKCS8)));
    const pfx = Asn1.parse(
      openssl(['pkcs12', '-export', '-nocerts', '-inkey', key, '-macalg', name, '-passout', PASS]).stdout,
    );
    const content = pfx.at(1).explicit(0).octets();
    const mac = await parseMac(pfx.at(2));
    expect((await verifyMac(mac, content, PASSWORD))?.quirks).toEqual([]);
    expect(await verifyMac(mac, content.subarray(1), PASSWORD)).toBeNull();

    const ours = der.sequence(
      pfx.at(0).raw,
      pfx.at(1).raw,
      await createMac(content, PASSWORD, { hash: name }),
    );
    expect(openssl(['pkcs12', '-info', '-noout', '-passin', PASS], ours).stderr).toContain(
      `MAC: ${name}, Iteration 2048`,
    );
  });

  it.each([
    ['Windows-1250', 'Łódź', 'a3f3649f', ['-v1', 'PBE-SHA1-3DES']],
    ['DOS 437', 'müde', '6d816465', ['-v2', 'aes256']],
    ['Windows-1251', 'ключ', 'eaebfef7', ['-v1', 'PBE-MD5-DES']],
  ])('a password typed under %s', async (_codePage, password, bytes, flags) => {
    const file = join(scratchFolder(), 'password');
    writeFileSync(file, Buffer.from(bytes, 'hex'));
    const info = openssl([...TO_PKCS8, '-passout', `file:${file}`, ...flags], PKCS8).stdout;
    expect((await openKeyInfo(info, password))?.quirks).toEqual(['password-code-page']);
  });
});
