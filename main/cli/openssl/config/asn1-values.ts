// ASN.1 written as text, as ASN1_generate_nconf(3) describes it: `UTF8:text`, `IMPLICIT:0,SEQUENCE:section`.
import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { CONSTRUCTED, Tag } from '../../../engine/asn1/tags';
import { fromBigInt } from '../../../engine/bytes';
import { PRINTABLE_TEXT } from '../../../engine/create/name';
import { KeyfoldError } from '../../../engine/errors';
import { wholeNumber } from '../flags/flags';
import type { Config } from './config';

interface Context {
  config: Config;
  /** The value of the FORMAT modifier. */
  format?: string;
  /** Sections may name one another, so their work is bounded. */
  budget: { values: number };
}

type Encoder = (text: string, context: Context) => Uint8Array;

const MAX_VALUES = 500;
const TAG_CLASSES: Record<string, number> = { U: 0x00, A: 0x40, C: 0x80, P: 0xc0 };

export function invalid(message: string): KeyfoldError {
  return new KeyfoldError('invalid', message);
}

export function requireOid(name: string, config: Config): string {
  const oid = config.oid(name);
  if (oid) return oid;
  throw invalid(`“${name}” is neither a known name nor an OID.`);
}

export function hexBytes(text: string): Buffer {
  if (!/^([\da-f]{2}:?)*$/i.test(text)) throw invalid(`“${text}” is not hexadecimal, such as 01:AB.`);
  return Buffer.from(text.replaceAll(':', ''), 'hex');
}

export function truthOf(text: string): boolean {
  if (!/^(true|yes|y|false|no|n)$/i.test(text)) throw invalid(`“${text}” is neither TRUE nor FALSE.`);
  return /^[ty]/i.test(text);
}

export function integerOf(text: string, tag: number = Tag.integer): Buffer {
  const number = wholeNumber(text, `“${text}”`);
  const { length } = Asn1.parse(der.integer(number < 0n ? -number - 1n : number)).content;
  return der.value(tag, fromBigInt(BigInt.asUintN(length * 8, number), length));
}

/** The same value under another tag. */
export function retagged(tag: number, value: Uint8Array): Buffer {
  const node = Asn1.parse(value);
  return der.value(tag | (node.tag & CONSTRUCTED), node.content);
}

const bytesOf = (text: string, { format }: Context): Buffer =>
  format === 'HEX' ? hexBytes(text) : Buffer.from(text);

const string =
  (tag: number, alphabet = /^\p{ASCII}*$/u): Encoder =>
  (text) => {
    if (!alphabet.test(text)) throw invalid(`“${text}” does not fit its ASN.1 type.`);
    return der.value(tag, Buffer.from(text, 'latin1'));
  };

const bits: Encoder = (text, context) =>
  context.format === 'BITLIST'
    ? der.namedBits(
        text.split(',').map((bit) => Number(BigInt.asUintN(16, wholeNumber(bit.trim(), `“${bit}”`)))),
      )
    : der.bitString(bytesOf(text, context));

const members = (section: string, { config, budget }: Context): Uint8Array[] =>
  (section ? config.section(section) : []).map(([, value]) => encode(value, { config, budget }));

const TYPES: [RegExp, Encoder][] = [
  [/^BOOL(EAN)?$/, (text) => der.boolean(truthOf(text))],
  [/^NULL$/, () => der.nullValue()],
  [/^INT(EGER)?$/, (text) => integerOf(text)],
  [/^ENUM(ERATED)?$/, (text) => integerOf(text, Tag.enumerated)],
  [/^(OID|OBJECT)$/, (text, { config }) => der.oid(requireOid(text, config))],
  [/^UTC(TIME)?$/, string(Tag.utcTime, /^\d{10,12}(Z|[+-]\d{4})$/)],
  [/^GEN(ERALIZED)?TIME$/, string(Tag.generalizedTime, /^\d{12,14}(\.\d+)?(Z|[+-]\d{4})$/)],
  [/^OCT(ETSTRING)?$/, (text, context) => der.octetString(bytesOf(text, context))],
  [/^BITSTR(ING)?$/, bits],
  [/^UTF8(STRING)?$/, (text) => der.value(Tag.utf8String, Buffer.from(text))],
  [/^BMP(STRING)?$/, der.bmpString],
  [/^IA5(STRING)?$/, string(Tag.ia5String)],
  [/^VISIBLE(STRING)?$/, string(Tag.visibleString)],
  [/^PRINTABLE(STRING)?$/, string(Tag.printableString, PRINTABLE_TEXT)],
  [/^(T61(STRING)?|TELETEXSTRING)$/, string(Tag.teletexString, /^[\0-\xff]*$/)],
  [/^GEN(STR|ERALSTRING)$/, string(Tag.generalString)],
  [/^NUMERIC(STRING)?$/, string(Tag.numericString, /^[\d ]*$/)],
  [/^SEQ(UENCE)?$/, (text, context) => der.sequenceOf(members(text, context))],
  [/^SET$/, (text, context) => der.set(...members(text, context))],
];

function tagOf(text: string): number {
  const [, number, kind = 'C'] = /^(\d+)([UACP])?$/.exec(text) ?? [];
  if (!(Number(number) < 31)) throw invalid(`“${text}” is not a tag from 0 to 30.`);
  return (TAG_CLASSES[kind] ?? 0) | Number(number);
}

const MODIFIERS: [RegExp, (inner: Uint8Array, argument: string) => Uint8Array][] = [
  [/^EXP(LICIT)?$/, (inner, tag) => der.value(tagOf(tag) | CONSTRUCTED, inner)],
  [/^IMP(LICIT)?$/, (inner, tag) => retagged(tagOf(tag), inner)],
  [/^OCTWRAP$/, (inner) => der.octetString(inner)],
  [/^BITWRAP$/, (inner) => der.bitString(inner)],
  [/^SEQWRAP$/, (inner) => der.sequence(inner)],
  [/^SETWRAP$/, (inner) => der.set(inner)],
  [/^FORM(AT)?$/, (inner) => inner],
];

function encode(text: string, context: Context): Uint8Array {
  if (--context.budget.values < 0)
    throw invalid('The value has too many parts, or its sections name one another.');
  const [, word = '', rest = ''] = /^\s*(\w*):?(.*)$/s.exec(text) ?? [];
  const keyword = word.toUpperCase();
  const type = TYPES.find(([pattern]) => pattern.test(keyword))?.[1];
  if (type) return type(rest, context);
  const modify = MODIFIERS.find(([pattern]) => pattern.test(keyword))?.[1];
  const [, argument = '', inner] = /^([^,]*),(.*)$/s.exec(rest) ?? [];
  if (!modify || inner === undefined) throw invalid(`“${text}” is not an ASN.1 value, such as UTF8:text.`);
  const format = keyword.startsWith('FORM') ? argument.trim() : context.format;
  return modify(encode(inner, { ...context, format }), argument.trim());
}

export function asn1Value(text: string, config: Config): Uint8Array {
  return encode(text, { config, budget: { values: MAX_VALUES } });
}
