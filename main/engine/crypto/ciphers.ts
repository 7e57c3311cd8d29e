import type { BlockCipherFactory } from './ciphers/block';
import { aes } from './ciphers/native';

export type Mode = 'ecb' | 'cbc' | 'cfb' | 'cfb1' | 'cfb8' | 'ofb' | 'ctr' | 'gcm' | 'stream';

export interface Cipher {
  /** OpenSSL's lowercase name. In upper case it is the name in DEK-Info and in `pkcs12 -info`. */
  name: string;
  /** The name without its mode: `aes-256`, `des-ede3`. */
  family: string;
  mode: Mode;
  /** Its identifier in PBES2, if it has one. */
  oid?: string;
  keyLength: number;
  /** The least and the most, for a cipher whose key length a file may choose. */
  keyRange?: readonly [number, number];
  blockSize: number;
  /** RC2's effective key size. */
  effectiveBits?: number;
  load: () => Promise<BlockCipherFactory>;
}

type Family = Omit<Cipher, 'name' | 'mode' | 'oid'>;
type Oids = Partial<Record<Mode, string>>;

const CLASSIC: Mode[] = ['cbc', 'ecb', 'cfb', 'ofb'];
const NARROW_FEEDBACK: Mode[] = [...CLASSIC, 'cfb1', 'cfb8'];
const MODERN: Mode[] = [...NARROW_FEEDBACK, 'ctr'];

const LAZY = {
  aria: async () => (await import('./ciphers/aria')).aria,
  bf: async () => (await import('./ciphers/blowfish')).blowfish,
  camellia: async () => (await import('./ciphers/camellia')).camellia,
  cast5: async () => (await import('./ciphers/cast5')).cast5,
  idea: async () => (await import('./ciphers/idea')).idea,
  rc2: async () => (await import('./ciphers/rc2')).rc2,
  rc4: async () => (await import('./ciphers/rc4')).rc4,
  seed: async () => (await import('./ciphers/seed')).seed,
  sm4: async () => (await import('./ciphers/sm4')).sm4,
} satisfies Record<string, Cipher['load']>;

function inModes(family: Family, modes: Mode[], oids: Oids = {}): Cipher[] {
  return modes.map((mode) => ({ ...family, name: `${family.family}-${mode}`, mode, oid: oids[mode] }));
}

function under(prefix: string, arcs: Partial<Record<Mode, number>>, offset = 0): Oids {
  return Object.fromEntries(Object.entries(arcs).map(([mode, arc]) => [mode, `${prefix}.${arc + offset}`]));
}

function inThreeSizes(
  name: string,
  load: Cipher['load'],
  modes: Mode[],
  oids: (index: number) => Oids,
): Cipher[] {
  return [128, 192, 256].flatMap((bits, index) =>
    inModes({ family: `${name}-${bits}`, keyLength: bits / 8, blockSize: 16, load }, modes, oids(index)),
  );
}

function with128BitKey(family: keyof typeof LAZY, blockSize: number): Family {
  return { family, keyLength: 16, blockSize, load: LAZY[family] };
}

function desFamily(family: string, keyLength: number): Family {
  // Each has a loader of its own, so that `withKeyLength` does not take them for sizes of one cipher.
  return { family, keyLength, blockSize: 8, load: async () => (await import('./ciphers/des')).des };
}

function rc2Family(family: string, bits: number): Family {
  return {
    family,
    keyLength: bits / 8,
    keyRange: [1, 128],
    blockSize: 8,
    effectiveBits: bits,
    load: LAZY.rc2,
  };
}

const RC2_OIDS: Oids = { cbc: '1.2.840.113549.3.2' };
const RC4: Cipher = { ...with128BitKey('rc4', 1), name: 'rc4', mode: 'stream', keyRange: [1, 128] };

export const CIPHERS: readonly Cipher[] = [
  ...inThreeSizes(
    'aes',
    async () => aes,
    [...MODERN, 'gcm'],
    (index) => under('2.16.840.1.101.3.4.1', { ecb: 1, cbc: 2, ofb: 3, cfb: 4, gcm: 6 }, 20 * index),
  ),
  ...inModes(desFamily('des-ede3', 24), NARROW_FEEDBACK, { cbc: '1.2.840.113549.3.7' }),
  ...inModes(desFamily('des-ede', 16), CLASSIC, { ecb: '1.3.14.3.2.17' }),
  ...inModes(desFamily('des', 8), NARROW_FEEDBACK, under('1.3.14.3.2', { ecb: 6, cbc: 7, ofb: 8, cfb: 9 })),
  ...inModes(rc2Family('rc2', 128), CLASSIC, RC2_OIDS),
  ...inModes(rc2Family('rc2-64', 64), ['cbc'], RC2_OIDS),
  ...inModes(rc2Family('rc2-40', 40), ['cbc'], RC2_OIDS),
  { ...RC4, oid: '1.2.840.113549.3.4' },
  { ...RC4, name: 'rc4-40', keyLength: 5 },
  ...inThreeSizes('camellia', LAZY.camellia, MODERN, (index) => ({
    cbc: `1.2.392.200011.61.1.1.1.${2 + index}`,
    ...under('0.3.4401.5.3.1.9', { ecb: 1, ofb: 3, cfb: 4, ctr: 9 }, 20 * index),
  })),
  ...inThreeSizes('aria', LAZY.aria, MODERN, (index) =>
    under('1.2.410.200046.1.1', { ecb: 1, cbc: 2, cfb: 3, ofb: 4, ctr: 5 }, 5 * index),
  ),
  ...inModes(
    with128BitKey('seed', 16),
    CLASSIC,
    under('1.2.410.200004.1', { ecb: 3, cbc: 4, cfb: 5, ofb: 6 }),
  ),
  ...inModes(
    with128BitKey('sm4', 16),
    [...CLASSIC, 'ctr'],
    under('1.2.156.10197.1.104', { ecb: 1, cbc: 2, ofb: 3, cfb: 4, ctr: 7 }),
  ),
  ...inModes(with128BitKey('idea', 8), CLASSIC, { cbc: '1.3.6.1.4.1.188.7.1.1.2' }),
  ...inModes({ ...with128BitKey('bf', 8), keyRange: [4, 56] }, CLASSIC, { cbc: '1.3.6.1.4.1.3029.1.2' }),
  ...inModes({ ...with128BitKey('cast5', 8), keyRange: [5, 16] }, CLASSIC, { cbc: '1.2.840.113533.7.66.10' }),
];

/** OpenSSL's short forms that are neither a family in CBC mode nor a name without its hyphen. */
const ALIASES = new Map([
  ['des3', 'des-ede3-cbc'],
  ['des-ede3', 'des-ede3-ecb'],
  ['des-ede', 'des-ede-ecb'],
  ['rc2-128', 'rc2-cbc'],
  ['blowfish', 'bf-cbc'],
  ['cast', 'cast5-cbc'],
  ['cast-cbc', 'cast5-cbc'],
]);

/** Takes OpenSSL's spellings, in either case: `AES-256-CBC`, `aes256`, `des3`. */
export function cipherByName(name: string): Cipher | undefined {
  const lower = name.toLowerCase();
  const wanted = ALIASES.get(lower) ?? lower.replace(/^(aes|aria|camellia)(?=\d)/, '$1-');
  const inCbc = `${wanted}-cbc`;
  return CIPHERS.find((cipher) => cipher.name === wanted || cipher.name === inCbc);
}

export function cipherByOid(oid: string): Cipher | undefined {
  return CIPHERS.find((cipher) => cipher.oid === oid);
}

/** The same algorithm and mode with a key of another length, if there is such a thing. */
export function withKeyLength(cipher: Cipher, keyLength: number): Cipher | undefined {
  if (keyLength === cipher.keyLength) return cipher;
  const [least, most] = cipher.keyRange ?? [];
  if (least && most) return keyLength >= least && keyLength <= most ? { ...cipher, keyLength } : undefined;
  return CIPHERS.find(
    ({ load, mode, ...other }) =>
      load === cipher.load && mode === cipher.mode && other.keyLength === keyLength,
  );
}

export function ivLength({ mode, blockSize }: Cipher): number {
  return mode === 'ecb' || mode === 'stream' ? 0 : blockSize;
}

export function isPadded({ mode }: Cipher): boolean {
  return mode === 'ecb' || mode === 'cbc';
}
