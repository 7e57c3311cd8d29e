import { createCipheriv, createHash, pbkdf2Sync, randomBytes } from 'node:crypto';
import { NULL, bag, int, octets, oid, pfx, seq, utf16be } from './build.mjs';
import { LEGACY, PASSWORD, add, identity, keyHash, openssl, pkcs8Der, write } from './workshop.mjs';

const sized = (...families) =>
  families.flatMap((family) => [128, 192, 256].map((size) => `${family}-${size}-cbc`));

const FIXED = [
  'SHA1-RC4-128',
  'SHA1-RC4-40',
  'SHA1-3DES',
  'SHA1-2DES',
  'SHA1-RC2-128',
  'SHA1-RC2-40',
  'MD5-DES',
  'MD5-RC2-64',
  'SHA1-DES',
  'SHA1-RC2-64',
];
const CIPHERS = [
  ...sized('aes', 'aria', 'camellia'),
  'des-cbc',
  'des-ede3-cbc',
  'bf-cbc',
  'cast5-cbc',
  'seed-cbc',
  'rc2-cbc',
  'rc2-40-cbc',
  'rc2-64-cbc',
];
const SHA2 = ['sha1', 'sha224', 'sha256', 'sha384', 'sha512', 'sha512-224', 'sha512-256'];
const SHA3 = ['sha3-224', 'sha3-256', 'sha3-384', 'sha3-512'];
const DEK_CIPHERS = [
  'aes-128-cfb',
  'aes-192-ofb',
  'aes-256-cbc',
  'bf-cbc',
  'des-cbc',
  'des-ede-cbc',
  'des-ede3-cbc',
  'rc2-cbc',
  'rc2-40-cbc',
  'rc2-64-cbc',
];

export function exportPfx(flags = '', passout = `pass:${PASSWORD}`) {
  return openssl(`pkcs12 -export -inkey leaf.key -in leaf.crt -passout ${passout} ${LEGACY} ${flags}`);
}

/** An EncryptedPrivateKeyInfo under PBES2, for what OpenSSL's command will not write. */
export function pbes2({ secret = PASSWORD, hash = 'sha1', prf, keyLength, stated, cipher, encrypt }) {
  const salt = randomBytes(8);
  const kdf = seq(
    oid('1.2.840.113549.1.5.12'),
    seq(octets(salt), int(100), stated && int(stated), prf && seq(oid(prf), NULL)),
  );
  const data = encrypt(pbkdf2Sync(secret, salt, 100, keyLength, hash), pkcs8Der('leaf'));
  return seq(seq(oid('1.2.840.113549.1.5.13'), seq(kdf, cipher)), octets(data));
}

const encryptWith = (name, iv) => (key, data) => {
  const cipher = createCipheriv(name, key, iv);
  return Buffer.concat([
    cipher.update(data),
    cipher.final(),
    name.endsWith('gcm') ? cipher.getAuthTag() : Buffer.alloc(0),
  ]);
};

function addBuiltSchemes(keyOnly) {
  const byHand = (file, bytes) => add(file, bytes, { ...keyOnly, madeBy: 'hand' });
  const iv = randomBytes(16);
  const aes128 = seq(oid('2.16.840.1.101.3.4.1.2'), octets(iv));
  SHA3.forEach((hash, index) => {
    const prf = `2.16.840.1.101.3.4.2.${13 + index}`;
    byHand(
      `prf-${hash}.der`,
      pbes2({ hash, prf, keyLength: 16, cipher: aes128, encrypt: encryptWith('aes-128-cbc', iv) }),
    );
  });
  const nonce = randomBytes(12);
  const gcm = seq(oid('2.16.840.1.101.3.4.1.46'), seq(octets(nonce), int(16)));
  byHand(
    'cipher-aes-256-gcm.der',
    pbes2({ keyLength: 32, cipher: gcm, encrypt: encryptWith('aes-256-gcm', nonce) }),
  );

  // NSS 3.21: a UTF-16 password in PKCS#5, a key length that overrides the cipher's, and padding and an IV of its own.
  const nss = (file, key) => byHand(file, pfx(bag(2, key)));
  const secret = utf16be(`${PASSWORD}\0`);
  nss(
    'old-nss-key-length.p12',
    pbes2({ secret, keyLength: 32, stated: 32, cipher: aes128, encrypt: encryptWith('aes-256-cbc', iv) }),
  );
  const zeroPadded = (key, data) =>
    createCipheriv('aes-128-ecb', key, null).update(
      Buffer.concat([data, Buffer.alloc(16 - (data.length % 16))]),
    );
  nss(
    'old-nss-ecb.p12',
    pbes2({ secret, keyLength: 16, cipher: seq(oid('2.16.840.1.101.3.4.1.1')), encrypt: zeroPadded }),
  );
  const salt = randomBytes(16);
  const digest = createHash('sha1').update(secret).update(salt).digest('hex');
  const data = openssl(
    `enc -des-cbc -K ${digest.slice(0, 16)} -iv ${digest.slice(-16)} ${LEGACY}`,
    pkcs8Der('leaf'),
  );
  nss('old-nss-pbes1.p12', seq(seq(oid('1.2.840.113549.1.5.10'), seq(octets(salt), int(1))), octets(data)));
}

function addPasswords(expect) {
  const passwords = [
    ['astral', '🔑𝄞 ключ', Buffer.from('🔑𝄞 ключ')],
    ['spaces', '  two  words ', Buffer.from('  two  words ')],
    ['typed-decomposed', 'cafe\u0301', Buffer.from('caf\u00e9')],
    ['windows-1252', 'pä€ss', Buffer.from('70e4807373', 'hex')],
    ['windows-1251', 'пароль', Buffer.from('efe0f0eeebfc', 'hex')],
    ['cp850', 'grün', Buffer.from('6772816e', 'hex')],
    ['shift-jis', '秘密', Buffer.from('94e996a7', 'hex')],
    ['pasted', ' secret\u00a0', Buffer.from('secret'), { warns: 'trimmed' }],
  ];
  for (const [name, password, bytes, more] of passwords) {
    write('password', bytes);
    // The key's PBES2 takes the password as bytes, and the MAC and the certificate's scheme as UTF-16.
    add(`password-${name}.p12`, exportPfx('-certpbe PBE-SHA1-3DES', 'file:password'), {
      password,
      expect: { ...expect, ...more },
    });
  }
  add('password-empty.p12', exportPfx('-legacy', 'pass:'), { expect });
}

export function addSchemes() {
  const password = PASSWORD;
  const keyOnly = { password, expect: { keys: [keyHash('leaf')] } };
  const pkcs8 = (flags) =>
    openssl(`pkcs8 -topk8 -in leaf.key -outform DER -passout pass:${password} ${LEGACY} ${flags}`);
  for (const name of FIXED) add(`pbe-${name.toLowerCase()}.der`, pkcs8(`-v1 PBE-${name}`), keyOnly);
  for (const name of CIPHERS) add(`cipher-${name}.der`, pkcs8(`-v2 ${name}`), keyOnly);
  for (const name of ['md5', ...SHA2])
    add(`prf-${name}.der`, pkcs8(`-v2 aes128 -v2prf hmacWith${name.toUpperCase()}`), keyOnly);
  add('scrypt.der', pkcs8('-scrypt'), keyOnly);
  for (const name of DEK_CIPHERS) {
    add(`dek-${name}.pem`, openssl(`ec -in leaf.key -${name} -passout pass:${password} ${LEGACY}`), {
      ...keyOnly,
      format: 'pem-key',
    });
  }
  const expect = identity('leaf');
  for (const name of ['md4', 'md5', ...SHA2, ...SHA3])
    add(`mac-${name}.p12`, exportPfx(`-macalg ${name}`), { password, expect });
  addBuiltSchemes(keyOnly);
  addPasswords(expect);
}
