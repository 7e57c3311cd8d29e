import type { FlagTable, Flags } from '../flags/flags';
import {
  CIPHER_FLAG,
  GENERAL_FLAGS,
  INPUT_FLAGS,
  OUT_FLAG,
  PASSOUT_FLAG,
  RANDOM_FLAGS,
  TRUST_FLAGS,
} from '../flags/shared';

export const COMMON_FLAGS = {
  ...GENERAL_FLAGS,
  ...INPUT_FLAGS,
  out: OUT_FLAG,
  passout: PASSOUT_FLAG,
  password: { value: 'SOURCE', help: 'The password of the PKCS#12 file, read or written' },
  pass: { value: 'SOURCE', help: 'The old spelling of -password' },
  twopass: { help: 'Ask for a separate MAC password' },
  nokeys: { help: 'Leave out private keys' },
  nocerts: { help: 'Leave out certificates' },
  noout: { help: 'Leave out both' },
  legacy: { help: 'Write 3DES keys, RC2-40 certificates and a SHA-1 MAC; never needed for reading' },
  export: { help: 'Make a PKCS#12 file' },
  ...RANDOM_FLAGS,
} satisfies FlagTable;

export const READ_FLAGS = {
  info: { help: 'Describe the structure and the algorithms on standard error' },
  nomacver: { help: 'Do not verify the MAC' },
  clcerts: { help: 'Only the certificates that have a key' },
  cacerts: { help: 'Only the other certificates' },
  cipher: CIPHER_FLAG,
  nodes: { help: 'Do not encrypt private keys' },
  noenc: { help: 'The same as -nodes' },
} satisfies FlagTable;

export const KEY_ATTRIBUTE_FLAGS = {
  CSP: { value: 'NAME', help: 'The Windows cryptographic provider for the key' },
  LMK: { help: 'Mark the key for the machine’s key set on Windows' },
  keyex: { help: 'Mark the key for key exchange on Windows' },
  keysig: { help: 'Mark the key for signing only on Windows' },
} satisfies FlagTable;

export const EXPORT_FLAGS = {
  inkey: { value: 'FILE', help: 'The private key, if it is not in -in' },
  certfile: { value: 'FILE', help: 'More certificates to add' },
  passcerts: { value: 'SOURCE', help: 'The password of -certfile and -untrusted' },
  chain: { help: 'Add the whole chain, up to a trusted root' },
  ...TRUST_FLAGS,
  name: { value: 'NAME', help: 'The friendly name of the key and its certificate' },
  caname: { value: 'NAME', help: 'The friendly name of the next other certificate; repeatable' },
  jdktrust: {
    value: 'USAGE',
    help: 'Make a trust store for Java, without keys; USAGE is anyExtendedKeyUsage',
  },
  ...KEY_ATTRIBUTE_FLAGS,
  keypbe: { value: 'NAME', help: 'For the key: a cipher (default AES-256-CBC), a PBE-... scheme or NONE' },
  certpbe: { value: 'NAME', help: 'The same for the certificates' },
  descert: { help: 'The same as -certpbe PBE-SHA1-3DES' },
  macalg: { value: 'HASH', help: 'The hash of the MAC (default sha256)' },
  iter: { value: 'COUNT', help: 'Iterations for encryption and the MAC (default 2048)' },
  noiter: { help: 'One iteration for encryption' },
  maciter: { help: 'Iterate the MAC (the default)' },
  nomaciter: { help: 'One iteration for the MAC' },
  nomac: { help: 'No MAC and, unless -certpbe is given, clear certificates' },
} satisfies FlagTable;

export type Pkcs12Flags = Flags<
  keyof typeof COMMON_FLAGS | keyof typeof READ_FLAGS | keyof typeof EXPORT_FLAGS
>;
