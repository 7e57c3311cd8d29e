export type Hash = (data: Uint8Array) => Uint8Array;

export interface Digest {
  /** OpenSSL's lowercase name, which is also Node's. */
  name: string;
  label: string;
  oid: string;
  size: number;
  blockSize: number;
  /** The identifier of its HMAC, under OpenSSL's short name. Without one it cannot serve in PBKDF2. */
  hmac?: { oid: string; name: string };
  /** For the hashes that Node's OpenSSL or Electron's BoringSSL lacks. */
  portable?: () => Promise<Hash>;
}

const RSADSI = '1.2.840.113549.2';
const NIST = '2.16.840.1.101.3.4.2';

function sha2(variant: string, arc: number, hmacArc: number, size: number, blockSize: number): Digest {
  const name = `sha${variant.replace('/', '-')}`;
  const hmac = { oid: `${RSADSI}.${hmacArc}`, name: `hmacWith${name.toUpperCase()}` };
  return { name, label: `SHA-${variant}`, oid: `${NIST}.${arc}`, size, blockSize, hmac };
}

function sha3(bits: 224 | 256 | 384 | 512, arc: number): Digest {
  return {
    name: `sha3-${bits}`,
    label: `SHA3-${bits}`,
    oid: `${NIST}.${arc}`,
    size: bits / 8,
    blockSize: 200 - bits / 4,
    hmac: { oid: `${NIST}.${arc + 6}`, name: `id-hmacWithSHA3-${bits}` },
    portable: async () => (await import('@noble/hashes/sha3.js'))[`sha3_${bits}`],
  };
}

export const MD2: Digest = {
  name: 'md2',
  label: 'MD2',
  oid: `${RSADSI}.2`,
  size: 16,
  blockSize: 16,
  portable: async () => (await import('./hashes/md2')).md2,
};

export const MD5: Digest = {
  name: 'md5',
  label: 'MD5',
  oid: `${RSADSI}.5`,
  size: 16,
  blockSize: 64,
  hmac: { oid: `${RSADSI}.6`, name: 'hmacWithMD5' },
};

export const SHA1: Digest = {
  name: 'sha1',
  label: 'SHA-1',
  oid: '1.3.14.3.2.26',
  size: 20,
  blockSize: 64,
  hmac: { oid: `${RSADSI}.7`, name: 'hmacWithSHA1' },
};

export const DIGESTS: readonly Digest[] = [
  sha2('256', 1, 9, 32, 64),
  SHA1,
  MD5,
  MD2,
  sha2('224', 4, 8, 28, 64),
  sha2('384', 2, 10, 48, 128),
  sha2('512', 3, 11, 64, 128),
  {
    ...sha2('512/224', 5, 12, 28, 128),
    portable: async () => (await import('@noble/hashes/sha2.js')).sha512_224,
  },
  {
    ...sha2('512/256', 6, 13, 32, 128),
    portable: async () => (await import('@noble/hashes/sha2.js')).sha512_256,
  },
  sha3(224, 7),
  sha3(256, 8),
  sha3(384, 9),
  sha3(512, 10),
  {
    name: 'md4',
    label: 'MD4',
    oid: `${RSADSI}.4`,
    size: 16,
    blockSize: 64,
    portable: async () => (await import('./hashes/md4')).md4,
  },
  {
    name: 'ripemd160',
    label: 'RIPEMD-160',
    oid: '1.3.36.3.2.1',
    size: 20,
    blockSize: 64,
    portable: async () => (await import('@noble/hashes/legacy.js')).ripemd160,
  },
];

const squeeze = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^sha2-/, 'sha')
    .replace(/[-/]/g, '');

/** Takes OpenSSL's spellings: `sha256`, `SHA2-256`, `SHA-512/224`, `hmacWithSHA256`. */
export function digestByName(name: string): Digest | undefined {
  const wanted = squeeze(name.replace(/^(id-)?hmac(with|-)/i, ''));
  return DIGESTS.find((digest) => squeeze(digest.name) === wanted);
}

export function digestByOid(oid: string): Digest | undefined {
  return DIGESTS.find((digest) => digest.oid === oid);
}

/** IPsec's identifiers, which some producers write in place of PKCS#5's. */
const IPSEC_HMACS = new Map([
  ['1.3.6.1.5.5.8.1.1', MD5],
  ['1.3.6.1.5.5.8.1.2', SHA1],
]);

export function digestByHmacOid(oid: string): Digest | undefined {
  return DIGESTS.find((digest) => digest.hmac?.oid === oid) ?? IPSEC_HMACS.get(oid);
}
