import { basename } from 'node:path';
import { type Failure, KeyfoldError, toFailure } from '../../engine/errors';
import type { TargetId } from '../../engine/export-model';
import type { Keystore } from '../../engine/model';
import { safeStem } from '../../files/file-names';
import { shortName } from '../../library/catalog/naming';
import { entryIdOf } from '../../library/catalog/entries';
import { draftBundle } from '../../library/keeping/draft';
import type { ExportChoices } from '../choices';
import { type BundleReader, issuerCandidates, provingReader, publicReader } from '../entries/material';
import { adviceFor, aliasesOf } from '../export/advice';
import { certificatesIn, mergeKeystores } from '../export/convert';
import type { ChooseDestination } from '../export/delivery';
import type { Material } from '../export/outputs';
import { type ExportReport, runExport } from '../export/run';
import { storeDrafts } from '../import/store';
import { readLimited } from '../input-file';
import type { AssemblyView } from '../views';
import type { Workspace } from '../workspace';

interface Part {
  id: number;
  path: string;
  keystore?: Keystore;
  error: Failure | null;
}

/** @shown */
function describeHoldings({ keys, certificates }: Keystore): string {
  const count = certificates.length === 1 ? '1 certificate' : `${certificates.length} certificates`;
  const holdings = [...keys.map((key) => `${key.label} key`), ...(certificates.length > 0 ? [count] : [])];
  return holdings.join(', ') || 'No key or certificate';
}

function problemOf(merged: Material[]): string | null {
  const keyed = merged.filter(({ key }) => key);
  const paired = keyed.filter(({ chain }) => chain);
  if (paired.length === 1) return null;
  if (paired.length > 1) return 'These files hold several keys with certificates. Keep the files of one.';
  if (keyed.length === 0)
    return merged.length > 0 ? 'Add the private key.' : 'Add a private key and its certificate.';
  return merged.length > keyed.length
    ? 'The private key matches none of these certificates.'
    : 'Add the key’s certificate.';
}

function leftOutWarning({ key, chain }: Material): string {
  const leaf = chain?.links[0]?.certificate;
  if (!leaf) return `The other ${key?.label} key matches no certificate and is left out.`;
  return `“${shortName(leaf.subject)}” is not part of the chain and is left out.`;
}

/** A PFX being put together from a key, a certificate and CA files, in any order. */
export class Assembly {
  private parts: Part[] = [];
  private readonly passwords: string[] = [];
  private nextId = 0;

  constructor(private readonly workspace: Workspace) {}

  add(paths: string[]): Promise<AssemblyView> {
    const fresh = paths.filter((path) => !this.parts.some((part) => part.path === path));
    this.parts.push(...fresh.map((path) => ({ id: this.nextId++, path, error: null })));
    return this.view();
  }

  addPassword(password: string): Promise<AssemblyView> {
    this.passwords.unshift(password);
    return this.view();
  }

  remove(id: number): Promise<AssemblyView> {
    this.parts = this.parts.filter((part) => part.id !== id);
    return this.view();
  }

  async view(): Promise<AssemblyView> {
    await Promise.all(this.parts.filter((part) => !part.keystore).map((part) => this.open(part)));
    const merged = await this.merge(publicReader(this.workspace));
    const identity = merged.find(({ key, chain }) => key && chain);
    const shown = identity ?? merged.find(({ chain }) => chain);
    const { view, warnings } = await this.workspace.pool.run(
      'describeChain',
      shown?.chain ?? null,
      Date.now(),
    );
    const leftOut = identity ? merged.filter((other) => other !== identity) : [];
    return {
      files: this.parts.map(({ id, path, keystore, error }) => ({
        id,
        name: basename(path),
        holds: keystore ? describeHoldings(keystore) : '',
        error,
      })),
      keyLabel: (identity ?? merged[0])?.key?.label ?? null,
      chain: view,
      problem: problemOf(merged),
      warnings: [...warnings.map((warning) => warning.message), ...leftOut.map(leftOutWarning)],
    };
  }

  async warnings(target: TargetId, choices: ExportChoices): Promise<string[]> {
    const { key, chain } = await this.identity(publicReader(this.workspace));
    return adviceFor(target, choices, key, chain);
  }

  async aliases(choices: ExportChoices): Promise<string[]> {
    return aliasesOf(await this.identity(publicReader(this.workspace)), choices);
  }

  /** With `keepCopy`, the identity goes into the library too. */
  async export(
    choices: ExportChoices,
    keepCopy: boolean,
    choose: ChooseDestination,
  ): Promise<ExportReport | null> {
    const { workspace } = this;
    if (keepCopy) await workspace.keyForWriting();
    const identity = await this.identity(provingReader(workspace));
    const name = choices.friendlyName ?? identity.name ?? 'export';
    const unsealed = { materials: [{ ...identity, alias: choices.friendlyName }], others: [], warnings: [] };
    // Under the id that its certificate has, or would have, in the library.
    const entry = entryIdOf({ fingerprint: identity.chain?.links[0]?.certificate.sha256 ?? '' });
    const onWritten = (fileNames: string[]): void =>
      workspace.record([
        { action: 'export', entry, name, format: choices.format, file: fileNames.join(', ') },
      ]);
    const jobs = { name, entryId: null, unseal: async () => unsealed, onWritten };
    const report = await runExport(workspace.pool, { jobs, choices }, choose);
    const [result] = report?.results ?? [];
    if (result && keepCopy) {
      try {
        result.entryId = await this.keep(identity);
      } catch (error) {
        result.warnings.push(`No copy was kept in the library. ${toFailure(error).message}`);
      }
    }
    return report;
  }

  /** Stored as one PEM file, so that the issuers are its chain and not entries of their own. */
  private async keep({ name, key, chain }: Material): Promise<string | null> {
    const { pool } = this.workspace;
    const certificates = chain?.links.map((link) => link.certificate) ?? [];
    const bytes = await pool.run('encode', [{ name, key, certificates }], {
      format: 'pem',
      profile: 'modern',
      password: null,
    });
    const keystore = await pool.run('open', bytes, { passwords: [] });
    const draft = draftBundle(keystore, {
      name: `${safeStem(name ?? '')}.pem`,
      bytes,
      origin: 'generated',
      remember: true,
    });
    const [stored] = await storeDrafts(this.workspace, [draft]);
    return stored?.entryIds[0] ?? null;
  }

  private async open(part: Part): Promise<void> {
    try {
      part.keystore = await this.workspace.pool.run('open', readLimited(part.path), {
        passwords: this.passwords,
      });
      part.error = null;
    } catch (error) {
      part.error = toFailure(error);
    }
  }

  private async merge(read: BundleReader): Promise<Material[]> {
    const keystores = this.parts.flatMap((part) => part.keystore ?? []);
    const moreIssuers = await issuerCandidates(this.workspace, certificatesIn(keystores), read);
    return mergeKeystores(this.workspace.pool, keystores, { moreIssuers });
  }

  private async identity(read: BundleReader): Promise<Material> {
    const merged = await this.merge(read);
    const identity = merged.find(({ key, chain }) => key && chain);
    const problem = problemOf(merged);
    if (!identity || problem !== null) throw new KeyfoldError('invalid', problem ?? '');
    return identity;
  }
}
