import type { Certificate } from '../../../engine/model';
import { type Command, UsageError, namesOf, wholeNumber } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { readFirstCertificate } from '../io/first-certificate';
import { firstOf, mainInput, openInput } from '../io/input';
import {
  type Output,
  type Part,
  inForm,
  isStandardStream,
  outputForm,
  printedText,
  writeOutput,
} from '../io/output';
import { readOptionalPassword } from '../io/pass-flags';
import { CERTIFICATE_PARTS, type CertificatePart } from '../text/details';
import { nameStyle } from '../text/name-style';
import { TIME_FORMATS } from '../text/time';
import { OPTIONS, SIGNING_FLAGS, type X509Flags } from './flags';
import { PRINTERS } from './printers';

interface Result {
  certificate: Certificate;
  /** What is written in place of the certificate. */
  request?: Uint8Array;
  outputs?: Output[];
}

async function obtain(flags: X509Flags): Promise<Result> {
  if (flags.has('req') && flags.has('x509toreq')) throw new UsageError('Give either -req or -x509toreq.');
  const password = await readOptionalPassword(flags.value('passin'));
  const onlyPrints = !flags.has('req', 'x509toreq', 'signkey', 'key', 'CA');
  const bytes = onlyPrints && isStandardStream(flags.value('in')) ? await readFirstCertificate() : undefined;
  const input = await openInput({ ...mainInput(flags, password), skipKeys: true }, bytes);
  if (flags.has('req'))
    return (await import('./sign')).signInput(
      firstOf(input, 'requests', 'For a certificate, leave out -req.'),
      flags,
      password,
    );
  const certificate = firstOf(
    input,
    'certificates',
    input.requests.length > 0 ? 'To sign it, add -req.' : undefined,
  );
  if (flags.has('x509toreq'))
    return {
      certificate,
      request: (await (await import('./sign')).requestFrom(certificate, flags, password)).der,
    };
  if (flags.has('signkey', 'key', 'CA'))
    return (await import('./sign')).signInput(certificate, flags, password);
  warnIgnored(flags, namesOf(SIGNING_FLAGS), 'without -signkey or -CA');
  if (!flags.has('fingerprint')) warnIgnored(flags, ['digest'], 'without -fingerprint');
  return { certificate };
}

function omittedParts(certopts: string[]): CertificatePart[] {
  return certopts
    .flatMap((list) => list.split(','))
    .flatMap((word) => {
      const option = word.trim().toLowerCase();
      if (option === 'ext_default') return [];
      const part = CERTIFICATE_PARTS.find((name) => `no_${name}` === option);
      if (part) return [part];
      throw new UsageError(`-certopt takes ${CERTIFICATE_PARTS.map((name) => `no_${name}`).join(', ')}.`);
    });
}

async function run(flags: X509Flags): Promise<0 | 1> {
  const [form, path] = [outputForm(flags), flags.value('out')];
  const checkend = flags.value('checkend');
  const seconds = checkend === undefined ? undefined : Number(wholeNumber(checkend, '-checkend'));
  const time = TIME_FORMATS.get(flags.value('dateopt')?.toLowerCase() ?? 'rfc_822');
  if (!time) throw new UsageError('-dateopt takes rfc_822 or iso_8601.');
  const omitted = omittedParts(flags.values('certopt'));
  const options = { style: nameStyle(flags), digest: flags.value('digest') ?? 'SHA1', time, omitted };
  const { certificate, request, outputs = [] } = await obtain(flags);

  const parts: Part[] = request && !flags.has('noout') ? [inForm(form, 'CERTIFICATE REQUEST', request)] : [];
  // In the order of the flags; one that is repeated prints once, in its last place.
  for (const { name, value } of flags
    .all(...namesOf(PRINTERS))
    .filter((flag) => flag === flags.last(flag.name)))
    parts.push(printedText(await PRINTERS[name].print(certificate, { ...options, value }), path));
  const expires = seconds !== undefined && Date.parse(certificate.notAfter) <= Date.now() + seconds * 1000;
  if (seconds !== undefined) parts.push(`Certificate will ${expires ? '' : 'not '}expire\n`);
  else if (!request && !flags.has('noout')) parts.push(inForm(form, 'CERTIFICATE', certificate.der));
  await writeOutput(...outputs, { path, parts });
  return expires ? 1 : 0;
}

export const x509: Command = {
  summary: 'Print, convert or sign the first certificate in a file, or sign a request.',
  sections: { Options: OPTIONS, 'What to print, in the order given': PRINTERS, Signing: SIGNING_FLAGS },
  run,
};
