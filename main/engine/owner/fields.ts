// Authorities put an owner's number in any of five places. This gathers the text of all of them, by attribute or OID.

import { Asn1, unlessMalformed } from '../asn1/reader';
import { Tag, constructedContextTag } from '../asn1/tags';
import type { Certificate, Extension } from '../model';
import { readLooseText } from '../x509/alt-names';
import { readExtension } from '../x509/extensions';
import { ATTRIBUTE_NAMES } from '../x509/name';

/** A certificate or a request. */
export type Holder = Pick<Certificate, 'subject' | 'extensions'>;

export interface Field {
  /** As in a `NameAttribute`: `serialNumber`, or a dotted OID. */
  type: string;
  text: string;
  inSubject: boolean;
}

function field(oid: string, value: Asn1, inSubject = false): Field[] {
  const text = unlessMalformed(() => readLooseText(value))?.trim();
  return text ? [{ type: ATTRIBUTE_NAMES[oid] ?? oid, text, inSubject }] : [];
}

function each(nodes: Asn1[], read: (node: Asn1) => Field[]): Field[] {
  return nodes.flatMap((node) => unlessMalformed(() => read(node)) ?? []);
}

function nameFields(name: Asn1): Field[] {
  const pairs = name.sequence().flatMap((part) => part.children);
  return each(pairs, (pair) => field(pair.at(0).oid(), pair.at(1)));
}

function subjectFields({ subject }: Holder): Field[] {
  return subject.attributes.flatMap(({ type, value }) =>
    // What is no string, such as the BIT STRING of an x500UniqueIdentifier, comes as hex.
    /^#([\da-f]{2})+$/.test(value)
      ? (unlessMalformed(() => field(type, Asn1.parse(Buffer.from(value.slice(1), 'hex')), true)) ?? [])
      : [{ type, text: value.trim(), inSubject: true }],
  );
}

function altNameFields(name: Asn1): Field[] {
  if (name.tag === constructedContextTag(0)) return field(name.at(0).oid(), name.at(1).at(0));
  return name.tag === constructedContextTag(4) ? nameFields(name.at(0)) : [];
}

function directoryFields(attribute: Asn1): Field[] {
  return attribute.at(1).children.flatMap((value) => field(attribute.at(0).oid(), value));
}

/** An authority's own extension that holds one string. */
function extensionFields({ oid, value }: Extension): Field[] {
  if (oid.startsWith('2.5.29.') || value[0] === Tag.sequence) return [];
  const bare = Buffer.from(value).toString('latin1');
  const wrapped = unlessMalformed(() => field(oid, Asn1.parse(value))) ?? [];
  return wrapped.length === 0 && /^\d+$/.test(bare) ? [{ type: oid, text: bare, inSubject: false }] : wrapped;
}

export function fieldsOf(holder: Holder): Field[] {
  const { extensions } = holder;
  const listIn = (oid: string, read: (node: Asn1) => Field[]): Field[] =>
    readExtension(extensions, oid, (list) => each(list.sequence(), read)) ?? [];
  return [
    ...listIn('2.5.29.17', altNameFields),
    ...listIn('2.5.29.9', directoryFields),
    ...extensions.flatMap(extensionFields),
    ...subjectFields(holder),
  ];
}
