import type { ExportFormat } from '../export-model';

export interface FormatInfo {
  label: string;
  /** Without the dot. */
  extension: string;
  /** Whether a private key goes into it, if there is one. */
  holdsKey: boolean;
  text: boolean;
}

/** @shown */
export const EXPORT_FORMATS: Record<ExportFormat, FormatInfo> = {
  pfx: { label: 'PFX (PKCS#12)', extension: 'pfx', holdsKey: true, text: false },
  pem: { label: 'Key, certificate and chain (PEM)', extension: 'pem', holdsKey: true, text: true },
  pkcs8: { label: 'Private key (PKCS#8, PEM)', extension: 'key', holdsKey: true, text: true },
  'pkcs8-der': { label: 'Private key (PKCS#8, DER)', extension: 'p8', holdsKey: true, text: false },
  key: { label: 'Private key (PKCS#1 or SEC 1, PEM)', extension: 'key', holdsKey: true, text: true },
  pub: { label: 'Public key (PEM)', extension: 'pub', holdsKey: false, text: true },
  cert: { label: 'Certificate (PEM)', extension: 'crt', holdsKey: false, text: true },
  'cert-der': { label: 'Certificate (DER)', extension: 'cer', holdsKey: false, text: false },
  chain: { label: 'Certificate and chain (PEM)', extension: 'pem', holdsKey: false, text: true },
  p7b: { label: 'Certificate and chain (PKCS#7)', extension: 'p7b', holdsKey: false, text: false },
  jks: { label: 'Java keystore (JKS)', extension: 'jks', holdsKey: true, text: false },
  csr: { label: 'Certificate request (PEM)', extension: 'csr', holdsKey: false, text: true },
};

/** Java's password-based keys take nothing else, and other systems disagree on how to encode the rest. */
export function isPrintableAscii(password: string): boolean {
  return /^[\x20-\x7e]*$/.test(password);
}
