import type { FlagTable, Flags } from '../flags/flags';
import {
  FORM_FLAGS,
  GENERAL_FLAGS,
  ISSUING_FLAGS,
  NAMEOPT_FLAG,
  OUT_FLAG,
  PASSOUT_FLAG,
  RANDOM_FLAGS,
  digestFlag,
} from '../flags/shared';

export const COMMON_FLAGS = {
  ...GENERAL_FLAGS,
  new: { help: 'Make a certificate request' },
  x509: { help: 'Make a self-signed certificate' },
  in: { value: 'FILE', help: 'Read a request: to print it or, with -x509, for its subject' },
  out: OUT_FLAG,
  ...FORM_FLAGS,
  ...RANDOM_FLAGS,
} satisfies FlagTable;

export const MAKING_FLAGS = {
  config: { value: 'FILE', help: 'A configuration file, in place of OpenSSL’s stock settings' },
  section: { value: 'NAME', help: 'Its main section (default req)' },
  key: { value: 'FILE', help: 'The private key to sign with' },
  passin: { value: 'SOURCE', help: 'Its password' },
  newkey: { value: 'KIND', help: 'Make a key: rsa:BITS (default rsa:2048), ec, ec:FILE or ed25519' },
  pkeyopt: { value: 'OPTION', help: 'For it: ec_paramgen_curve:NAME or rsa_keygen_bits:BITS' },
  keyout: { value: 'FILE', help: 'Write the key here (default privkey.pem for a new key)' },
  passout: PASSOUT_FLAG,
  nodes: { help: 'Do not encrypt the key' },
  noenc: { help: 'The same as -nodes' },
  subj: { value: 'NAME', help: 'The subject, as /O=Example/CN=host.example; asked for if absent' },
  batch: { help: 'Ask nothing, and take the default subject' },
  utf8: { help: 'The subject is Unicode (the default)' },
  addext: { value: 'NAME=VALUE', help: 'An extension, such as subjectAltName=DNS:host.example; repeatable' },
  reqexts: { value: 'SECTION', help: 'The section with a request’s extensions' },
  digest: digestFlag('The hash of the signature (default SHA-256)'),
} satisfies FlagTable;

export const CERTIFICATE_FLAGS = {
  extensions: { value: 'SECTION', help: 'The section with the certificate’s extensions' },
  ...ISSUING_FLAGS,
} satisfies FlagTable;

export const PRINTING_FLAGS = {
  verify: { help: 'Check the signature' },
  pubkey: { help: 'Print the public key' },
  text: { help: 'Print everything' },
  subject: { help: 'Print the subject' },
  modulus: { help: 'Print the modulus of an RSA key' },
  nameopt: NAMEOPT_FLAG,
  noout: { help: 'Do not write the request or certificate' },
} satisfies FlagTable;

export type ReqFlags = Flags<
  | keyof typeof COMMON_FLAGS
  | keyof typeof MAKING_FLAGS
  | keyof typeof CERTIFICATE_FLAGS
  | keyof typeof PRINTING_FLAGS
>;
