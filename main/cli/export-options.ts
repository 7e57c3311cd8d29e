// The options that `export` and `convert` share.

import type { ExportChoices, OutputFormat, PasswordChoice } from '../actions/choices';
import { type ChooseDestination, refuseToOverwrite } from '../actions/export/delivery';
import { takesKey } from '../actions/export/outputs';
import type { ExportReport } from '../actions/export/run';
import { EXPORT_FORMATS } from '../engine/export/formats';
import { PASSIN_OPTION, UsageError, type Values, atMostOne, oneOf } from './arguments';
import { complain, warn } from './output';
import { newPassword } from './password-prompts';

export const FILE_FORMATS = [...Object.keys(EXPORT_FORMATS), 'server-files'] as OutputFormat[];

export const EXPORT_OPTIONS = {
  format: { value: 'F', help: 'The format to write' },
  out: { value: 'FILE', help: 'Where to write: - is standard output; server-files takes a folder' },
  ...PASSIN_OPTION,
  passout: { value: 'SRC', help: 'The password that protects the output' },
  unencrypted: { help: 'Write the private key without a password' },
  'generate-password': { help: 'Protect the output with a random password; needs --save-password' },
  'save-password': { value: 'NAME', help: 'Save the output’s password in the OS keychain, as keychain:NAME' },
  profile: {
    value: 'P',
    help: 'modern (the default), or compatible for older systems, macOS, iOS and Android',
  },
  name: { value: 'TEXT', help: 'The friendly name or alias in the output, in place of its own' },
  'no-chain': { help: 'Leave out the issuers' },
  'no-root': { help: 'Leave out the root' },
  force: { help: 'Overwrite an existing file or keychain item' },
} as const;

type ExportValues = Values<typeof EXPORT_OPTIONS> & { 'keep-password'?: boolean };

export interface ExportPlan {
  /** Asks for the output's password only if a key will be written. */
  choices(hasKey: boolean): Promise<ExportChoices>;
  choose: ChooseDestination;
}

async function passwordChoice(values: ExportValues, needed: boolean): Promise<PasswordChoice> {
  if (values['generate-password']) return { kind: 'generated', each: false };
  if (values['keep-password']) return { kind: 'kept' };
  if (values.unencrypted || (!needed && values.passout === undefined)) return { kind: 'none' };
  const withoutTerminal =
    'This output needs a password: give --passout, or --unencrypted to write the key in clear.';
  return {
    kind: 'typed',
    value: await newPassword(values.passout, 'Password for the output: ', withoutTerminal),
  };
}

/** Checks the options before any slow work or prompt. With `each`, every entry gets a file in a folder. */
export function planExport(values: ExportValues, formats: OutputFormat[], each = false): ExportPlan {
  const format = oneOf('--format', values.format, formats);
  const profile = oneOf('--profile', values.profile ?? 'modern', ['modern', 'compatible']);
  const { out, force: overwrite = false } = values;
  if (!out) throw new UsageError('--out is missing.');
  atMostOne(values, 'passout', 'unencrypted', 'generate-password', 'keep-password');
  atMostOne(values, 'unencrypted', 'save-password');
  if (values['generate-password'] && values['save-password'] === undefined) {
    throw new UsageError('--generate-password needs --save-password, or the password would be lost.');
  }
  if (!takesKey(format) && values['save-password'] !== undefined)
    throw new UsageError(`The ${format} format gets no password to save.`);
  const needsFolder = each || format === 'server-files';
  if (needsFolder && out === '-')
    throw new UsageError(`${each ? '--each' : format} needs a folder for --out.`);
  if (!overwrite && !needsFolder) refuseToOverwrite(out);
  return {
    choices: async (hasKey) => ({
      format,
      profile,
      includeChain: !values['no-chain'],
      includeRoot: !values['no-root'],
      friendlyName: values.name,
      grouping: each ? 'file-each' : 'one-file',
      password: await passwordChoice(values, hasKey && takesKey(format)),
      keychainName: values['save-password'],
    }),
    choose: async ({ kind }) => (kind === 'file' ? { file: out, overwrite } : { folder: out, overwrite }),
  };
}

/** Prints the warnings and failures, and returns the exit status. */
export function reportExport(report: ExportReport | null): number {
  const results = report?.results ?? [];
  for (const { name, warnings, error } of results) {
    for (const warning of warnings) warn(results.length > 1 ? `${name}: ${warning}` : warning);
    if (error) complain(`${name}: ${error.message}`);
  }
  return report?.keychainFailed || results.some(({ error }) => error) ? 1 : 0;
}
