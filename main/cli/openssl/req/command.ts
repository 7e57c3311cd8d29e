import { resolve } from 'node:path';
import { KeyfoldError } from '../../../engine/errors';
import type { CertificateRequest } from '../../../engine/model';
import { encodePem } from '../../../engine/pem/encode';
import { checkSignature } from '../../../engine/x509/signature';
import { type Command, UsageError, namesOf } from '../flags/flags';
import { firstOf, mainInput, openInput } from '../io/input';
import { tell } from '../../output';
import { warnIgnored } from '../flags/ignored';
import { type Output, inForm, outputForm, printedText, writeOutput } from '../io/output';
import { modulusLine } from '../text/key-numbers';
import { nameLine } from '../text/name';
import { type NameStyle, nameStyle } from '../text/name-style';
import { CERTIFICATE_FLAGS, COMMON_FLAGS, MAKING_FLAGS, PRINTING_FLAGS, type ReqFlags } from './flags';
import { type Made, make } from './make';

async function obtain(flags: ReqFlags): Promise<Made> {
  const readRequest = async (): Promise<CertificateRequest> =>
    firstOf(
      await openInput({ ...mainInput(flags, undefined), skipKeys: true }),
      'requests',
      'To make one, add -new.',
    );
  if (flags.has('x509', 'CA') && flags.has('in') && !flags.has('new')) return make(flags, readRequest);
  if (flags.has('new', 'newkey', 'x509', 'CA')) {
    warnIgnored(flags, ['in', 'inform'], 'as a new request or certificate is made');
    return make(flags);
  }
  if (flags.has('subj', 'addext')) throw new UsageError('-subj and -addext need -new or -x509.');
  warnIgnored(flags, namesOf({ ...MAKING_FLAGS, ...CERTIFICATE_FLAGS }), 'without -new or -x509');
  return { item: await readRequest() };
}

async function verify({ der, publicKey }: Made['item']): Promise<void> {
  const verdict = await checkSignature(der, publicKey);
  if (verdict === 'verified') return tell('Certificate request self-signature verify OK');
  throw verdict === 'failed'
    ? new KeyfoldError('damaged', 'Certificate request self-signature verify failure. Ask for a new request.')
    : new KeyfoldError(
        'unsupported',
        `Keyfold cannot check this signature (${publicKey.label}). Leave out -verify.`,
      );
}

/** In OpenSSL's order, whatever that of the flags. */
async function printed(item: Made['item'], flags: ReqFlags, style: NameStyle | undefined): Promise<string> {
  const parts: string[] = [];
  if (flags.has('pubkey')) parts.push(encodePem('PUBLIC KEY', item.publicKey.spki));
  if (flags.has('text')) {
    const { certificateText, requestText } = await import('../text/details');
    parts.push('issuer' in item ? certificateText(item, style) : requestText(item, style));
  }
  if (flags.has('subject')) parts.push(nameLine('subject', item.subject, style));
  if (flags.has('modulus')) parts.push(modulusLine(item.publicKey));
  return parts.join('');
}

/** Recipes name one file for both, to get the key and then the certificate in it. */
function together(key: Output, rest: Output): Output[] {
  const isOneFile = resolve(key.path ?? '-') === resolve(rest.path ?? '-');
  return isOneFile ? [{ ...key, parts: [...key.parts, ...rest.parts] }] : [key, rest];
}

async function run(flags: ReqFlags): Promise<0 | 1> {
  const form = outputForm(flags);
  const style = nameStyle(flags);
  const { item, keyOutput } = await obtain(flags);
  if (flags.has('verify')) await verify(item);
  const parts = [printedText(await printed(item, flags, style), flags.value('out'))];
  if (!flags.has('noout'))
    parts.push(inForm(form, 'issuer' in item ? 'CERTIFICATE' : 'CERTIFICATE REQUEST', item.der));
  const output = { path: flags.value('out'), parts };
  await writeOutput(...(keyOutput ? together(keyOutput, output) : [output]));
  return 0;
}

export const req: Command = {
  summary: 'Make or print a certificate request, or make a certificate.',
  sections: {
    Options: COMMON_FLAGS,
    'With -new or -x509': MAKING_FLAGS,
    'With -x509': CERTIFICATE_FLAGS,
    Printing: PRINTING_FLAGS,
  },
  run,
};
