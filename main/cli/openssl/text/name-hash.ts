import { createHash } from 'node:crypto';
import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { Tag } from '../../../engine/asn1/tags';
import type { Name } from '../../../engine/model';
import { openSslString } from './name-value';

const FOLDED_TAGS: number[] = [
  Tag.utf8String,
  Tag.bmpString,
  Tag.universalString,
  Tag.printableString,
  Tag.teletexString,
  Tag.ia5String,
  Tag.visibleString,
];

/** Only ASCII is folded: its spaces are trimmed and squeezed, its letters lowered. */
function fold(value: Asn1): Uint8Array {
  if (!FOLDED_TAGS.includes(value.tag)) return value.raw;
  const text = openSslString(value)
    .replace(/[ \t-\r]+/g, ' ')
    .replace(/^ | $/g, '')
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return der.value(Tag.utf8String, Buffer.from(text));
}

function shortHash(algorithm: string, bytes: Uint8Array): string {
  return createHash(algorithm).update(bytes).digest().subarray(0, 4).reverse().toString('hex');
}

/** What a certificate with this subject is called in a -CApath folder, less the `.0`. */
export function nameHash(name: Name): string {
  const parts = Asn1.parse(name.der).children.map((part) =>
    der.set(...part.children.map((pair) => der.sequence(pair.at(0).raw, fold(pair.at(1))))),
  );
  return shortHash('sha1', Buffer.concat(parts));
}

/** The same before OpenSSL 1.0, and on Android to this day. */
export function oldNameHash(name: Name): string {
  return shortHash('md5', name.der);
}
