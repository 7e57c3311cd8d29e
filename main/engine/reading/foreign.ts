import { asBuffer } from '../bytes';
import { KeyfoldError } from '../errors';

type Lookalike = [pattern: RegExp, what: string, advice: string, holdsKey?: boolean];

const HOLDS_KEY = true;

const UNPACK = 'Unpack it, and open the files inside.';
const COPY_OUT = 'Save the attachment or copy the text out of it, and open that.';
const RIGHT_FILE = 'Check that it is the right file.';
const USE_GNUPG = 'Open it with GnuPG.';
const USE_SSH_KEYGEN = 'Convert a copy with ssh-keygen -p -m PKCS8 -f FILE.';
const convertWithKeytool = (type: string): string =>
  `Convert it with keytool -importkeystore -srcstoretype ${type} -deststoretype PKCS12 and Bouncy Castle’s provider.`;

/* eslint-disable no-control-regex -- these are magic numbers, matched against the first bytes as Latin-1 */
/** @fills lookalike */
const BINARY: Lookalike[] = [
  [/^PK(\x03\x04|\x05\x06|\x07\x08)/, 'a ZIP archive or an Office document', UNPACK],
  [/^\x1f\x8b/, 'a gzip archive', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^Rar!\x1a/, 'a RAR archive', UNPACK],
  [/^(BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/, 'a compressed archive', UNPACK],
  [/^.{257}ustar[\0 ]/s, 'a tar archive', UNPACK],
  [/^%PDF-/, 'a PDF document', COPY_OUT],
  [/^\xd0\xcf\x11\xe0/, 'an Outlook message or an Office document', COPY_OUT],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture', RIGHT_FILE],
  [/^(MZ.\0|\x7fELF|\xcf\xfa\xed\xfe)/s, 'a program', RIGHT_FILE],
  [
    /^\0\0\0[\0-\x02]\0\0\0\x14/,
    'a Bouncy Castle BKS or UBER keystore',
    convertWithKeytool('BKS'),
    HOLDS_KEY,
  ],
  [
    /^\x30.{1,4}\x30.{1,4}\x30.{1,2}\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x05\x0d/s,
    'a Bouncy Castle BCFKS keystore',
    convertWithKeytool('BCFKS'),
    HOLDS_KEY,
  ],
  [
    /^\x1e\xf1\xb5\xb0/,
    'a Microsoft PVK key',
    'Convert it with openssl rsa -inform PVK, or with pvk2pfx.',
    HOLDS_KEY,
  ],
  [/^\0\0\0\0CERT/, 'a Windows serialized certificate store', 'Export it from Windows as .p7b or .pfx.'],
  [/^\x37\x48\x04\x02/, 'an IBM CMS key database', 'Export it from IBM’s key manager as PKCS#12.', HOLDS_KEY],
  [/^kych/, 'a macOS keychain', 'Export its items from Keychain Access as .p12.', HOLDS_KEY],
  [/^SQLite format 3/, 'a database, such as Firefox’s or XCA’s', 'Export from its program as PKCS#12.'],
  [/^\x03\xd9\xa2\x9a/, 'a KeePass database', COPY_OUT],
  [
    /^\0\x05\x16\x07/,
    'macOS’s metadata for another file',
    'Open the file whose name lacks the leading “._”.',
  ],
  [/^(\x95.|\x94|\xc5.?).[\x04-\x06].{4}[\x01\x11-\x16\x1b]/s, 'a PGP key', USE_GNUPG, HOLDS_KEY],
  [/^(\x99.|\x98|\xc6.?).[\x04-\x06].{4}[\x01\x11-\x16\x1b]/s, 'a PGP key', USE_GNUPG],
  [/^openssh-key-v1\0/, 'an OpenSSH private key', USE_SSH_KEYGEN, HOLDS_KEY],
];
/* eslint-enable no-control-regex */

/** @fills lookalike */
const TEXT: Lookalike[] = [
  [/BEGIN OPENSSH PRIVATE KEY/, 'an OpenSSH private key', USE_SSH_KEYGEN, HOLDS_KEY],
  [/BEGIN SSH2 ENCRYPTED PRIVATE/, 'an SSH2 private key', 'Convert it with ssh-keygen -i.', HOLDS_KEY],
  [
    /^(ssh-(rsa|dss|ed25519)|ecdsa-sha2-\S{1,20}) AAAA|BEGIN SSH2/m,
    'an OpenSSH or SSH2 key',
    'Convert it with ssh-keygen.',
  ],
  [
    /^PuTTY-User-Key-File/,
    'a PuTTY SSH key',
    'Export it from PuTTYgen as an OpenSSH key in PEM format.',
    HOLDS_KEY,
  ],
  [/BEGIN PGP PRIVATE/, 'a PGP key', USE_GNUPG, HOLDS_KEY],
  [/BEGIN PGP/, 'a PGP key or message', USE_GNUPG],
  [/^(age-encryption\.org|-----BEGIN AGE)/, 'a file encrypted with age', 'Decrypt it first.'],
  [
    /<(!doctype html|html|head|body|script|meta|form)[\s>]/i,
    'a web page (HTML)',
    'The download probably led to a sign-in or error page: sign in, and download the file again.',
  ],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the real file with git lfs pull.'],
  [/^(?=.*"kty"\s{0,9}:).*"d"\s{0,9}:/s, 'a JSON Web Key', 'Convert it to PEM first.', HOLDS_KEY],
  [/"kty"\s{0,9}:/, 'a JSON Web Key', 'Convert it to PEM first.'],
  [/^\s*<[?\w]/, 'an XML document', RIGHT_FILE],
  [/^\s*[{[]\s*["{]/, 'a JSON document', RIGHT_FILE],
];

export function notAKeystore(
  /** @fills lookalike */ lookalike: string,
  advice = RIGHT_FILE,
  holdsKey = false,
): KeyfoldError {
  return new KeyfoldError(
    'unrecognized',
    `This looks like ${lookalike}, which Keyfold does not open. ${advice}`,
    holdsKey ? { holdsKey } : {},
  );
}

function match(lookalikes: Lookalike[], head: string): KeyfoldError | undefined {
  const found = lookalikes.find(([pattern]) => pattern.test(head));
  return found && notAKeystore(found[1], found[2], found[3]);
}

export function foreignBinary(bytes: Uint8Array): KeyfoldError | undefined {
  return match(BINARY, asBuffer(bytes).toString('latin1', 0, 512));
}

export function foreignText(text: string): KeyfoldError | undefined {
  return match(TEXT, text.slice(0, 4096));
}
