import { toBase64 } from '../bytes';
import { readSignedTimestamps } from '../x509/extension-values';
import type { Decoder, ExtensionTable } from './words';

/** TLS extension types (RFC 7633 4). @shown */
const TLS_FEATURES: Record<number, string> = {
  5: 'OCSP stapling is required',
  17: 'OCSP stapling for the whole chain is required',
};

/** @shown */
const timestamps: Decoder = (value) =>
  readSignedTimestamps(value).map(({ time, logId }) => `Logged at ${time} by log ${toBase64(logId)}`);

/** @shown */
const tlsFeatures: Decoder = (value) =>
  value.sequence().map((type) => TLS_FEATURES[type.number()] ?? `TLS extension ${type.number()} is required`);

/** @shown */
export const WEB_EXTENSIONS: ExtensionTable = {
  '1.3.6.1.4.1.11129.2.4.2': ['Certificate Transparency timestamps', timestamps],
  '1.3.6.1.4.1.11129.2.4.3': ['Precertificate', () => ['Made only for Certificate Transparency logs']],
  '1.3.6.1.5.5.7.1.12': ['Logotype'],
  '1.3.6.1.5.5.7.1.24': ['TLS features', tlsFeatures],
  '1.3.6.1.5.5.7.48.1.5': ['OCSP no check', () => ['This responder’s own revocation need not be checked']],
};
