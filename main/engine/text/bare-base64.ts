import { checkItemCount } from '../limits';

/** How base64 begins for a DER SEQUENCE, a PEM boundary, JKS, JCEKS, and PEM after a byte-order mark or OpenSSL's attributes. */
const BEGINNING =
  /(?<![\w+/])(?:M(?:I[A-M][\w+/-]{13}|[A-H][\w+/-](?:CAQ|w[\w+/-]{2})[\w+/-]{10})|LS0tLS1|[/_]u3[+-]7Q|zs7Ozg|77u\/LS0t|\/\/4tAC0A|QmFnIEF0dHJp|TUlJ[A-Za-z0-9]{12})/g;
const END_OF_RUN = /[^\w+/\s>\\-]/g;
const NOT_BASE64 = /[\s>\\]/;

/** The base64 characters that a DER value takes up, going by its header; unbounded for anything else. */
function expectedLength(beginning: string): number {
  const header = Buffer.from(beginning, 'base64');
  const [tag, first = 0x80] = header;
  if (tag !== 0x30 || first === 0x80 || first > 0x84) return Infinity;
  const bytes = first < 0x80 ? 2 + first : 2 + (first & 7) + header.readUIntBE(2, first & 7);
  return Math.ceil((bytes * 4) / 3);
}

/** Base64 without BEGIN and END lines: alone, in a data: URL, or as values in JSON, YAML, XML or a mail. */
export function findBareBase64(text: string): Buffer[] {
  const blobs: Buffer[] = [];
  const beginnings = new RegExp(BEGINNING);
  let runEnd = 0;
  for (let match = beginnings.exec(text); match; match = beginnings.exec(text)) {
    if (runEnd <= match.index) {
      END_OF_RUN.lastIndex = match.index;
      runEnd = END_OF_RUN.exec(text)?.index ?? text.length;
    }
    const blob = readRun(text, match.index, runEnd, expectedLength(match[0]));
    checkItemCount(blobs.push(blob.bytes));
    beginnings.lastIndex = blob.end;
  }
  return blobs;
}

function readRun(text: string, start: number, limit: number, length: number): { bytes: Buffer; end: number } {
  let end = length === Infinity ? limit : start;
  for (let taken = 0; taken < length && end < limit; end++) if (!NOT_BASE64.test(text.charAt(end))) taken++;
  return { bytes: Buffer.from(text.slice(start, end).replace(/[\s>\\]+/g, ''), 'base64'), end };
}
