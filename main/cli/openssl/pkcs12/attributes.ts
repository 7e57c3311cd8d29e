import type { Asn1 } from '../../../engine/asn1/reader';
import { readString } from '../../../engine/asn1/strings';
import { CONSTRUCTED, Tag } from '../../../engine/asn1/tags';
import { type Attribute, BagOid, FRIENDLY_NAME, LOCAL_KEY_ID } from '../../../engine/pkcs12/bags';
import type { Part } from '../io/output';
import { inert } from '../../../actions/inert-text';
import { upperHex } from '../text/hex';

const OBJECT_NAMES: Record<string, string> = {
  [FRIENDLY_NAME]: 'friendlyName',
  [LOCAL_KEY_ID]: 'localKeyID',
  [BagOid['shrouded-key']]: 'pkcs8ShroudedKeyBag',
  [BagOid.crl]: 'crlBag',
  [BagOid.secret]: 'secretBag',
  '1.3.6.1.4.1.311.17.1': 'Microsoft CSP Name',
  '1.3.6.1.4.1.311.17.2': 'Microsoft Local Key set',
  '2.5.29.15': 'X509v3 Key Usage',
};

/** OpenSSL's number for every tag outside the universal class. */
const OTHER_TAG = -3;

export function objectName(oid: string): string {
  return OBJECT_NAMES[oid] ?? oid;
}

function hexLine(bytes: Uint8Array): string {
  return `${upperHex(bytes).replace(/../g, '$& ')}\n`;
}

/** OpenSSL keeps the low byte of each character. That is followed only where it loses nothing and no person reads it. */
function textLine(value: Asn1, forTerminal: boolean): Part {
  const [text = ''] = readString(value)?.split('\0') ?? [];
  const isLatin1 = value.tag !== Tag.utf8String && !/[^\0-\xff]/.test(text);
  return Buffer.from(`${inert(text)}\n`, isLatin1 && !forTerminal ? 'latin1' : 'utf8');
}

export function valueLine(value: Asn1, forTerminal: boolean): Part {
  const tag = value.tag & ~CONSTRUCTED;
  if (tag === Tag.bmpString || tag === Tag.utf8String) return textLine(value, forTerminal);
  if (tag === Tag.octetString) return hexLine(value.octets());
  if (value.tag === Tag.bitString) return hexLine(value.bits());
  return `<Unsupported tag ${tag < CONSTRUCTED ? tag : OTHER_TAG}>\n`;
}

export function attributeLines(
  title: string,
  attributes: Attribute[] | undefined,
  forTerminal: boolean,
): Part[] {
  if (!attributes) return [`${title}: <No Attributes>\n`];
  if (attributes.length === 0) return [`${title}: <Empty Attributes>\n`];
  return [
    `${title}\n`,
    ...attributes.flatMap(({ oid, values }) => [
      `    ${objectName(oid)}: `,
      ...(values.length > 0 ? values.map((value) => valueLine(value, forTerminal)) : ['<No Values>\n']),
    ]),
  ];
}
