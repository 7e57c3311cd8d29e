import { loadHash } from '../../engine/crypto/hash';
import type { Certificate } from '../../engine/model';
import { requireDigest } from '../../engine/pbe/lookup';
import { encodePem } from '../../engine/pem/encode';
import { type Command, type Flag, type FlagTable, type Flags, namesOf, wholeNumber } from './flags/flags';
import { warnIgnored } from './flags/ignored';
import { FORM_FLAGS, GENERAL_FLAGS, INPUT_FLAGS, NAMEOPT_FLAG, OUT_FLAG, digestFlag } from './flags/shared';
import { firstOf, mainInput, openInput } from './io/input';
import { type Part, inForm, outputForm, writeOutput } from './io/output';
import { readOptionalPassword } from './io/pass-flags';
import { separated, upperHex } from './text/hex';
import { modulusLine } from './text/key-numbers';
import { nameLine } from './text/name';
import { nameHash } from './text/name-hash';
import { type NameStyle, nameStyle } from './text/name-style';
import { openSslTime } from './text/time';

interface PrintOptions {
  style: NameStyle | undefined;
  /** As it was typed, since OpenSSL repeats it so. */
  digest: string;
}

interface Printer extends Flag {
  print(certificate: Certificate, options: PrintOptions): Part | Promise<Part>;
}

async function fingerprint({ der }: Certificate, { digest }: PrintOptions): Promise<string> {
  const hash = await loadHash(requireDigest(digest));
  return `${digest} Fingerprint=${separated(upperHex(hash(der)), ':')}\n`;
}

const startDate = ({ notBefore }: Certificate): string => `notBefore=${openSslTime(notBefore)}\n`;
const endDate = ({ notAfter }: Certificate): string => `notAfter=${openSslTime(notAfter)}\n`;
const subjectHash = ({ subject }: Certificate): string => `${nameHash(subject)}\n`;

const PRINTERS = {
  text: {
    help: 'Everything, in Keyfold’s own layout',
    print: async (certificate, { style }) =>
      (await import('./text/details')).certificateText(certificate, style),
  },
  subject: { help: 'The subject', print: ({ subject }, { style }) => nameLine('subject', subject, style) },
  issuer: { help: 'The issuer', print: ({ issuer }, { style }) => nameLine('issuer', issuer, style) },
  serial: { help: 'The serial number', print: ({ serial }) => `serial=${serial.toUpperCase()}\n` },
  startdate: { help: 'The start of validity', print: startDate },
  enddate: { help: 'The end of validity', print: endDate },
  dates: { help: 'Both', print: (certificate) => startDate(certificate) + endDate(certificate) },
  fingerprint: { help: 'The fingerprint', print: fingerprint },
  pubkey: {
    help: 'The public key, as PEM',
    print: ({ publicKey }) => encodePem('PUBLIC KEY', publicKey.spki),
  },
  modulus: { help: 'The modulus of an RSA key', print: ({ publicKey }) => modulusLine(publicKey) },
  subject_hash: { help: 'The hash that names its file in a -CApath folder', print: subjectHash },
  hash: { help: 'The same', print: subjectHash },
  issuer_hash: { help: 'The same for its issuer', print: ({ issuer }) => `${nameHash(issuer)}\n` },
} satisfies Record<string, Printer>;

const OPTIONS = {
  ...GENERAL_FLAGS,
  ...INPUT_FLAGS,
  out: OUT_FLAG,
  ...FORM_FLAGS,
  noout: { help: 'Do not write the certificate' },
  checkend: { value: 'SECONDS', help: 'Fail if the certificate expires within this time' },
  digest: digestFlag('The hash of -fingerprint (default SHA-1)'),
  nameopt: NAMEOPT_FLAG,
} satisfies FlagTable;

type X509Flags = Flags<keyof typeof OPTIONS | keyof typeof PRINTERS>;

/** In the order of the flags; one that is repeated prints once, in its last place. */
async function printed(certificate: Certificate, flags: X509Flags): Promise<Part[]> {
  if (!flags.has('fingerprint')) warnIgnored(flags, ['digest'], 'without -fingerprint');
  const options = { style: nameStyle(flags), digest: flags.value('digest') ?? 'SHA1' };
  const wanted = flags.all(...namesOf(PRINTERS)).filter((flag) => flag === flags.last(flag.name));
  return Promise.all(wanted.map(async ({ name }) => PRINTERS[name].print(certificate, options)));
}

async function run(flags: X509Flags): Promise<0 | 1> {
  const form = outputForm(flags);
  const checkend = flags.value('checkend');
  const seconds = checkend === undefined ? undefined : Number(wholeNumber(checkend, '-checkend'));
  const password = await readOptionalPassword(flags.value('passin'));
  const certificate = firstOf(
    await openInput({ ...mainInput(flags, password), skipKeys: true }),
    'certificates',
  );

  const parts = await printed(certificate, flags);
  const expires = seconds !== undefined && Date.parse(certificate.notAfter) <= Date.now() + seconds * 1000;
  if (seconds !== undefined) parts.push(`Certificate will ${expires ? '' : 'not '}expire\n`);
  else if (!flags.has('noout')) parts.push(inForm(form, 'CERTIFICATE', certificate.der));
  await writeOutput({ path: flags.value('out'), parts });
  return expires ? 1 : 0;
}

export const x509: Command = {
  summary: 'Print or convert the first certificate in a file.',
  sections: { Options: OPTIONS, 'What to print, in the order given': PRINTERS },
  run,
};
