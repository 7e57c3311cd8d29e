import * as der from '../asn1/der';
import { Tag } from '../asn1/tags';
import { KeyfoldError } from '../errors';
import type { NameAttribute } from '../model';
import { ATTRIBUTE_NAMES } from '../x509/name';
import { isOid, oidOf } from './oids';

interface StringType {
  tag: number;
  alphabet: RegExp;
  refusal: (type: string) => string;
}

export const PRINTABLE_TEXT = /^[A-Za-z0-9 '()+,\-./:=?]*$/;

const PRINTABLE: StringType = {
  tag: Tag.printableString,
  alphabet: PRINTABLE_TEXT,
  refusal: (type) => `${type} takes only unaccented letters, digits, spaces and '()+,-./:=?.`,
};
const IA5: StringType = {
  tag: Tag.ia5String,
  alphabet: /^\p{ASCII}*$/u,
  refusal: (type) => `${type} takes only ASCII characters.`,
};
const NUMERIC: StringType = {
  tag: Tag.numericString,
  alphabet: /^[\d ]*$/,
  refusal: (type) => `${type} takes only digits.`,
};
const COUNTRY: StringType = {
  ...PRINTABLE,
  alphabet: /^[A-Za-z0-9]{2}$/,
  refusal: (type) => `${type} takes only a two-letter code.`,
};

/** Every other attribute is a UTF8String (RFC 5280 4.1.2.4). */
const STRING_TYPES: Record<string, StringType> = {
  C: COUNTRY,
  jurisdictionC: COUNTRY,
  serialNumber: PRINTABLE,
  dnQualifier: PRINTABLE,
  telephoneNumber: PRINTABLE,
  emailAddress: IA5,
  mail: IA5,
  DC: IA5,
  INN: NUMERIC,
  OGRN: NUMERIC,
  SNILS: NUMERIC,
};

/** `type` is a name as OpenSSL spells it, or a dotted OID. */
export function encodeAttribute({ type, value }: NameAttribute): Buffer {
  const oid = isOid(type) ? type : oidOf(ATTRIBUTE_NAMES, type);
  if (!oid) throw new KeyfoldError('invalid', `“${type}” is not a known attribute. Give its OID instead.`);
  const stringType = STRING_TYPES[ATTRIBUTE_NAMES[oid] ?? oid];
  if (stringType && !stringType.alphabet.test(value)) {
    throw new KeyfoldError('invalid', stringType.refusal(type));
  }
  return der.sequence(der.oid(oid), der.value(stringType?.tag ?? Tag.utf8String, Buffer.from(value)));
}

/** Each inner list is one relative distinguished name, which nearly always has one attribute. */
export function encodeName(parts: NameAttribute[][]): Buffer {
  return der.sequenceOf(parts.map((part) => der.set(...part.map(encodeAttribute))));
}
