import { toFailure } from '../../../engine/errors';
import type { Certificate } from '../../../engine/model';
import { tell } from '../../output';
import { type Command, type FlagTable, type Flags, UsageError, wholeNumber } from '../flags/flags';
import { GENERAL_FLAGS, NAMEOPT_FLAG, TRUST_FLAGS } from '../flags/shared';
import { firstOf, openInput, readCertificates } from '../io/input';
import { printedText, tellPrinted, writeOutput } from '../io/output';
import { printName } from '../text/name';
import { DEFAULT_STYLE, nameStyle } from '../text/name-style';
import { PURPOSES } from '../x509/purposes';
import { type Terms, chainOf, faultsOf } from './faults';
import { trustedCertificates } from './trust';

const FLAGS = {
  ...GENERAL_FLAGS,
  ...TRUST_FLAGS,
  trusted: { value: 'FILE', help: 'Trust these certificates and no others; repeatable' },
  partial_chain: { help: 'Let a trusted certificate that is no root end the chain' },
  purpose: { value: 'NAME', help: 'What it must be fit for, such as sslclient or sslserver' },
  attime: { value: 'SECONDS', help: 'Check the dates against this Unix time' },
  no_check_time: { help: 'Do not check the dates' },
  show_chain: { help: 'Print the chain that was found' },
  nameopt: NAMEOPT_FLAG,
  verbose: { help: 'No effect' },
} satisfies FlagTable;

type VerifyFlags = Flags<keyof typeof FLAGS>;

async function readAll(paths: string[]): Promise<Certificate[]> {
  const certificates: Certificate[] = [];
  for (const path of paths) certificates.push(...(await readCertificates({ path })));
  return certificates;
}

async function termsOf(flags: VerifyFlags): Promise<Terms> {
  const [name, seconds] = [flags.value('purpose'), flags.value('attime')];
  const purpose = PURPOSES.find((each) => each.name === name);
  if (name !== undefined && !purpose)
    throw new UsageError(`-purpose takes ${PURPOSES.map((each) => each.name).join(', ')}.`);
  if (flags.has('trusted') && flags.has('CAfile', 'CApath'))
    throw new UsageError('Give -trusted, or -CAfile and -CApath.');
  const date = seconds === undefined ? new Date() : new Date(Number(wholeNumber(seconds, '-attime')) * 1000);
  if (!(date.getTime() >= 0 && date.getUTCFullYear() <= 9999))
    throw new UsageError('-attime takes seconds since 1970.');
  return {
    trusted: flags.has('trusted') ? await readAll(flags.values('trusted')) : await trustedCertificates(flags),
    untrusted: await readAll(flags.values('untrusted')),
    time: flags.has('no_check_time') && seconds === undefined ? undefined : date.toISOString(),
    purpose,
    acceptsPartial: flags.has('partial_chain'),
  };
}

/** As in OpenSSL, only a file's first certificate is verified, and the rest of the file is not used. */
async function verifyFile(path: string | undefined, terms: Terms, flags: VerifyFlags): Promise<boolean> {
  const style = nameStyle(flags) ?? DEFAULT_STYLE;
  const nameOf = ({ subject }: Certificate): string => printName(subject.der, style, 0).replace(/^\n/, '');
  const links = await chainOf(firstOf(await openInput({ path, skipKeys: true }), 'certificates'), terms);
  const faults = await faultsOf(links, terms);
  for (const { certificate, number, depth, text } of faults) {
    tellPrinted(`${nameOf(certificate)}\n`);
    tell(`error ${number} at ${depth} depth lookup: ${text}`);
  }
  if (faults.length > 0) {
    tell(`error ${path ?? 'stdin'}: verification failed`);
    return false;
  }
  const lines = links.map(
    ({ certificate, isTrusted }, depth) =>
      `depth=${depth}: ${nameOf(certificate)}${isTrusted ? '' : ' (untrusted)'}\n`,
  );
  const chain = flags.has('show_chain') ? `Chain:\n${lines.join('')}` : '';
  await writeOutput({ parts: [`${path ?? 'stdin'}: OK\n`, printedText(chain, undefined)] });
  return true;
}

async function run(flags: VerifyFlags): Promise<0 | 2> {
  const terms = await termsOf(flags);
  let status: 0 | 2 = 0;
  for (const path of flags.operands.length > 0 ? flags.operands : [undefined]) {
    const isGood = await verifyFile(path, terms, flags).catch((error: unknown) =>
      tell(`verify: ${toFailure(error).message}`),
    );
    if (!isGood) status = 2;
  }
  return status;
}

export const verify: Command = {
  summary:
    'Check that certificates lead to a trusted root. Revocation is not checked: keyfold check does that.',
  sections: { Options: FLAGS },
  operand: 'FILE...',
  run,
};
