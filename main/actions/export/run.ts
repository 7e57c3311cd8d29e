// Every export, whether of entries of the library, of converted files or of a PFX that was put together.

import { KeyfoldError, toFailure } from '../../engine/errors';
import { safeStem } from '../../files/file-names';
import { checkNamedPassword, saveNamedPassword } from '../../platform/keychain';
import type { ExportChoices, PasswordChoice } from '../choices';
import type { ExportResult, ImportProgress } from '../views';
import type { Pool } from '../workers/pool';
import { spread } from '../workers/spread';
import { type ChooseDestination, Delivery } from './delivery';
import { generatePassword } from './generated-password';
import { type Unsealed, encodeAndVerify, takesKey } from './outputs';

/** One file, or one set of server files. */
export interface ExportJob {
  name: string;
  entryId: string | null;
  unseal(): Promise<Unsealed>;
  /** Called as soon as its files are on disk. */
  onWritten?(fileNames: string[], unsealed: Unsealed): void;
  /** The password that it came with. Only entries of the library have one. */
  ownPassword?(): Promise<string>;
}

export interface ExportRun {
  /** A list goes into a folder, and one job's failure stops no other. A single job's failure is thrown. */
  jobs: ExportJob | ExportJob[];
  choices: ExportChoices;
  /** Lets the password take the place of another under its keychain name. */
  replaceKeychainItem?: boolean;
  onProgress?: (progress: ImportProgress) => void;
}

export interface ExportReport {
  results: ExportResult[];
  /** The generated password, or with one for each file their list as CSV. Never for the window. */
  generatedSecret: string | null;
  hasPasswordForEach: boolean;
  /** A file was written, but its password did not reach the keychain; a warning says why. */
  keychainFailed: boolean;
}

/** The passwords of one export: which each file gets, and where they go once it is written. */
class OutputPasswords {
  private readonly choice: PasswordChoice;
  private readonly generated = generatePassword();
  private readonly isForEach: boolean;
  private readonly keychainName: string | undefined;
  private readonly used: { result: ExportResult; password: string }[] = [];
  private keychainFailed = false;

  constructor(private readonly run: ExportRun) {
    const { format, password, keychainName } = run.choices;
    const choice: PasswordChoice = takesKey(format) ? password : { kind: 'none' };
    this.choice = choice;
    this.isForEach =
      Array.isArray(run.jobs) && (choice.kind === 'kept' || (choice.kind === 'generated' && choice.each));
    this.keychainName = choice.kind === 'none' ? undefined : keychainName;
  }

  /** Before anything is written, since the name may belong to another password. */
  async checkKeychain(): Promise<void> {
    const [job] = [this.run.jobs].flat();
    if (this.keychainName === undefined || this.isForEach || !job) return;
    const password = (await this.of(job)) ?? '';
    await checkNamedPassword(this.keychainName, password, this.run.replaceKeychainItem ?? false);
  }

  async of(job: ExportJob): Promise<string | null> {
    switch (this.choice.kind) {
      case 'none':
        return null;
      case 'typed':
        return this.choice.value;
      case 'generated':
        return this.isForEach ? generatePassword() : this.generated;
      case 'kept':
        if (job.ownPassword) return job.ownPassword();
        throw new KeyfoldError('invalid', 'Only an entry of the library has a password to keep.');
    }
  }

  /** Call it as soon as a file is written. A keychain that fails is then only a warning. */
  async keep(result: ExportResult, password: string | null): Promise<void> {
    if (password === null) return;
    const isFirst = this.used.push({ result, password }) === 1;
    if (this.keychainName === undefined || !(isFirst || this.isForEach)) return;
    const name = this.isForEach ? `${this.keychainName}: ${result.fileNames[0]}` : this.keychainName;
    try {
      await saveNamedPassword(name, password, this.run.replaceKeychainItem ?? false);
    } catch (error) {
      this.keychainFailed = true;
      result.warnings.push(`The password was not saved in the keychain. ${toFailure(error).message}`);
    }
  }

  async report(): Promise<Omit<ExportReport, 'results'>> {
    const { isForEach: hasPasswordForEach, keychainFailed, used } = this;
    let generatedSecret = used.length > 0 && this.choice.kind === 'generated' ? this.generated : null;
    if (generatedSecret !== null && hasPasswordForEach) {
      const rows = used.map(({ result, password }) => [result.fileNames[0] ?? '', password]);
      generatedSecret = (await import('../csv')).toCsv(['file', 'password'], rows);
    }
    return { generatedSecret, hasPasswordForEach, keychainFailed };
  }
}

/** Null if the user cancelled. */
export async function runExport(
  pool: Pool,
  run: ExportRun,
  choose: ChooseDestination,
): Promise<ExportReport | null> {
  const { jobs, choices, onProgress } = run;

  // Choose. A single file's place is asked for later, once it is known that the file can be made.
  const passwords = new OutputPasswords(run);
  await passwords.checkKeychain();
  const folder = Array.isArray(jobs) ? await Delivery.ask(choose, { kind: 'folder' }) : undefined;
  if (folder === null) return null;

  const perform = async (job: ExportJob): Promise<ExportResult | null> => {
    const { name, entryId } = job;
    const password = await passwords.of(job);
    const unsealed = await job.unseal();
    const { outputs, warnings } = await encodeAndVerify(pool, unsealed, choices, password);
    const suggestedName = safeStem(name) + (outputs[0]?.ending ?? '');
    const delivery =
      folder ??
      (await Delivery.ask(
        choose,
        outputs.length === 1 ? { kind: 'file', suggestedName } : { kind: 'folder' },
      ));
    if (!delivery) return null;
    const result = { name, entryId, fileNames: await delivery.write(name, outputs), warnings, error: null };
    job.onWritten?.(result.fileNames, unsealed);
    await passwords.keep(result, password);
    return result;
  };

  if (!Array.isArray(jobs)) {
    const result = await perform(jobs);
    return result && { results: [result], ...(await passwords.report()) };
  }
  const results: ExportResult[] = [];
  const attempt = (job: ExportJob): Promise<ExportResult | null> =>
    perform(job).catch((error: unknown) => failed(job, error));
  for await (const group of spread(pool, jobs, (some) => Promise.all(some.map(attempt)), 1)) {
    results.push(...group.filter((result) => result !== null));
    onProgress?.({ done: results.length, total: jobs.length });
  }
  return { results, ...(await passwords.report()) };
}

function failed({ name, entryId }: ExportJob, error: unknown): ExportResult {
  return { name, entryId, fileNames: [], warnings: [], error: toFailure(error) };
}
