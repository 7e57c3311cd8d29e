import { randomUUID } from 'node:crypto';
import { t } from '../../../common/language/translate';
import type { Batch, SecretRef } from '../../../preload/contract';
import { Assembly } from '../../actions/create/assembly';
import type { ImportBatch } from '../../actions/import/batch';
import type { Workspace } from '../../actions/workspace';
import { KeyfoldError } from '../../engine/errors';

export interface Secret {
  title: string;
  fileName: string;
  value: string;
  /** The entries that it protects. */
  entryIds: string[];
}

function find<T>(items: Map<string, T>, token: string, whenGone: string): T {
  const item = items.get(token);
  if (item === undefined) throw new KeyfoldError('not-found', whenGone);
  return item;
}

/** Paths, passwords and keys of work in progress, which the window knows only by token. Locking drops it whole. */
export class Held {
  assembly: Assembly;
  backupPath: string | undefined;
  private readonly batches = new Map<string, ImportBatch>();
  private readonly secrets = new Map<string, Secret>();

  constructor(private readonly workspace: Workspace) {
    this.assembly = new Assembly(workspace);
  }

  closeAssembly(): void {
    this.assembly = new Assembly(this.workspace);
  }

  addBatch(batch: ImportBatch): Batch {
    const batchId = randomUUID();
    this.batches.set(batchId, batch);
    return { batchId, report: batch.report() };
  }

  batch(batchId: string): ImportBatch {
    return find(this.batches, batchId, t('This import has ended. Choose the files again.'));
  }

  cancelImport(batchId: string): void {
    this.batches.get(batchId)?.cancel();
  }

  cancelImports(): void {
    for (const batch of this.batches.values()) batch.cancel();
  }

  closeBatch(batchId: string): void {
    this.cancelImport(batchId);
    this.batches.delete(batchId);
  }

  addSecret(secret: Secret): SecretRef {
    const token = randomUUID();
    this.secrets.set(token, secret);
    return { kind: 'generated', token };
  }

  secret(token: string): Secret {
    return find(
      this.secrets,
      token,
      t('Keyfold forgot the generated password when it locked. Export again.'),
    );
  }
}
