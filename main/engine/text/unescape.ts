import { decodeUtf8OrLatin1 } from './decode';
import { replaceEach } from './replace';

const ENTITIES: Record<string, string> = { nbsp: ' ', gt: '>', quot: '"', apos: "'", plus: '+', sol: '/' };

function fromHexRun(run: string): string {
  return decodeUtf8OrLatin1(Buffer.from(run.replace(/[%=]/g, ''), 'hex'));
}

function fromCode(digits: string, radix: number): string {
  return String.fromCharCode(parseInt(digits, radix));
}

/** None of these patterns occurs inside base64, so undoing them cannot harm text that never had them. */
const ESCAPES: [RegExp, (match: string, group: string) => string][] = [
  // What is left of UTF-16 that was appended to ASCII
  [/\0+/g, () => ''],
  // URLs and HTTP headers, encoded once or twice
  [/%25(?=[0-9a-f]{2})/gi, () => '%'],
  [/(?:%[0-9a-f]{2}){1,96}/gi, fromHexRun],
  // JSON, YAML, .env and .properties files, source code, PowerShell
  [/\\{1,8}u([0-9a-f]{4})/gi, (_, digits) => fromCode(digits, 16)],
  [/(?:\\{1,8}|(?<!`)`)[nr]/g, () => '\n'],
  [/\\{1,8}t/g, () => ' '],
  [/\\{1,8}\//g, () => '/'],
  // RTF, HTML and XML
  [/\\(?:par|line)\b/g, () => '\n'],
  [/<\/?(?:br|p|div|span|pre|code)\b[^<>]{0,400}>/gi, () => '\n'],
  [/&#(\d{1,5});/g, (_, digits) => fromCode(digits, 10)],
  [/&#x([0-9a-f]{1,4});/gi, (_, digits) => fromCode(digits, 16)],
  [/&(nbsp|gt|quot|apos|plus|sol);/g, (_, name) => ENTITIES[name] ?? ''],
  // String literals joined by + in source code
  [/["']\s{0,80}\+\s{0,80}["']/g, () => ''],
];

/** Base64 ends lines with = too, so it takes an escape or a break in a full line to show RFC 2045 6.7. */
const QUOTED_PRINTABLE = /=(?:3D|0A|0D|20|C2|E2)|^[^=\r\n]{70,75}=\r?\n[^-\r\n]/m;

function fromQuotedPrintable(text: string): string {
  return replaceEach(replaceEach(text, /=\r?\n/g), /(?:=[0-9A-F]{2}){1,96}/g, fromHexRun);
}

/** Undoes what mail, URLs, configuration files and web pages do to base64 and the lines around it. */
export function unescapeText(text: string): string {
  const unquoted = QUOTED_PRINTABLE.test(text) ? fromQuotedPrintable(text) : text;
  return ESCAPES.reduce(
    (result, [pattern, replacement]) => replaceEach(result, pattern, replacement),
    unquoted,
  );
}
