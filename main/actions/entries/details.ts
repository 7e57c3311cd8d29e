import { KeyfoldError } from '../../engine/errors';
import { encodePem } from '../../engine/pem/encode';
import type { PublicPart } from '../../library/bundle/bundle';
import { requestAt } from '../../library/bundle/contents';
import { type Entry, isTrashed, keysOf, renewedCertificateOf } from '../../library/catalog/entries';
import {
  LOST_CLIENT_AUTHENTICATION,
  renewalsWithoutClientAuthentication,
} from '../../library/catalog/lost-use';
import type { EntryDetails, FileView, SourceView } from '../views';
import type { Workspace } from '../workspace';
import { requireEntry } from './find';
import { chainOf, fromAnyCopy, provingReader, publicReader } from './material';
import { sourcesOf } from './originals';
import { rowOf } from './rows';

export function fileViewOf({ file: { name, ...file }, contents }: PublicPart): FileView {
  const { keys, certificates, requests, publicKeys } = contents;
  const counts = {
    keys: keys.length,
    certificates: certificates.length,
    requests: requests.length,
    publicKeys: publicKeys.length,
  };
  return { fileName: name, ...file, counts };
}

function sourceViewOf(bundle: PublicPart): SourceView {
  return {
    ...fileViewOf(bundle),
    origin: bundle.origin,
    importedAt: bundle.addedAt,
    password: bundle.password,
  };
}

/** Needs no unlocking. */
export async function entryDetails(workspace: Workspace, id: string): Promise<EntryDetails> {
  const { catalog } = workspace.library;
  const entry = requireEntry(catalog, id);
  const chain = await chainOf(workspace, entry, publicReader(workspace));
  const { view, warnings } = await workspace.pool.run('describeChain', chain, Date.now());
  if (entry.kind === 'identity' && keysOf(entry)[0]?.item.digest) {
    const message =
      'Keyfold cannot confirm that the private key works with this certificate. The file’s warnings say why.';
    warnings.push({ code: 'unverified-pair', message });
  }
  // Most certificates allow it, which spares going through the whole list.
  if (
    !entry.item.certificate?.authenticatesClient &&
    renewalsWithoutClientAuthentication(catalog).has(entry.id)
  )
    warnings.push({ code: 'lost-client-authentication', message: LOST_CLIENT_AUTHENTICATION });
  const renewal = catalog
    .entries()
    .find(
      (other) =>
        other.kind === 'request' &&
        !isTrashed(other) &&
        renewedCertificateOf(other) === entry.item.fingerprint,
    );
  return {
    row: rowOf(catalog, entry),
    chain: view,
    sources: sourcesOf(workspace, entry).map(sourceViewOf),
    warnings,
    pendingRenewal: renewal?.id ?? null,
  };
}

export async function requestOf(workspace: Workspace, entry: Entry): Promise<Uint8Array | undefined> {
  const copies = [...entry.own, ...entry.absorbed].filter(({ item }) => item.of === 'request');
  if (copies.length === 0) return undefined;
  const read = provingReader(workspace);
  return fromAnyCopy(
    copies,
    async ({ bundle, item }) => requestAt((await read(bundle.id)).contents, item.position).der,
  );
}

/** `sha256` picks one certificate of the entry's chain. */
export async function entryAsPem(
  workspace: Workspace,
  { id, what, sha256 }: { id: string; what: 'certificate' | 'chain' | 'request'; sha256?: string },
): Promise<string> {
  const entry = requireEntry(workspace.library.catalog, id);
  if (what === 'request') {
    const request = await requestOf(workspace, entry);
    if (!request) throw new KeyfoldError('invalid', 'This entry has no certificate request.');
    return encodePem('CERTIFICATE REQUEST', request);
  }
  const links = (await chainOf(workspace, entry, provingReader(workspace)))?.links ?? [];
  const wanted = links.filter(
    ({ certificate }) => what === 'chain' || certificate.sha256 === (sha256 ?? entry.item.fingerprint),
  );
  if (wanted.length === 0) throw new KeyfoldError('invalid', 'This entry has no such certificate.');
  return wanted.map(({ certificate }) => encodePem('CERTIFICATE', certificate.der)).join('');
}
