import { Asn1, isWhole } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { checkItemCount } from '../limits';
import { type PemBlock, damagedBlock, decodePem } from '../pem/decode';
import { isFamiliarLabel } from '../pem/scan';
import { decodeText } from '../text/decode';
import { unescapeText } from '../text/unescape';
import { type Blob, findBareBase64 } from './bare-base64';
import { diagnose, diagnoseAsn1, refuseChangedLineEnds } from './diagnose';
import { isPadding } from './findings';
import { JSON_WEB_KEY, foreignBinary, foreignText, notAKeystore } from './foreign';
import { type Kind, identify } from './identify';

/** One top-level thing in a file. */
export type Item =
  | { kind: Kind; bytes: Uint8Array; isText: boolean }
  | { kind: 'encrypted-traditional-key'; bytes: Uint8Array; dekInfo: string }
  | { kind: 'foreign'; label: string }
  | { kind: 'trailing'; length: number };

/** Base64 of PEM is usual, in Kubernetes for one; base64 of base64 happens when a secret is encoded twice. */
const MAX_TEXT_LAYERS = 3;

/** DER values may follow one another, as after `cat a.cer b.cer`. Empty if the first is of no known kind. */
function splitBinary(bytes: Uint8Array, isText: boolean): Item[] {
  const items: Item[] = [];
  let rest = bytes;
  for (let kind = identify(rest); kind; kind = identify(rest)) {
    const length = rest[0] === Tag.sequence ? Asn1.parse(rest).raw.length : rest.length;
    checkItemCount(items.push({ kind, bytes: rest.subarray(0, length), isText }));
    rest = rest.subarray(length);
  }
  return items.length === 0 || isPadding(rest)
    ? items
    : [...items, { kind: 'trailing', length: rest.length }];
}

function splitBlock({ label, dekInfo, der }: PemBlock, index: number): Item[] {
  if (dekInfo) return [{ kind: 'encrypted-traditional-key', bytes: der, dekInfo }];
  // `openssl ecparam -genkey` writes these before the key, which repeats them.
  if (label === 'EC PARAMETERS' || label === 'DSA PARAMETERS') return [];
  const items = splitBinary(der, true);
  const last = items.at(-1);
  if (!last) {
    if (!isFamiliarLabel(label)) return [{ kind: 'foreign', label }];
    if (!isWhole(der)) throw damagedBlock(index, label, 'is cut short or has lost a line');
    const error = diagnoseAsn1(der);
    if (error.code === 'damaged') throw damagedBlock(index, label, 'has a broken structure');
    return [{ kind: 'foreign', label }];
  }
  if (last.kind !== 'trailing' || items[0]?.kind === 'pkcs12') return items;
  // OpenSSL's trust settings follow the certificate.
  if (isWhole(der.subarray(-last.length)))
    return label === 'TRUSTED CERTIFICATE' ? items.slice(0, -1) : items;
  throw damagedBlock(index, label, 'has gained characters');
}

function splitBlob({ bytes, isText }: Blob, layer: number): Item[] {
  if (isText) return layer < MAX_TEXT_LAYERS ? splitText(decodeText(bytes), layer + 1) : [];
  const items = splitBinary(bytes, true);
  if (items.length === 0) throw diagnoseAsn1(bytes);
  return items;
}

function splitText(text: string, layer: number): Item[] {
  const blocks = decodePem(text);
  if (blocks.length === 0)
    return findBareBase64(unescapeText(text)).flatMap((blob) => splitBlob(blob, layer));
  const items = blocks.flatMap(splitBlock);
  if (items.some(({ kind }) => kind !== 'foreign')) return items;
  throw foreignText(text) ?? notAKeystore(`a PEM block of ${blocks[0]?.label} with no key or certificate`);
}

function split(bytes: Uint8Array): Item[] {
  const binary = splitBinary(bytes, false);
  if (binary.length > 0) {
    const isExact = bytes[0] === Tag.sequence && Asn1.parse(bytes).raw.length === bytes.length;
    if (!isExact) refuseChangedLineEnds(bytes);
    return binary;
  }
  // Archives come first: some of their files may lie uncompressed, and reading only those would drop the rest.
  const foreign = foreignBinary(bytes);
  if (foreign) throw foreign;
  const text = decodeText(bytes);
  const items = splitText(text, 1);
  if (items.length === 0) throw diagnose(bytes, text);
  // The certificates of a JSON Web Key are base64, but its key is not.
  return JSON_WEB_KEY.test(text) ? [...items, { kind: 'foreign', label: 'JSON Web Key' }] : items;
}

/** Takes a file apart, whether it is binary, PEM or bare base64. Needs no password. */
export function splitFile(bytes: Uint8Array): Item[] {
  const items = split(bytes);
  checkItemCount(items.length);
  if (items.every(({ kind }) => kind === 'crl' || kind === 'foreign' || kind === 'trailing')) {
    throw notAKeystore('a certificate revocation list (CRL)');
  }
  return items;
}
