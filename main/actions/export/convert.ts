import { KeyfoldError } from '../../engine/errors';
import type { ExportItem } from '../../engine/export-model';
import type { Keystore } from '../../engine/model';
import type { ExportChoices } from '../choices';
import type { Pool } from '../workers/pool';
import { type ChooseDestination, type ExportReport, deliverOne } from './delivery';
import type { Prepared } from './entry-outputs';
import { type Merged, mergeKeystores, prepareMerged } from './merge-files';

/** Requests and bare public keys, for the two formats that can hold them. */
function itemsWithoutCertificate(keystores: Keystore[], { format }: ExportChoices): ExportItem[] {
  const empty = { name: null, key: null, certificates: [] };
  const requests = keystores.flatMap((keystore) => keystore.requests);
  if (format === 'csr') return requests.map(({ der }) => ({ ...empty, request: der }));
  if (format !== 'pub' || keystores.some(({ keys, certificates }) => keys.length + certificates.length > 0))
    return [];
  const publicKeys = [
    ...keystores.flatMap((keystore) => keystore.publicKeys),
    ...requests.map((request) => request.publicKey),
  ];
  return publicKeys.map(({ spki }) => ({ ...empty, spki }));
}

/** A key that matches none of the certificates beside it is nearly always the wrong file. */
function checkPairs(merged: Merged[], { format }: ExportChoices): void {
  const needsPairs = ['pfx', 'pem', 'jks', 'server-files'].includes(format);
  if (
    needsPairs &&
    merged.some(({ key, chain }) => key && !chain) &&
    merged.some(({ key, chain }) => chain && !key)
  ) {
    throw new KeyfoldError(
      'invalid',
      'The private key matches none of the certificates. Check that the files belong together.',
    );
  }
}

function leftOut(keystores: Keystore[]): string[] {
  const count = keystores.flatMap((keystore) => keystore.others).length;
  return count > 0 ? [`The input's secret keys or CRLs (${count}) are not in the output.`] : [];
}

/** Merges opened files into one output. Touches no library. */
export async function convertKeystores(
  pool: Pool,
  keystores: Keystore[],
  { choices, replaceKeychainItem }: { choices: ExportChoices; replaceKeychainItem: boolean },
  choose: ChooseDestination,
): Promise<ExportReport | null> {
  const merged = choices.format === 'csr' ? [] : await mergeKeystores(pool, keystores);
  checkPairs(merged, choices);
  const prepare = async (password: string | null): Promise<Prepared> => {
    const { outputs, warnings } = await prepareMerged(
      pool,
      merged,
      choices,
      password,
      itemsWithoutCertificate(keystores, choices),
    );
    return { outputs, warnings: [...warnings, ...leftOut(keystores)] };
  };
  const name = choices.friendlyName ?? merged[0]?.name ?? 'export';
  return deliverOne({ name, entryId: null, choices, prepare, replaceKeychainItem }, choose);
}
