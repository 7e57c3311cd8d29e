// Takes an entry's certificates and key out of the library.

import { sha256Hex } from '../../engine/bytes';
import { KeyfoldError, hasCode } from '../../engine/errors';
import type { Certificate, Chain, PrivateKey } from '../../engine/model';
import { looksSelfSigned } from '../../engine/x509/self-issued';
import type { Bundle } from '../../library/bundle/bundle';
import { certificateAt, certificatesOf } from '../../library/bundle/contents';
import { type Entry, type Located, keysOf } from '../../library/catalog/entries';
import { damaged } from '../../library/disk/envelope';
import type { Workspace } from '../workspace';

/** Bounds the search among certificates that share an issuer's name. */
const MAX_CANDIDATES = 200;

export type BundleReader = (id: string) => Promise<Bundle>;

/** For showing: needs no unlocking, and so proves nothing. */
export function publicReader({ library }: Workspace): BundleReader {
  return async (id) => library.store.read(id);
}

/** For anything that leaves Keyfold: a certificate that was swapped on disk fails here. */
export function provingReader({ library }: Workspace): BundleReader {
  return async (id) => (await library.open(id)).bundle;
}

/** Tries each copy in turn, so that one damaged file or lost password does not cost an entry that has another. */
export async function fromAnyCopy<Copy, T>(
  copies: Iterable<Copy>,
  take: (copy: Copy) => Promise<T>,
): Promise<T> {
  let firstError: unknown;
  for (const copy of copies) {
    try {
      return await take(copy);
    } catch (error) {
      if (!hasCode(error, 'damaged', 'not-found', 'password-required', 'wrong-password')) throw error;
      firstError ??= error;
    }
  }
  throw firstError ?? new KeyfoldError('not-found', 'The entry is no longer in the library.');
}

/** Adds to `known` the library's certificates whose names lead up from it. */
export async function issuerCandidates(
  workspace: Workspace,
  known: Certificate[],
  read: BundleReader,
): Promise<Certificate[]> {
  const found = new Map(known.map((certificate) => [certificate.sha256, certificate]));
  const room = known.length + MAX_CANDIDATES;
  for (const certificate of found.values()) {
    if (looksSelfSigned(certificate)) continue;
    for (const [sha256, bundleIds] of workspace.library.catalog.issuersNamed(certificate.issuer.text)) {
      if (found.has(sha256) || found.size >= room) continue;
      const bundle = await fromAnyCopy(bundleIds, read).catch((error: unknown) => {
        if (hasCode(error, 'damaged', 'not-found')) return undefined;
        throw error;
      });
      const issuer =
        bundle && certificatesOf(bundle.contents).find((candidate) => candidate.sha256 === sha256);
      if (issuer) found.set(sha256, issuer);
    }
  }
  return [...found.values()];
}

/** The entry's certificate, then those that came with it. */
export function ownCertificates(entry: Entry, read: BundleReader): Promise<[Certificate, ...Certificate[]]> {
  return fromAnyCopy(entry.own, async ({ bundle, item }) => {
    const { contents } = await read(bundle.id);
    const leaf = certificateAt(contents, item.position);
    if (leaf.sha256 !== item.fingerprint) throw damaged('its certificate is not the one that the list shows');
    return [leaf, ...(contents.certificates.length <= MAX_CANDIDATES ? certificatesOf(contents) : [])];
  });
}

/** Null for an entry without a certificate. Issuers that its own file lacks come from the rest of the library. */
export async function chainOf(workspace: Workspace, entry: Entry, read: BundleReader): Promise<Chain | null> {
  if (!entry.item.certificate) return null;
  const own = await ownCertificates(entry, read);
  return workspace.pool.run('buildChain', own[0], await issuerCandidates(workspace, own, read));
}

async function openKey(
  workspace: Workspace,
  { bundle, item }: Located,
  given: string[],
): Promise<PrivateKey> {
  const { original, passwords } = await workspace.library.open(bundle.id);
  const find = async (skipEmbedded: boolean): Promise<PrivateKey | undefined> => {
    const options = { passwords: [...passwords, ...given], skipEmbedded };
    return (await workspace.pool.run('open', original, options)).keys.find(({ publicKey, pkcs8, flaw }) =>
      item.digest ? sha256Hex(pkcs8) === item.digest : !flaw && publicKey?.keyId === item.keyId,
    );
  };
  // Release 0.1 stored files without reading the keystores beside their PEM blocks, or asking for their passwords.
  const key = (await find(true)) ?? (await find(false));
  if (!key) throw damaged('its key is not the one that the list shows');
  return key;
}

/** `passwords` are for a file whose own password was not remembered. */
export async function privateKeyOf(
  workspace: Workspace,
  entry: Entry,
  passwords: string[],
): Promise<PrivateKey | null> {
  const copies = keysOf(entry);
  return copies.length > 0 ? fromAnyCopy(copies, (copy) => openKey(workspace, copy, passwords)) : null;
}

/** The ids of the bundles that an entry came in: the one with both key and certificate, then others with the key. */
export function sourceIdsOf(entry: Entry): string[] {
  const own = entry.own.map(({ bundle }) => bundle.id);
  const keyed = keysOf(entry).map(({ bundle }) => bundle.id);
  return [...new Set([...keyed.filter((id) => own.includes(id)), ...keyed, ...own])];
}
