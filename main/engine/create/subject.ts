import * as der from '../asn1/der';
import { Asn1, unlessMalformed } from '../asn1/reader';
import type { CertificateForm } from '../create-model';
import type { Name, NameAttribute } from '../model';
import { parseName } from '../x509/name';
import { toEmailAddress, toHostName } from './addresses';
import { encodeAttribute } from './name';

/** The attribute behind each field, in the order of a new subject, with the bounds of RFC 5280 A.1. */
export const SUBJECT_FIELDS = [
  { field: 'country', type: 'C', most: 2 },
  { field: 'state', type: 'ST', most: 128 },
  { field: 'locality', type: 'L', most: 128 },
  { field: 'organization', type: 'O', most: 64 },
  { field: 'organizationalUnit', type: 'OU', most: 64 },
  { field: 'commonName', type: 'CN', most: 64 },
  { field: 'email', type: 'emailAddress', most: 255 },
] as const;

export type SubjectField = (typeof SUBJECT_FIELDS)[number]['field'];

export function originalName({
  originalSubject,
}: Pick<CertificateForm, 'originalSubject'>): Name | undefined {
  return originalSubject === undefined
    ? undefined
    : unlessMalformed(() => parseName(Asn1.parse(Buffer.from(originalSubject, 'base64'))));
}

/** An authority once accepted this attribute, so it goes back as it was, whatever Keyfold would make of it. */
export function isInherited(original: Name | undefined, { type, value }: NameAttribute): boolean {
  return original?.attributes.some((old) => old.type === type && old.value.trim() === value.trim()) ?? false;
}

/** What is written for the text of a field. */
export function fieldValue(form: CertificateForm, field: SubjectField): string {
  const text = form[field].trim().normalize('NFC');
  if (field === 'country') return text.toUpperCase();
  if (field === 'email') return toEmailAddress(text) ?? text;
  const isInternationalHost =
    field === 'commonName' && form.purposes.includes('server') && /\P{ASCII}/u.test(text);
  return (isInternationalHost && text.includes('.') && toHostName(text)) || text;
}

function formAttributes(form: CertificateForm, original: Name | undefined): NameAttribute[] {
  const fields = SUBJECT_FIELDS.map(({ field, type }) => {
    const typed = { type, value: form[field] };
    return isInherited(original, typed) ? typed : { type, value: fieldValue(form, field) };
  });
  return [...fields, ...form.otherAttributes]
    .map(({ type, value }) => ({ type, value: value.trim() }))
    .filter(({ value }) => value !== '');
}

/** In a renewal, an attribute keeps its place and, unless it was edited, its bytes; new ones go last. */
export function encodeSubject(form: CertificateForm): Uint8Array {
  const original = originalName(form);
  const unplaced = formAttributes(form, original);
  const take = (test: (attribute: NameAttribute) => boolean): NameAttribute | undefined => {
    const index = unplaced.findIndex(test);
    return index < 0 ? undefined : unplaced.splice(index, 1)[0];
  };

  const oldParts = original ? Asn1.parse(original.der).children.map((part) => part.children) : [];
  const slots = new Map<Asn1, Uint8Array>();
  const old = (original?.attributes ?? []).map((attribute, index) => ({
    ...attribute,
    node: oldParts.flat()[index],
  }));
  for (const { type, value, node } of old) {
    const isKept =
      value.trim() === '' || take((other) => other.type === type && other.value === value.trim());
    if (node && isKept) slots.set(node, node.raw);
  }
  for (const { type, node } of old) {
    const edited = node && !slots.has(node) && take((other) => other.type === type);
    if (edited) slots.set(node, encodeAttribute(edited));
  }

  const parts = [
    ...oldParts.map((part) => part.flatMap((node) => slots.get(node) ?? [])),
    ...unplaced.map((attribute) => [encodeAttribute(attribute)]),
  ];
  return der.sequenceOf(parts.filter((part) => part.length > 0).map((part) => der.set(...part)));
}
