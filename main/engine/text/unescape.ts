import { decodeUtf8OrLatin1 } from './decode';

const ENTITIES: Record<string, string> = { nbsp: ' ', gt: '>', quot: '"', apos: "'", plus: '+', sol: '/' };

function fromHexRun(run: string): string {
  return decodeUtf8OrLatin1(Buffer.from(run.replace(/[%=]/g, ''), 'hex'));
}

function fromCode(digits: string, radix: number): string {
  return String.fromCharCode(parseInt(digits, radix));
}

/** None of these patterns occurs inside base64, so undoing them cannot harm text that never had them. */
const ESCAPES: [RegExp, (match: string, group: string) => string][] = [
  // Quoted-printable mail (RFC 2045 6.7)
  [/=\r?\n/g, () => ''],
  [/(?:=[0-9A-F]{2}){1,96}/g, fromHexRun],
  // URLs and HTTP headers, encoded once or twice
  [/%25(?=[0-9a-f]{2})/gi, () => '%'],
  [/(?:%[0-9a-f]{2}){1,96}/gi, fromHexRun],
  // JSON, YAML, .env and .properties files, source code, PowerShell
  [/\\{1,8}u([0-9a-f]{4})/gi, (_, digits) => fromCode(digits, 16)],
  [/(?:\\{1,8}|(?<!`)`)[nr]/g, () => '\n'],
  [/\\{1,8}t/g, () => ' '],
  // HTML and XML
  [/<\/?(?:br|p|div|span|pre|code)\b[^<>]{0,400}>/gi, () => '\n'],
  [/&#(\d{1,5});/g, (_, digits) => fromCode(digits, 10)],
  [/&#x([0-9a-f]{1,4});/gi, (_, digits) => fromCode(digits, 16)],
  [/&(nbsp|gt|quot|apos|plus|sol);/g, (_, name) => ENTITIES[name] ?? ''],
  // String literals joined by + in source code
  [/["']\s{0,80}\+\s{0,80}["']/g, () => ''],
];

/** Undoes what mail, URLs, configuration files and web pages do to base64 and the lines around it. */
export function unescapeText(text: string): string {
  return ESCAPES.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);
}
