/** Algorithms that Keyfold meets and cannot run, by the start of their identifiers. @shown */
const FAMILIES: [prefix: string, name: string][] = [
  ['1.2.643.', 'GOST'],
  ['1.2.804.', 'DSTU'],
  ['1.2.156.10197.', 'ShangMi'],
  ['1.2.840.113549.3.8', 'RC5'],
  ['1.2.840.113549.3.9', 'RC5'],
  ['1.2.840.113549.1.9.16.3.18', 'ChaCha20-Poly1305'],
  ['1.2.840.113549.1.12.5.', 'a draft PKCS#12 scheme'],
  ['1.2.410.200046.', 'a mode of ARIA'],
  ['1.3.6.1.4.1.1722.12.2.', 'BLAKE2'],
  ['1.3.6.1.4.1.25258.3.', 'a Botan cipher'],
  ['2.16.840.1.101.3.4.1.', 'a mode of AES'],
];

/** For messages: `GOST (1.2.643.2.2.21)`, or the bare identifier where no name is known. */
export async function describeOid(oid: string): Promise<string> {
  const { default: names } = await import('node-forge/lib/oids.js');
  const name = names[oid] ?? FAMILIES.find(([prefix]) => oid.startsWith(prefix))?.[1];
  return name ? `${name} (${oid})` : oid;
}
