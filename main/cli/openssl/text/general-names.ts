// OpenSSL has two spellings of a GeneralName: one in lists such as subjectAltName, and one everywhere else.
import { type Asn1, malformed } from '../../../engine/asn1/reader';
import { Tag, constructedContextTag, contextTag } from '../../../engine/asn1/tags';
import { asBuffer } from '../../../engine/bytes';
import { upperHex } from './hex';
import { printName, slashName } from './name';
import { DEFAULT_STYLE } from './name-style';
import { objectText } from './objects';

const OTHER_NAME = constructedContextTag(0);
const DIRECTORY_NAME = constructedContextTag(4);
const IP_ADDRESS = contextTag(7);
const MAX_LISTED_NAME = 255;

const TEXT_LABELS: Record<number, string> = {
  [contextTag(1)]: 'email',
  [contextTag(2)]: 'DNS',
  [contextTag(6)]: 'URI',
};

const OTHER_NAMES: Record<string, [label: string, tag: number]> = {
  '1.3.6.1.4.1.311.20.2.3': ['UPN', Tag.utf8String],
  '1.3.6.1.5.5.7.8.5': ['XmppAddr', Tag.utf8String],
  '1.3.6.1.5.5.7.8.7': ['SRVName', Tag.ia5String],
  '1.3.6.1.5.5.7.8.8': ['NAIRealm', Tag.utf8String],
  '1.3.6.1.5.5.7.8.9': ['SmtpUTF8Mailbox', Tag.utf8String],
};

/** A full stop for every byte that is neither visible ASCII nor the end of a line. */
export function dotted(bytes: Uint8Array): string {
  return asBuffer(bytes)
    .toString('latin1')
    .replace(/[^ -~\r\n]/g, '.');
}

/** As C prints a string: up to the first zero byte. */
export function untilZero({ content }: Asn1): string {
  return asBuffer(content).toString('latin1').split('\0')[0] ?? '';
}

/** A zero byte inside a name would hide its end, so OpenSSL shows the whole extension as bytes. */
function wholeText(node: Asn1): string {
  const text = untilZero(node);
  if (text.length < node.content.length) throw malformed('a name holds a zero byte');
  return text;
}

function address(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join('.');
  if (bytes.length !== 16) return `<invalid length=${bytes.length}>`;
  return (upperHex(bytes).match(/.{4}/g) ?? []).map((group) => group.replace(/^0{1,3}/, '')).join(':');
}

function sharedSpelling(node: Asn1): string {
  if (node.tag === IP_ADDRESS) return `IP Address:${address(node.content)}`;
  if (node.tag === contextTag(8)) return `Registered ID:${objectText(node.oid(node.tag))}`;
  if (node.tag === constructedContextTag(3)) return 'X400Name:<unsupported>';
  node.expect(constructedContextTag(5));
  return 'EdiPartyName:<unsupported>';
}

function listedOtherName(node: Asn1): string {
  const [oid, value] = [node.at(0).oid(), node.at(1).at(0)];
  const [label, tag] = OTHER_NAMES[oid] ?? [objectText(oid)];
  if (tag !== undefined) value.expect(tag);
  const isText = value.tag === Tag.utf8String || value.tag === Tag.ia5String;
  return `othername: ${label}::${isText ? wholeText(value) : '<unsupported>'}`;
}

export function listedName(node: Asn1): string {
  if (node.tag === OTHER_NAME) return listedOtherName(node);
  if (node.tag === DIRECTORY_NAME) return `DirName:${slashName(node.at(0).raw, MAX_LISTED_NAME)}`;
  const label = TEXT_LABELS[node.tag];
  return label ? `${label}:${wholeText(node)}` : sharedSpelling(node);
}

export function singleName(node: Asn1): string {
  if (node.tag === OTHER_NAME) {
    const [label, tag] = OTHER_NAMES[node.at(0).oid()] ?? [];
    const value = node.at(1).at(0);
    return `othername:${value.tag === tag ? `${label}:${untilZero(value)}` : '<unsupported>'}`;
  }
  if (node.tag === DIRECTORY_NAME) return `DirName:${printName(node.at(0).raw, DEFAULT_STYLE)}`;
  const label = TEXT_LABELS[node.tag];
  return label ? `${label}:${dotted(node.content)}` : sharedSpelling(node);
}

/** In a constraint, an IP address is followed by its mask. */
export function constrainedName(node: Asn1): string {
  if (node.tag !== IP_ADDRESS) return singleName(node);
  const half = node.content.length >= 16 ? 16 : 4;
  return `IP:${address(node.content.subarray(0, half))}/${address(node.content.subarray(half))}`;
}
