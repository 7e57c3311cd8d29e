import { SEQUENCE_HEADER } from '../asn1/tags';
import { checkItemCount } from '../limits';
import { replaceEach } from '../text/replace';

export interface Blob {
  bytes: Buffer;
  /** A file that may hold more, such as text with PEM in it; or else the beginning of a key, keystore or certificate. */
  isWrapper: boolean;
}

/** Formats are recognized by this many bytes, which are 20 characters of base64. */
const HEAD_BYTES = 15;

// These are matched against the head as hex. Words and other data rarely pass for one.
const BINARY = new RegExp(
  `^(?:(?:feedfeed|cececece)000000|${SEQUENCE_HEADER}(?:02010[0-3]|028[12]|060[89]2a8[36]|060960|${SEQUENCE_HEADER}(?:0[26]|a003|308)))`,
);
const TEXT =
  /^(?:(?:[2-7].|0[9ad]|[cd].[89ab].|e.[89ab].[89ab].)+|fffe(?:..00)+..|feff(?:00..)+00)(?:[c-e].(?:[89ab].)?)?$/;
/** A binary property list, a ZIP, an OpenSSH key. */
const OTHER_WRAPPER = /^(?:62706c6973743030|504b0304|6f70656e7373682d6b65792d763100)/;

/** Longer than this, a run of base64 is a whole value and not one line of a wrapped one. */
const MAX_LINE = 130;

export function beginsLikeBinary(bytes: Uint8Array): boolean {
  return BINARY.test(Buffer.from(bytes.subarray(0, HEAD_BYTES)).toString('hex'));
}

const headOf = (run: string): Buffer => Buffer.from(run.slice(0, (HEAD_BYTES * 4) / 3), 'base64');

/** The bytes that a DER value takes up, going by its header; unbounded for anything else. */
function statedLength(head: Buffer): number {
  const [tag, first = 0x80] = head;
  if (tag !== 0x30 || first === 0x80) return Infinity;
  return 2 + (first < 0x80 ? first : (first & 7) + head.readUIntBE(2, first & 7));
}

/** A value of known length goes on across white space, quoting, comment signs and the punctuation of lists of lines. */
function endOfMeasured(text: string, start: number, length: number): number {
  const run = /[\s>\\"',#;*]*([\w+/-]+)/y;
  let end = (run.lastIndex = start);
  for (let left = length, match = run.exec(text); match?.[1] && left > 0; match = run.exec(text)) {
    // Past a quote or a comma, a long run is the next value, and this one is cut short.
    if (match[1].length > MAX_LINE && /["',]/.test(match[0])) break;
    left -= match[1].length;
    end = run.lastIndex + Math.min(left, 0);
  }
  return end;
}

/** A value of unknown length goes on line by line, until what follows is a name, a list's dash or another value. */
function endOfUnmeasured(text: string, start: number, isText: boolean): number {
  const run = /[\s>\\]*([\w+/-]+)(?=(:|\.\w|=[^=\s"'<,;\\])?)/y;
  let end = (run.lastIndex = start);
  let previous = 0;
  for (let match = run.exec(text); match?.[1]; match = run.exec(text)) {
    const [, line, afterName] = match;
    if (previous > 0) {
      const isName = afterName !== undefined && line.length < previous;
      const isNextValue = (isText || previous > MAX_LINE) && beginsLikeBinary(headOf(line));
      if (isName || isNextValue || /^-(-|$)/.test(line)) break;
    }
    end = run.lastIndex;
    if (line.length < previous) break;
    previous = line.length;
  }
  return end;
}

/**
 * Base64 without BEGIN and END lines: alone, in a data: URL, or as values in JSON, YAML, XML or a mail. Also hex, where
 * it is written in one piece. `rest` is the text around them.
 */
export function findBareBase64(text: string): { blobs: Blob[]; rest: string } {
  const blobs: Blob[] = [];
  let rest = '';
  let position = 0;
  const words = /[\w+/-]{20}[\w+/-]*/g;
  for (let word = words.exec(text); word; word = words.exec(text)) {
    const blob = hexBlob(word[0]) ?? base64Blob(text, word);
    if (!blob) continue;
    checkItemCount(blobs.push(blob));
    rest += `${text.slice(position, word.index)}\n.\n`;
    position = words.lastIndex = blob.end ?? words.lastIndex;
  }
  return { blobs, rest: rest + text.slice(position) };
}

type Found = Blob & { end?: number };

function hexBlob(word: string): Found | undefined {
  const digits = /^(?:0x)?((?:30|feedfeed|cececece)[\da-f]{60}[\da-f]*)$/i.exec(word)?.[1];
  const bytes = digits && Buffer.from(digits, 'hex');
  // A hash may begin like DER by chance, but then its length does not fit.
  if (!bytes || !beginsLikeBinary(bytes) || ![bytes.length, Infinity].includes(statedLength(bytes)))
    return undefined;
  return { bytes, isWrapper: false };
}

function base64Blob(text: string, { 0: word, index }: RegExpExecArray): Found | undefined {
  const head = headOf(word);
  const hex = head.toString('hex');
  const isWrapper = !BINARY.test(hex);
  const isOther = isWrapper && OTHER_WRAPPER.test(hex);
  if (isWrapper && !isOther && !TEXT.test(hex)) return undefined;
  const length = isWrapper ? Infinity : statedLength(head);
  const end =
    length === Infinity
      ? endOfUnmeasured(text, index, isWrapper && !isOther)
      : endOfMeasured(text, index, Math.ceil((length * 4) / 3));
  return { bytes: Buffer.from(replaceEach(text.slice(index, end), /[^\w+/-]+/g), 'base64'), isWrapper, end };
}
