// The library's own authorities: the entries that have a key and may sign certificates.

import { type Authority, lastMomentOf, timeProblemOf } from '../../engine/create/issue';
import { KeyfoldError, hasCode } from '../../engine/errors';
import type { Certificate, Chain } from '../../engine/model';
import { KEY_USAGES } from '../../engine/x509/extensions';
import { nameKey } from '../../engine/x509/name';
import { checkSignature } from '../../engine/x509/signature';
import { type Entry, isTrashed, nameOf } from '../../library/catalog/entries';
import { requireEntry } from '../entries/find';
import { chainOf, provingReader, publicReader } from '../entries/material';
import { privateKeyOf } from '../entries/originals';
import type { Workspace } from '../workspace';
import type { AuthorityView } from './views';

export interface Candidate {
  view: AuthorityView;
  chain: Chain;
  /** Why it cannot sign now. */
  problem: string | null;
}

function maySign(entry: Entry): boolean {
  const facts = entry.item.certificate;
  if (entry.kind !== 'identity' || isTrashed(entry) || !facts?.isAuthority) return false;
  const usages = facts.purposes.filter((purpose) => KEY_USAGES.includes(purpose));
  return usages.length === 0 || usages.includes('keyCertSign');
}

/** Those that can sign now come first, and among them the longest-lasting. One whose files are damaged is left out. */
async function candidatesAmong(workspace: Workspace, entries: Entry[]): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const entry of entries.filter(maySign)) {
    const chain = await chainOf(workspace, entry, publicReader(workspace)).catch((error: unknown) => {
      if (hasCode(error, 'damaged', 'not-found')) return null;
      throw error;
    });
    if (!chain) continue;
    const view = { id: entry.id, name: nameOf(entry), signsUntil: lastMomentOf(chain) };
    candidates.push({ view, chain, problem: timeProblemOf(chain, new Date()) });
  }
  return candidates.sort(
    (a, b) =>
      Number(a.problem !== null) - Number(b.problem !== null) ||
      b.view.signsUntil.localeCompare(a.view.signsUntil),
  );
}

/** Those that are in date and not replaced, by name. Needs no unlocking. */
export async function listAuthorities(workspace: Workspace): Promise<AuthorityView[]> {
  const { catalog } = workspace.library;
  const current = catalog.entries().filter(({ id }) => catalog.replacementOf(id) === null);
  return (await candidatesAmong(workspace, current))
    .flatMap(({ view, problem }) => (problem ? [] : [view]))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** The authority whose key signed this certificate. Where that has been renewed, its latest certificate. */
export async function authorityBehind(
  workspace: Workspace,
  certificate: Certificate,
): Promise<Candidate | null> {
  const issuerName = nameKey(certificate.issuer.text);
  const namesakes = workspace.library.catalog
    .entries()
    .filter(
      ({ item }) => item.certificate?.isAuthority && nameKey(item.holder?.subject ?? '') === issuerName,
    );
  for (const candidate of await candidatesAmong(workspace, namesakes)) {
    const key = candidate.chain.links[0]?.certificate.publicKey;
    if (key && (await checkSignature(certificate.der, key)) === 'verified') return candidate;
  }
  return null;
}

/** `passwords` are for an authority whose file's password was not remembered. */
export async function openAuthority(
  workspace: Workspace,
  id: string,
  passwords: string[],
): Promise<Authority> {
  const entry = requireEntry(workspace.library.catalog, id);
  const name = nameOf(entry);
  if (isTrashed(entry)) throw new KeyfoldError('invalid', `“${name}” is in the trash. Restore it first.`);
  if (entry.kind === 'certificate')
    throw new KeyfoldError('invalid', `The library does not have the private key of “${name}”.`);
  const chain = maySign(entry) && (await chainOf(workspace, entry, provingReader(workspace)));
  const key = chain && (await privateKeyOf(workspace, entry, passwords));
  if (!chain || !key)
    throw new KeyfoldError('invalid', `“${name}” is not an authority that may sign certificates.`);
  return { chain, key };
}
