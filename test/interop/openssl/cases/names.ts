/** OpenSSL 3.0 on Debian has all but IDEA. */
export const CIPHER_FLAGS = [
  'des',
  'des3',
  ...['aes', 'aria', 'camellia'].flatMap((name) => [128, 192, 256].map((bits) => name + bits)),
];

/** And all but the two with MD2. */
export const PBE_NAMES = [
  'PBE-MD5-DES',
  'PBE-SHA1-DES',
  'PBE-MD5-RC2-64',
  'PBE-SHA1-RC2-64',
  'PBE-SHA1-RC4-128',
  'PBE-SHA1-RC4-40',
  'PBE-SHA1-3DES',
  'PBE-SHA1-2DES',
  'PBE-SHA1-RC2-128',
  'PBE-SHA1-RC2-40',
];
