import type { FlagTable, Flags } from '../flags/flags';
import {
  FORM_FLAGS,
  GENERAL_FLAGS,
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
  key: { value: 'FILE', help: 'The private key to sign with' },
  passin: { value: 'SOURCE', help: 'Its password' },
  newkey: { value: 'KIND', help: 'Make a key: rsa:BITS (default rsa:2048), ec or ed25519' },
  pkeyopt: { value: 'OPTION', help: 'For it: ec_paramgen_curve:NAME or rsa_keygen_bits:BITS' },
  keyout: { value: 'FILE', help: 'Write the key here (default privkey.pem for a new key)' },
  passout: PASSOUT_FLAG,
  nodes: { help: 'Do not encrypt the key' },
  noenc: { help: 'The same as -nodes' },
  subj: { value: 'NAME', help: 'The subject, as /O=Example/CN=host.example; asked for if absent' },
  batch: { help: 'Ask nothing, and take the default subject' },
  utf8: { help: 'The subject is Unicode (the default)' },
  addext: { value: 'NAME=VALUE', help: 'An extension, such as subjectAltName=DNS:host.example; repeatable' },
  digest: digestFlag('The hash of the signature (default SHA-256)'),
  days: { value: 'COUNT', help: 'With -x509: days of validity (default 30)' },
  set_serial: { value: 'NUMBER', help: 'With -x509: the serial number (default random)' },
} satisfies FlagTable;

export const PRINTING_FLAGS = {
  verify: { help: 'Check the signature' },
  pubkey: { help: 'Print the public key' },
  text: { help: 'Print everything, in Keyfold’s own layout' },
  subject: { help: 'Print the subject' },
  modulus: { help: 'Print the modulus of an RSA key' },
  nameopt: NAMEOPT_FLAG,
  noout: { help: 'Do not write the request or certificate' },
} satisfies FlagTable;

export type ReqFlags = Flags<
  keyof typeof COMMON_FLAGS | keyof typeof MAKING_FLAGS | keyof typeof PRINTING_FLAGS
>;
