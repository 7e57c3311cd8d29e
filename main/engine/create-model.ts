import type { DecodedExtension } from './export-model';

export type KeyKind = 'rsa-2048' | 'rsa-3072' | 'rsa-4096' | 'p-256' | 'p-384' | 'ed25519';

/** An authority signs other certificates, and has no other purpose. */
export type Purpose = 'client' | 'server' | 'email' | 'code-signing' | 'authority';

/** A certificate or request as the user typed it. An empty string is a field left out. */
export interface CertificateForm {
  commonName: string;
  organization: string;
  organizationalUnit: string;
  locality: string;
  state: string;
  country: string;
  email: string;
  /** Subject attributes without a field of their own, such as the serialNumber of a certificate being renewed. */
  otherAttributes: { type: string; value: string }[];
  /** Host names, IP addresses, e-mail addresses or URIs, told apart by their shape or a `DNS:`-style prefix. */
  altNames: string[];
  purposes: Purpose[];
  keyKind: KeyKind;
  /** Unused for a request. */
  days: number;
  /** The subject being renewed, as base64 DER. It keeps the order and the encoding of what the user leaves alone. */
  originalSubject?: string;
}

/** A message for each field that is wrong. */
export type FormProblems = Partial<Record<keyof CertificateForm, string>>;

export interface RequestedExtension extends DecodedExtension {
  /** `usual` for names and usages; `never` for what would make an authority, and for what the signer works out. */
  copying: 'usual' | 'optional' | 'never';
}

/** What goes into the certificate for a request, beside the request's subject and key. */
export interface RequestChoices {
  /** The OIDs of the request's extensions to take over. */
  copy: string[];
  /** Empty if the request's extended key usage is copied. */
  purposes: Purpose[];
  /** Empty if the request's are copied. */
  altNames: string[];
  days: number;
}
