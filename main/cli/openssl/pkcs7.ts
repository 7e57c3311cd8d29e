import { readLimited } from '../../actions/input-file';
import { toDer } from '../../engine/asn1/canonical';
import { Asn1 } from '../../engine/asn1/reader';
import { KeyfoldError } from '../../engine/errors';
import type { Certificate } from '../../engine/model';
import { encodePem } from '../../engine/pem/encode';
import { writePkcs7 } from '../../engine/pkcs7/write';
import { splitFile } from '../../engine/reading/split';
import { warn } from '../output';
import { type Command, type FlagTable, type Flags, UsageError } from './flags/flags';
import { warnIgnored } from './flags/ignored';
import { FORM_FLAGS, GENERAL_FLAGS, INPUT_FLAGS, OUT_FLAG } from './flags/shared';
import { inputName, mainInput, openInput, readCertificates } from './io/input';
import { type Part, inForm, outputForm, printedText, writeOutput } from './io/output';
import { certificateText } from './text/details';
import { nameLine } from './text/name';

const READ_FLAGS = {
  ...GENERAL_FLAGS,
  in: INPUT_FLAGS.in,
  out: OUT_FLAG,
  ...FORM_FLAGS,
  print_certs: { help: 'Write its certificates as PEM, each under its subject and issuer' },
  text: { help: 'With -print_certs: print everything about each' },
  noout: { help: 'Do not write the file or its certificates' },
} satisfies FlagTable;

const WRITE_FLAGS = {
  ...GENERAL_FLAGS,
  nocrl: { help: 'Required: the file holds no revocation list' },
  certfile: { value: 'FILE', help: 'The certificates; repeatable' },
  out: OUT_FLAG,
  outform: FORM_FLAGS.outform,
} satisfies FlagTable;

type ReadFlags = Flags<keyof typeof READ_FLAGS>;

function listed(certificate: Certificate, flags: ReadFlags): Part {
  const { subject, issuer, der } = certificate;
  const heading = flags.has('text')
    ? certificateText(certificate, new Set())
    : nameLine('subject', subject) + nameLine('issuer', issuer);
  return printedText(
    `${heading}${flags.has('noout') ? '' : encodePem('CERTIFICATE', der)}\n`,
    flags.value('out'),
  );
}

async function read(flags: ReadFlags): Promise<0> {
  const form = outputForm(flags);
  const options = mainInput(flags, undefined);
  const bytes = readLimited(options.path ?? '-');
  const parts: Part[] = [];
  if (flags.has('print_certs')) {
    const { certificates, others, name } = await openInput({ ...options, skipKeys: true }, bytes);
    if (others.some(({ kind }) => kind === 'crl'))
      warn(`${name} also holds revocation lists, which are not printed`);
    parts.push(...certificates.map((certificate) => listed(certificate, flags)));
  } else {
    warnIgnored(flags, ['text'], 'without -print_certs');
    const [message] = splitFile(bytes).flatMap((item) => (item.kind === 'pkcs7' ? [item.bytes] : []));
    if (!message)
      throw new KeyfoldError(
        'not-found',
        `${inputName(options.path)} is not PKCS#7. To make such a file, use keyfold crl2pkcs7 -nocrl.`,
      );
    if (!flags.has('noout')) parts.push(inForm(form, 'PKCS7', toDer(Asn1.parse(message))));
  }
  await writeOutput({ path: flags.value('out'), parts });
  return 0;
}

async function write(flags: Flags<keyof typeof WRITE_FLAGS>): Promise<0> {
  if (!flags.has('nocrl'))
    throw new UsageError('Keyfold puts only certificates in a PKCS#7 file. Add -nocrl.');
  const form = outputForm(flags);
  const certificates: Certificate[] = [];
  for (const path of flags.values('certfile')) certificates.push(...(await readCertificates({ path })));
  await writeOutput({
    path: flags.value('out'),
    parts: [inForm(form, 'PKCS7', writePkcs7(certificates.map(({ der }) => der)))],
  });
  return 0;
}

export const pkcs7: Command = {
  summary: 'Convert a PKCS#7 file (.p7b), or take its certificates out.',
  sections: { Options: READ_FLAGS },
  run: read,
};

export const crl2pkcs7: Command = {
  summary: 'Put certificates in a PKCS#7 file (.p7b).',
  sections: { Options: WRITE_FLAGS },
  run: write,
};
