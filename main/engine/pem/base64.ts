import { replaceEach } from '../text/replace';

// White space, invisible characters, and the punctuation of quoting, comments, lists and string literals.
const FILLER = /[\s\x1a\x85\xad\u200b-\u200f\u2060>|#*;,"'`\u2018-\u201d\\[\]]+/g; // eslint-disable-line no-control-regex

/** Strict about the alphabet, where Buffer.from skips what it does not know. Undefined if the text is not base64. */
export function decodeBase64(text: string): Buffer | undefined {
  const compact = replaceEach(text, FILLER).replace(/={1,2}$/, '');
  return compact.length % 4 === 1 || /[^\w+/-]/.test(compact) ? undefined : Buffer.from(compact, 'base64');
}
