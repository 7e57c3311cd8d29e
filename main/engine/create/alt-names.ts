// A GeneralName (RFC 5280 4.2.1.6) to and from the text of a form.

import * as der from '../asn1/der';
import { Asn1, unlessMalformed } from '../asn1/reader';
import { Tag, contextTag } from '../asn1/tags';
import { asBuffer, toHex } from '../bytes';
import { KeyfoldError } from '../errors';
import { readGeneralName } from '../x509/alt-names';
import { toEmailAddress, toHostName, toIpAddress, toUri } from './addresses';
import { isOid } from './oids';

const USER_PRINCIPAL_NAME = '1.3.6.1.4.1.311.20.2.3';
const LAST_CHOICE = 8;

interface Kind {
  /** What the text must be, for a message. */
  described: string;
  /** Null if the text is malformed. */
  encode(text: string): Uint8Array | null;
}

function tagged(number: number, content: string | Uint8Array | null): Buffer | null {
  return content === null ? null : der.value(contextTag(number), Buffer.from(content));
}

function otherName(oid: string, text: string): Buffer {
  return der.explicit(0, der.oid(oid), der.explicit(0, der.value(Tag.utf8String, Buffer.from(text))));
}

function fromOtherName(text: string): Buffer | null {
  const [, oid = '', value = ''] = /^([\d.]+);UTF8(?:String)?:(.+)$/is.exec(text) ?? [];
  return isOid(oid) ? otherName(oid, value) : null;
}

function fromHex(text: string): Uint8Array | null {
  const bytes = Buffer.from(text, 'hex');
  const node = unlessMalformed(() => Asn1.parse(bytes));
  const isChoice = node && node.tag >> 6 === 2 && (node.tag & 0x1f) <= LAST_CHOICE;
  return isChoice && node.content.length > 0 && node.raw.length * 2 === text.length ? bytes : null;
}

/** By prefix. Those of OpenSSL, with UPN, and DER for a name that has no other spelling. @fills expectedName */
const KINDS = {
  dns: { described: 'a host name, such as www.example.com', encode: (text) => tagged(2, toHostName(text)) },
  ip: { described: 'an IP address, such as 192.0.2.1', encode: (text) => tagged(7, toIpAddress(text)) },
  email: {
    described: 'an e-mail address, such as name@example.com',
    encode: (text) => tagged(1, toEmailAddress(text)),
  },
  uri: { described: 'a URI, such as https://example.com/', encode: (text) => tagged(6, toUri(text)) },
  upn: {
    described: 'a user principal name, such as name@example.com',
    encode: (text) => (/^.+@.+$/.test(text) ? otherName(USER_PRINCIPAL_NAME, text) : null),
  },
  rid: {
    described: 'an OID, such as 1.2.3.4',
    encode: (text) => (isOid(text) ? tagged(8, Asn1.parse(der.oid(text)).content) : null),
  },
  othername: { described: 'an OID and its text, such as 1.2.3.4;UTF8:text', encode: fromOtherName },
  der: { described: 'a GeneralName in hex', encode: fromHex },
} satisfies Record<string, Kind>;

type Prefix = keyof typeof KINDS;

/** The first that fits decides what a name without a prefix was meant to be. */
const SHAPES: [Prefix, RegExp][] = [
  ['ip', /^([\d.]+|\[?[\da-f]*:[\da-f]*:[\da-f:.]*\]?)$/i],
  ['uri', /^([a-z][a-z\d+.-]*:\/\/|(urn|mailto|sips?|tel):)/i],
  ['email', /@/],
];

/** Also takes a line as OpenSSL or Windows prints it: `IP Address:192.0.2.1`, `DNS Name=example.com`. */
export function splitAltName(typed: string): { prefix: Prefix; text: string } {
  const text = typed.trim();
  const [, label = '', rest = ''] = /^(\w+)(?: address| name)?\s*[:=](?!\/\/)\s*(.*)$/is.exec(text) ?? [];
  const prefix = label.toLowerCase();
  if (Object.hasOwn(KINDS, prefix)) return { prefix: prefix as Prefix, text: rest };
  return { prefix: SHAPES.find(([, shape]) => shape.test(text))?.[0] ?? 'dns', text };
}

/** International domain names become A-labels. */
export function encodeAltName(typed: string): Uint8Array {
  const { prefix, text } = splitAltName(typed);
  const { encode, described: expectedName } = KINDS[prefix];
  const name = encode(text);
  if (!name) throw new KeyfoldError('invalid', `“${text}” is not ${expectedName}.`);
  return name;
}

/** The plainest text that `encodeAltName` turns back into this name, but for the case of a domain. */
export function spellAltName(node: Asn1): string {
  const { type, value } = readGeneralName(node);
  const fold = (bytes: Uint8Array): string =>
    type === 'dns' || type === 'email' ? asBuffer(bytes).toString('latin1').toLowerCase() : toHex(bytes);
  const isFaithful = (typed: string): boolean => {
    const { prefix, text } = splitAltName(typed);
    const name = KINDS[prefix].encode(text);
    return name !== null && fold(name) === fold(node.raw);
  };
  const spellings = [
    value,
    `${type.toUpperCase()}:${value}`,
    `RID:${value}`,
    `otherName:${value.replace('=', ';UTF8:')}`,
  ];
  return spellings.find(isFaithful) ?? `DER:${toHex(node.raw)}`;
}
