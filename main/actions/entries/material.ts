// Takes an entry's certificates out of the library.

import { KeyfoldError, hasCode } from '../../engine/errors';
import type { Certificate, Chain } from '../../engine/model';
import { readAuthorityKeyId } from '../../engine/x509/extensions';
import { looksSelfSigned } from '../../engine/x509/self-issued';
import type { Bundle } from '../../library/bundle/bundle';
import { certificateAt, certificateWith, certificatesOf } from '../../library/bundle/contents';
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

/** Undefined for an item that cannot be had, where the work can go on without it. */
function unlessLost<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: unknown) => {
    if (hasCode(error, 'damaged', 'not-found')) return undefined;
    throw error;
  });
}

/**
 * The library's certificates whose names lead up from `known`, best first. Those in date go in the order of their
 * arrival, so that a later import changes no chain that is complete already.
 */
export async function issuerCandidates(
  { library }: Workspace,
  known: Certificate[],
  read: BundleReader,
): Promise<Certificate[]> {
  const walked = new Map(known.map((certificate) => [certificate.sha256, certificate]));
  const now = new Date().toISOString();
  const ranked: [rank: string, Certificate][] = [];
  for (const certificate of walked.values()) {
    if (looksSelfSigned(certificate)) continue;
    for (const { sha256, subjectKeyId, holders } of library.catalog.issuers.named(certificate.issuer.text)) {
      if (walked.has(sha256)) continue;
      const isNamed = subjectKeyId === readAuthorityKeyId(certificate.extensions);
      if (ranked.length >= MAX_CANDIDATES && !isNamed) continue;
      const [{ order = 0, addedAt = '' } = {}] = holders;
      const issuer = await unlessLost(
        fromAnyCopy([...holders], async ({ id }) => certificateWith((await read(id)).contents, sha256)),
      );
      if (!issuer) continue;
      walked.set(sha256, issuer);
      const flaws = [!issuer.isAuthority, issuer.notAfter < now].map(Number).join('');
      const arrival = `${String(order).padStart(16, '0')}${addedAt}`;
      ranked.push([`${flaws}${arrival}${Number(!looksSelfSigned(issuer))}${sha256}`, issuer]);
    }
  }
  return ranked.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, issuer]) => issuer);
}

/** For certificates that nothing vouches for. Undefined unless one of them is proven to have signed the chain's top. */
export async function extendBySigners(
  { pool }: Workspace,
  chain: Chain,
  offered: Certificate[],
): Promise<Chain | undefined> {
  const top = chain.links.at(-1)?.certificate;
  // Authorities that sign each other would lead round in a circle.
  const fresh = offered.filter(
    ({ sha256 }) => !chain.links.some(({ certificate }) => certificate.sha256 === sha256),
  );
  if (!top || fresh.length === 0) return undefined;
  const above = await pool.run('buildChain', top, fresh);
  const unproven = above.links.findIndex(({ signature }) => signature !== 'verified');
  const links = unproven < 0 ? above.links : above.links.slice(0, unproven + 1);
  if (links.length < 2) return undefined;
  const isCut = links.length < above.links.length;
  const missingIssuer = isCut ? (links.at(-1)?.certificate.issuer.text ?? '') : above.missingIssuer;
  return { links: [...chain.links.slice(0, -1), ...links], missingIssuer };
}

/** Adds the issuers that a chain lacks from the library. It changes no link that the chain has. */
export async function completeFromLibrary(
  workspace: Workspace,
  chain: Chain,
  read: BundleReader,
): Promise<Chain> {
  const top = chain.links.at(-1)?.certificate;
  if (!top || chain.missingIssuer === null) return chain;
  const oneByOne = (await issuerCandidates(workspace, [top], read)).map((issuer) => [issuer]);
  const longer = oneByOne.length > 0 ? await workspace.pool.run('completeChain', chain, oneByOne) : chain;
  const last = longer.links.at(-1)?.certificate;
  if (!last || longer.missingIssuer === null) return longer;
  // Fetched issuers come last, so that whatever the user imported goes first.
  const withFetched = await extendBySigners(workspace, longer, workspace.library.checks.issuersOf(last));
  return withFetched ? completeFromLibrary(workspace, withFetched, read) : longer;
}

/** The entry's certificate, then those that came with it in one file. */
async function certificatesIn(
  { bundle, item }: Located,
  read: BundleReader,
): Promise<[Certificate, ...Certificate[]]> {
  const { contents } = await read(bundle.id);
  const leaf = certificateAt(contents, item.position);
  if (leaf.sha256 !== item.fingerprint) throw damaged('its certificate is not the one that the list shows');
  // A trust store's hundreds are not parsed for each of them: the library finds their issuers by name.
  const isTrustStore = contents.keys.length === 0 && contents.certificates.length > MAX_CANDIDATES;
  return [leaf, ...(isTrustStore ? [] : certificatesOf(contents))];
}

/** The files that have the entry's certificate: those that also have its key first, then the oldest. */
function certificateCopies(entry: Entry): Located[] {
  const hasKey = ({ bundle }: Located): number => Number(keysOf(entry).some((key) => key.bundle === bundle));
  return [...entry.own].sort((a, b) => hasKey(b) - hasKey(a));
}

export function ownCertificates(entry: Entry, read: BundleReader): Promise<[Certificate, ...Certificate[]]> {
  return fromAnyCopy(certificateCopies(entry), (copy) => certificatesIn(copy, read));
}

/** The chain that the entry came with, completed from its other files and then the library. Null without a certificate. */
export async function chainOf(workspace: Workspace, entry: Entry, read: BundleReader): Promise<Chain | null> {
  if (!entry.item.certificate) return null;
  const own = await ownCertificates(entry, read);
  let chain = await workspace.pool.run('buildChain', own[0], own);
  if (chain.missingIssuer !== null && entry.own.length > 1) {
    const files = certificateCopies(entry).map(
      async (copy) => (await unlessLost(certificatesIn(copy, read))) ?? [],
    );
    chain = await workspace.pool.run('completeChain', chain, await Promise.all(files));
  }
  return completeFromLibrary(workspace, chain, read);
}

/** The ids of the bundles that an entry came in: the one with both key and certificate, then others with the key. */
export function sourceIdsOf(entry: Entry): string[] {
  const own = entry.own.map(({ bundle }) => bundle.id);
  const keyed = keysOf(entry).map(({ bundle }) => bundle.id);
  return [...new Set([...keyed.filter((id) => own.includes(id)), ...keyed, ...own])];
}
