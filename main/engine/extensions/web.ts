import { asBuffer, toBase64 } from '../bytes';
import type { Decoder, ExtensionTable } from './words';

const LOG_ID_BYTES = 32;

/** TLS extension types (RFC 7633 4). */
const TLS_FEATURES: Record<number, string> = {
  5: 'OCSP stapling is required',
  17: 'OCSP stapling for the whole chain is required',
};

/** RFC 6962 3.2 and 3.3: a list in TLS's encoding, each item starting with a version, a log and a time. */
const timestamps: Decoder = (value) => {
  const list = asBuffer(value.octets());
  const lines: string[] = [];
  let position = 2;
  while (position < list.length) {
    const end = position + 2 + list.readUInt16BE(position);
    const item = list.subarray(position + 2, end);
    const time = new Date(Number(item.readBigUInt64BE(1 + LOG_ID_BYTES))).toISOString();
    lines.push(`Logged at ${time} by log ${toBase64(item.subarray(1, 1 + LOG_ID_BYTES))}`);
    position = end;
  }
  if (position !== list.length) throw new RangeError('The list is cut short');
  return lines;
};

const tlsFeatures: Decoder = (value) =>
  value.sequence().map((type) => TLS_FEATURES[type.number()] ?? `TLS extension ${type.number()} is required`);

export const WEB_EXTENSIONS: ExtensionTable = {
  '1.3.6.1.4.1.11129.2.4.2': ['Certificate Transparency timestamps', timestamps],
  '1.3.6.1.4.1.11129.2.4.3': ['Precertificate', () => ['Made only for Certificate Transparency logs']],
  '1.3.6.1.5.5.7.1.12': ['Logotype'],
  '1.3.6.1.5.5.7.1.24': ['TLS features', tlsFeatures],
  '1.3.6.1.5.5.7.48.1.5': ['OCSP no check', () => ['This responder’s own revocation need not be checked']],
};
