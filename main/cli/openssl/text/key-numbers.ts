import { Asn1 } from '../../../engine/asn1/reader';
import { toHex } from '../../../engine/bytes';
import * as der from '../../../engine/asn1/der';
import { splitSpki } from '../../../engine/keys/public-key';
import { secretOf } from '../../../engine/keys/traditional';
import type { PrivateKey, PublicKey } from '../../../engine/model';
import { separated } from './hex';

const PRIVATE_FIELDS = [
  'modulus',
  'publicExponent',
  'privateExponent',
  'prime1',
  'prime2',
  'exponent1',
  'exponent2',
  'coefficient',
];
const OTHER_PRIME_FIELDS = ['prime', 'exponent', 'coefficient'];

export function isRsa({ type }: PublicKey | PrivateKey): boolean {
  return type === 'rsa' || type === 'rsa-pss';
}

/** Recipes compare this line between a key and a certificate. For DSA, OpenSSL prints the public value. */
export function modulusLine(key: PublicKey): string {
  if (!isRsa(key) && key.type !== 'dsa') return 'Modulus=No modulus for this public key type\n';
  const numbers = Asn1.parse(splitSpki(key.spki).key);
  return `Modulus=${(isRsa(key) ? numbers.at(0) : numbers).bigint().toString(16).toUpperCase()}\n`;
}

function field(label: string, node: Asn1): string {
  const number = node.bigint();
  if (number < 2n ** 64n) return `${label}: ${number} (0x${number.toString(16)})\n`;
  const hex = separated(toHex(Asn1.parse(der.integer(number)).content), ':');
  return `${label}:\n${hex.replace(/.{1,45}/g, '    $&\n')}`;
}

export function rsaPublicText({ spki, bits }: PublicKey): string {
  const numbers = Asn1.parse(splitSpki(spki).key);
  return `Public-Key: (${bits} bit)\n${field('Modulus', numbers.at(0))}${field('Exponent', numbers.at(1))}`;
}

export function rsaPrivateText(key: PrivateKey): string {
  const numbers = secretOf(key);
  const others = numbers.children[9]?.children ?? [];
  return [
    `Private-Key: (${key.publicKey?.bits} bit, ${2 + others.length} primes)\n`,
    ...PRIVATE_FIELDS.map((label, index) => field(label, numbers.at(index + 1))),
    ...others.flatMap((other, place) =>
      OTHER_PRIME_FIELDS.map((label, index) => field(`${label}${place + 3}`, other.at(index))),
    ),
  ].join('');
}
