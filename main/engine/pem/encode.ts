import { toBase64 } from '../bytes';

/** RFC 7468's strict form; `headers` are those of RFC 1421, such as DEK-Info. */
export function encodePem(label: string, der: Uint8Array, headers: Record<string, string> = {}): string {
  const headerLines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\n`);
  const preamble = headerLines.length > 0 ? `${headerLines.join('')}\n` : '';
  const body = toBase64(der).replace(/.{1,64}/g, '$&\n');
  return `-----BEGIN ${label}-----\n${preamble}${body}-----END ${label}-----\n`;
}
