import type { FlagTable, Flags } from '../flags/flags';
import {
  FORM_FLAGS,
  GENERAL_FLAGS,
  INPUT_FLAGS,
  ISSUING_FLAGS,
  NAMEOPT_FLAG,
  OUT_FLAG,
  digestFlag,
} from '../flags/shared';
import type { PRINTERS } from './printers';

export const OPTIONS = {
  ...GENERAL_FLAGS,
  ...INPUT_FLAGS,
  out: OUT_FLAG,
  ...FORM_FLAGS,
  noout: { help: 'Do not write the certificate' },
  checkend: { value: 'SECONDS', help: 'Fail if the certificate expires within this time' },
  digest: digestFlag('The hash of -fingerprint (default SHA-1) and of a signature (default SHA-256)'),
  nameopt: NAMEOPT_FLAG,
  certopt: { value: 'LIST', help: 'What -text leaves out, such as no_pubkey,no_sigdump' },
  dateopt: { value: 'FORM', help: 'How to print dates: rfc_822 (default) or iso_8601' },
} satisfies FlagTable;

export const SIGNING_FLAGS = {
  req: { help: 'Read a certificate request, and sign it' },
  x509toreq: { help: 'Write a request for the same subject, signed with -signkey' },
  signkey: { value: 'FILE', help: 'Make the certificate self-signed, with this key' },
  key: { value: 'FILE', help: 'The same as -signkey' },
  ...ISSUING_FLAGS,
  CAserial: { value: 'FILE', help: 'The authority’s last serial number (default ca.srl for ca.crt)' },
  CAcreateserial: { help: 'Make that file if it is not there' },
  extfile: { value: 'FILE', help: 'A configuration file with the extensions to add' },
  extensions: { value: 'SECTION', help: 'The section that holds them' },
  clrext: { help: 'Drop the extensions of a certificate that is signed again' },
  subj: { value: 'NAME', help: 'Another subject, as /O=Example/CN=host.example' },
} satisfies FlagTable;

export type X509Flags = Flags<keyof typeof OPTIONS | keyof typeof SIGNING_FLAGS | keyof typeof PRINTERS>;
