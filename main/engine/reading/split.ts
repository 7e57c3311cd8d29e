// Takes a file apart into its keys, certificates and keystores, through whatever they are wrapped in.

import { Asn1, isWhole, malformed, unlessMalformed } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { asBuffer } from '../bytes';
import { type KeyfoldError, hasCode } from '../errors';
import { javaKeystoreLength } from '../jks/length';
import { checkItemCount } from '../limits';
import { type PemBlock, damagedBlock, splitPem } from '../pem/decode';
import { isFamiliarLabel } from '../pem/scan';
import { ContentType } from '../pkcs7/content-types';
import { decodeText } from '../text/decode';
import { type Blob, beginsLikeBinary, findBareBase64 } from './bare-base64';
import { isBinaryPlist, plistValues } from './binary-plist';
import { diagnose, diagnoseAsn1, refuseChangedLineEnds } from './diagnose';
import { isPadding } from './findings';
import { foreignBinary, foreignText, notAKeystore } from './foreign';
import { type Kind, identify } from './identify';
import { foreignKeysIn, hasKeyRemnant } from './key-traces';

/** One thing in a file. */
export type Item = (
  | { kind: Kind; bytes: Uint8Array; isText: boolean }
  | { kind: 'encrypted-traditional-key'; bytes: Uint8Array; dekInfo: string }
  | { kind: 'foreign'; label: string }
  | { kind: 'unreadable'; error: KeyfoldError }
  | { kind: 'trailing'; length: number }
) & {
  /** Neither a PEM block nor the binary file itself, and so not seen by OpenSSL. Its faults do not fail the rest. */
  isEmbedded?: true;
};

/** A mail with a signed profile attached, whose data is base64 of PEM, has four. */
const MAX_LAYERS = 5;
/** How DER and Java keystores begin, as Latin-1. */
const BINARY_START =
  /0[\x80-\x83]|0[\x20-\x7f](?:\x02\x01[\0\x01]|0[\x05-\x7f]\x06)|\xfe\xed\xfe\xed|\xce{4}/g; // eslint-disable-line no-control-regex

export const isKeystore = ({ kind }: Item): boolean => ['pkcs12', 'jks', 'jceks'].includes(kind);
export const isReadable = ({ kind }: Item): boolean => !['foreign', 'unreadable', 'trailing'].includes(kind);

/** Runs a search in a place where keys are not expected, so that what goes wrong there is noted and ends nothing. */
function embedded(search: () => Item[]): Item[] {
  try {
    return search().map((item) => ({ ...item, isEmbedded: true }));
  } catch (error) {
    if (!hasCode(error, 'damaged', 'unrecognized')) throw error;
    return [{ kind: 'unreadable', error, isEmbedded: true }];
  }
}

/** What a signed message wraps (RFC 5652 5.2), as in a signed .mobileconfig profile. */
function signedContent(bytes: Uint8Array): Uint8Array | undefined {
  return unlessMalformed(() => {
    const root = Asn1.parse(bytes);
    if (root.at(0).oid() !== ContentType.signedData) return undefined;
    return root.at(1).at(0).at(2).explicit(0)?.octets();
  });
}

/** The binary values at the start, which may follow one another as after `cat a.cer b.cer`, and the bytes after them. */
function takeBinary(bytes: Uint8Array, isText: boolean, layer: number): { items: Item[]; rest: Uint8Array } {
  const items: Item[] = [];
  let rest = bytes;
  for (let kind = identify(rest); kind; kind = identify(rest)) {
    const length =
      rest[0] === Tag.sequence ? Asn1.parse(rest).raw.length : (javaKeystoreLength(rest) ?? rest.length);
    const content = kind === 'pkcs7' && signedContent(rest);
    if (content) for (const item of splitWrapped(content, layer)) items.push(item);
    checkItemCount(items.push({ kind, bytes: rest.subarray(0, length), isText }));
    rest = rest.subarray(length);
  }
  return { items, rest };
}

/** Empty if the first value is of no known kind. */
function splitBinary(bytes: Uint8Array, isText: boolean, layer: number): Item[] {
  const { items, rest } = takeBinary(bytes, isText, layer);
  if (items.length === 0 || isPadding(rest)) return items;
  const more = embedded(() => splitMixed(rest, layer));
  return [
    ...items,
    ...more,
    ...(more.some(isReadable) ? [] : [{ kind: 'trailing', length: rest.length } as const]),
  ];
}

/** Binary values with text around and between them, as after `cat key.pem certificate.der`. */
function splitMixed(bytes: Uint8Array, layer: number): Item[] {
  const groups: Item[][] = [];
  const latin1 = asBuffer(bytes).toString('latin1');
  const starts = new RegExp(BINARY_START);
  let position = 0;
  for (let start = starts.exec(latin1); start; start = starts.exec(latin1)) {
    const value = bytes.subarray(start.index);
    if (!beginsLikeBinary(value)) continue;
    const { items, rest } = takeBinary(value, false, layer);
    if (items.length === 0) {
      // Searching on would find parts of the broken value, and take them for all of it.
      groups.push(embedded(() => splitBlob({ bytes: asBuffer(value), isWrapper: false }, layer)));
      break;
    }
    const before = bytes.subarray(position, start.index);
    checkItemCount(
      groups.push(
        splitText(decodeText(before), layer),
        embedded(() => items),
      ) / 2,
    );
    position = starts.lastIndex = bytes.length - rest.length;
  }
  return [...groups.flat(), ...splitText(decodeText(bytes.subarray(position)), layer)];
}

function splitBlock({ label, dekInfo, der }: PemBlock, index: number, layer: number): Item[] {
  if (dekInfo) return [{ kind: 'encrypted-traditional-key', bytes: der, dekInfo }];
  // `openssl ecparam -genkey` writes these before the key, which repeats them.
  if (label === 'EC PARAMETERS' || label === 'DSA PARAMETERS') return [];
  const { items, rest } = takeBinary(der, true, layer);
  if (items.length === 0) {
    if (!isFamiliarLabel(label)) return [{ kind: 'foreign', label }];
    if (!isWhole(der)) throw damagedBlock(index, label, 'is cut short or has lost a line');
    const error = diagnoseAsn1(der);
    if (error.code === 'damaged') throw damagedBlock(index, label, 'has a broken structure');
    return [{ kind: 'foreign', label }];
  }
  // OpenSSL's trust settings follow the certificate.
  if (isPadding(rest) || (label === 'TRUSTED CERTIFICATE' && isWhole(rest))) return items;
  if (items.some(isKeystore) || isWhole(rest)) return [...items, { kind: 'trailing', length: rest.length }];
  throw damagedBlock(index, label, 'has gained characters');
}

function splitBlob({ bytes, isWrapper }: Blob, layer: number): Item[] {
  if (isWrapper) return splitWrapped(bytes, layer);
  const items = layer < MAX_LAYERS ? splitBinary(bytes, true, layer + 1) : [];
  if (items.length === 0) throw diagnoseAsn1(bytes);
  return items;
}

/** PEM blocks come first, so that "the first certificate" is the one that OpenSSL would take. */
function splitText(text: string, layer: number): Item[] {
  const { blocks, around } = splitPem(text);
  const { blobs, rest } = findBareBase64(around);
  const inBlocks = blocks.flatMap((block, index) => splitBlock(block, index, layer));
  // Parameters are passed over only for the sake of the key that follows them.
  if (inBlocks.length === 0 && blocks[0]) inBlocks.push({ kind: 'foreign', label: blocks[0].label });
  return [
    ...inBlocks,
    ...blobs.flatMap((blob) => embedded(() => splitBlob(blob, layer))),
    ...foreignKeysIn(rest).map((label): Item => ({ kind: 'foreign', label })),
    ...embedded(() => {
      if (!hasKeyRemnant(rest)) return [];
      throw malformed('it has base64 that seems to be a key, but has lost its start or is of no known kind');
    }),
  ];
}

/** A file that lies inside another. It may well hold nothing of interest. */
function splitWrapped(bytes: Uint8Array, layer: number): Item[] {
  return embedded(() => {
    if (layer >= MAX_LAYERS) throw notAKeystore(`something that is wrapped more than ${MAX_LAYERS} times`);
    if (beginsLikeBinary(bytes)) return splitBlob({ bytes: asBuffer(bytes), isWrapper: false }, layer);
    if (isBinaryPlist(bytes)) return splitPlist(bytes, layer + 1);
    const foreign = foreignBinary(bytes);
    if (foreign?.details.holdsKey) throw foreign;
    if (asBuffer(bytes).toString('latin1', 0, 4) === 'PK\x03\x04')
      return [{ kind: 'foreign', label: 'ZIP archive' }];
    return foreign ? [] : splitText(decodeText(bytes), layer + 1);
  });
}

function splitPlist(bytes: Uint8Array, layer: number): Item[] {
  return plistValues(bytes).flatMap((value) => splitWrapped(value, layer));
}

/** Why a file in which nothing can be read is refused. */
function refusal(bytes: Uint8Array, items: Item[]): KeyfoldError {
  const [fault] = items.flatMap((item) => (item.kind === 'unreadable' ? item.error : []));
  if (fault) return fault;
  if (isBinaryPlist(bytes) && items.length === 0)
    return notAKeystore('a property list with no key or certificate');
  const text = decodeText(bytes);
  const labels = items.flatMap((item) => (item.kind === 'foreign' ? item.label : []));
  if (labels.length === 0) return diagnose(bytes, text);
  const key = labels.find((label) => /PRIVATE KEY|^(PuTTY|XML RSA|age) key/.test(label));
  const known = foreignText(text);
  if (key && !known?.details.holdsKey)
    return notAKeystore(
      `a file with another program’s private key (${key})`,
      'Convert it to PEM first.',
      true,
    );
  return known ?? notAKeystore(`text that holds no key or certificate, only “${labels[0]}”`);
}

function split(bytes: Uint8Array): Item[] {
  const binary = splitBinary(bytes, false, 1);
  if (binary.length > 0) {
    const isExact = bytes[0] === Tag.sequence && Asn1.parse(bytes).raw.length === bytes.length;
    // The line ends of text that follows are its own.
    if (!isExact && !binary.some((item) => item.isEmbedded && isReadable(item))) refuseChangedLineEnds(bytes);
    return binary;
  }
  if (isBinaryPlist(bytes)) return splitPlist(bytes, 1);
  // Archives come first: some of their files may lie uncompressed, and reading only those would drop the rest.
  const foreign = foreignBinary(bytes);
  if (foreign) throw foreign;
  // Every key and certificate has an object identifier or an integer, whose tags no text has.
  const mayBeMixed =
    (bytes.includes(Tag.oid) || bytes.includes(Tag.integer)) && asBuffer(bytes).includes('-----BEGIN');
  return mayBeMixed ? splitMixed(bytes, 1) : splitText(decodeText(bytes), 1);
}

/** Needs no password. At least one of the items can be read. */
export function splitFile(bytes: Uint8Array): Item[] {
  const items = split(bytes);
  checkItemCount(items.length);
  const readable = items.filter(isReadable);
  if (readable.length === 0) throw refusal(bytes, items);
  if (readable.every(({ kind }) => kind === 'crl')) {
    const others = items.filter((item) => item.kind === 'unreadable');
    throw others.length > 0 ? refusal(bytes, others) : notAKeystore('a certificate revocation list (CRL)');
  }
  return items;
}
