import { SEQUENCE_HEADER } from '../asn1/tags';
import { checkItemCount } from '../limits';
import { replaceEach } from '../text/replace';

export interface Blob {
  bytes: Buffer;
  /** Text that may hold PEM or more base64, or else the beginning of a binary format. */
  isText: boolean;
}

// Both are matched against the first 15 bytes as hex. Words and other data rarely pass for either.
const BINARY = new RegExp(
  `^(?:feedfeed|cececece|${SEQUENCE_HEADER}(?:02010[0-3]|028[12]|060[89]2a86|060960|${SEQUENCE_HEADER}(?:0[26]|a003|308)))`,
);
const TEXT = /^(?:(?:efbbbf)?(?:[2-7].|0[9ad])+|fffe(?:..00)+..)$/;

/** The base64 characters that a DER value takes up, going by its header; unbounded for anything else. */
function expectedLength(head: Buffer): number {
  const [tag, first = 0x80] = head;
  if (tag !== 0x30 || first === 0x80) return Infinity;
  const bytes = 2 + (first < 0x80 ? first : (first & 7) + head.readUIntBE(2, first & 7));
  return Math.ceil((bytes * 4) / 3);
}

/** A blob goes on across white space, mail's quoting and the backslashes of continued lines. */
function endOfBlob(text: string, start: number, length: number): number {
  const run = /[\s>\\]*([\w+/-]+)/y;
  let end = (run.lastIndex = start);
  for (let left = length, match = run.exec(text); match?.[1] && left > 0; match = run.exec(text)) {
    left -= match[1].length;
    end = run.lastIndex + Math.min(left, 0);
  }
  return end;
}

/** Base64 without BEGIN and END lines: alone, in a data: URL, or as values in JSON, YAML, XML or a mail. */
export function findBareBase64(text: string): Blob[] {
  const blobs: Blob[] = [];
  const words = /([\w+/-]{20})[\w+/-]*/g;
  for (let word = words.exec(text); word; word = words.exec(text)) {
    const head = Buffer.from(word[1] ?? '', 'base64');
    const hex = head.toString('hex');
    const isText = !BINARY.test(hex);
    if (isText && !TEXT.test(hex)) continue;
    words.lastIndex = endOfBlob(text, word.index, isText ? Infinity : expectedLength(head));
    const bytes = Buffer.from(replaceEach(text.slice(word.index, words.lastIndex), /[\s>\\]+/g), 'base64');
    checkItemCount(blobs.push({ bytes, isText }));
  }
  return blobs;
}
