// Checks entries for revocation: complete the chains, ask, and keep what was found.

import { toBase64 } from '../../engine/bytes';
import { hasCode } from '../../engine/errors';
import type { Certificate, Chain } from '../../engine/model';
import { unknown } from '../../engine/revocation/answer';
import { sourcesOf } from '../../engine/revocation/sources';
import { type Entry, isTrashed, nameOf } from '../../library/catalog/entries';
import type { Checked } from '../../library/checks';
import { readSettings } from '../../library/settings';
import { type Network, type ProxyFinder, parseUrl } from '../../platform/network/connection';
import { requireEntry } from '../entries/find';
import { chainOf, completeFromLibrary, extendBySigners, publicReader } from '../entries/material';
import { listedEntries, revocationView } from '../entries/rows';
import type { ImportProgress } from '../views';
import type { Workspace } from '../workspace';
import { Asking, atMost } from './asking';
import { type ChainToCheck, Inquiry } from './inquiry';
import { keepChecks } from './results';
import type { CheckPlan, CheckReport } from './views';

const ENTRIES_AT_ONCE = 8;
const MAX_FETCHES_PER_CHAIN = 5;
const HOUR_MS = 3_600_000;
/** For a schedule. A check that settled nothing, as on a train, is repeated sooner. */
const DUE_AFTER_MS = { good: 23 * HOUR_MS, 'on-hold': 23 * HOUR_MS, unknown: 6 * HOUR_MS, revoked: Infinity };

export interface CheckRequest {
  /** Null for all current entries. */
  ids: string[] | null;
  /** Null to stay offline. */
  network: Omit<Network, 'signal'> | null;
  /** Files and folders of revocation lists. */
  listPaths?: string[];
  signal?: AbortSignal;
  onProgress?(progress: ImportProgress): void;
}

function liveCertificates({ library }: Workspace): Entry[] {
  return listedEntries(library.catalog).filter((entry) => entry.item.certificate && !isTrashed(entry));
}

function entriesFor(workspace: Workspace, ids: string[] | null): Entry[] {
  const { catalog } = workspace.library;
  if (ids) return [...new Set(ids)].map((id) => requireEntry(catalog, id));
  return liveCertificates(workspace).filter(({ id }) => catalog.replacementOf(id) === null);
}

/** Waits for all of the work even if some fails, so that none of it goes on unseen. */
async function forEach<T>(
  items: T[],
  signal: AbortSignal | undefined,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const inTurn = atMost(ENTRIES_AT_ONCE);
  const outcomes = await Promise.allSettled(
    items.map((item) => inTurn(async () => (signal?.aborted ? undefined : work(item)))),
  );
  const failed = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failed && !signal?.aborted) throw failed.reason;
}

/** By entry id: the chain, or why there is none. */
async function chainsOf(
  workspace: Workspace,
  entries: Entry[],
  signal?: AbortSignal,
): Promise<Map<string, ChainToCheck | string>> {
  const chains = new Map<string, ChainToCheck | string>();
  await forEach(entries, signal, async (entry) => {
    const chain = await chainOf(workspace, entry, publicReader(workspace)).catch((error: unknown) => {
      if (hasCode(error, 'damaged', 'not-found')) return error.message;
      throw error;
    });
    chains.set(entry.id, chain ?? 'The entry has no certificate.');
  });
  return chains;
}

/** Follows the issuers' addresses up from the top of the chain. Only a certificate that really signed is `kept`. */
async function fetchIssuers(
  workspace: Workspace,
  asking: Asking,
  start: Chain,
  kept: Map<string, Certificate>,
): Promise<ChainToCheck> {
  let chain = start;
  for (let fetches = 0; chain.missingIssuer !== null && fetches < MAX_FETCHES_PER_CHAIN; fetches++) {
    const top = chain.links.at(-1)?.certificate;
    let fetchFault = 'It gives no address for that certificate, so import it.';
    let longer: Chain | undefined;
    for (const url of top ? sourcesOf(top).issuers : []) {
      const { value: offered = [], fault } = await asking.issuers(url);
      longer = await extendBySigners(workspace, chain, offered);
      if (longer) break;
      fetchFault = fault ?? 'What its address gave did not sign this certificate.';
    }
    if (!longer) return { ...chain, fetchFault };
    for (const { certificate } of longer.links.slice(chain.links.length))
      kept.set(certificate.sha256, certificate);
    chain = await completeFromLibrary(workspace, longer, publicReader(workspace));
  }
  return chain;
}

export async function checkEntries(workspace: Workspace, request: CheckRequest): Promise<CheckReport> {
  const { ids, network, listPaths = [], signal, onProgress } = request;
  const { library } = workspace;
  const entries = entriesFor(workspace, ids);
  onProgress?.({ done: 0, total: entries.length });
  // Strangers' bytes are read away from the threads that hold keys, and cancelling can end that work.
  const pool = workspace.pool.apart();
  const stopReading = (): void => pool.stop();
  signal?.addEventListener('abort', stopReading);
  try {
    const asking = network && new Asking(pool, { ...network, signal });
    const chains = await chainsOf(workspace, entries, signal);
    const fetched = new Map<string, Certificate>();
    await forEach([...chains], signal, async ([id, chain]) => {
      if (asking && typeof chain !== 'string')
        chains.set(id, await fetchIssuers(workspace, asking, chain, fetched));
    });
    const issuers = [...fetched.values()].map(({ der }) => toBase64(der));
    if (issuers.length > 0) await keepChecks(workspace, { results: {}, issuers });

    // A replaced entry is current again if its successor proves revoked, and no list is downloaded twice for it.
    const now = new Date().toISOString();
    const reserve = (ids ? [] : liveCertificates(workspace)).filter(
      ({ id, item }) => !chains.has(id) && (item.certificate?.notAfter ?? '') > now,
    );
    for (const [id, chain] of await chainsOf(workspace, reserve, signal)) chains.set(id, chain);
    const readable = [...chains.values()].filter((chain) => typeof chain !== 'string');
    const inquiry = new Inquiry(pool, asking, readable, (sha256) => library.checks.resultFor(sha256));
    const warnings = await inquiry.useFiles(listPaths);

    const done = new Map<string, Entry>();
    for (let round = entries; round.length > 0 && !signal?.aborted;) {
      const total = done.size + round.length;
      await forEach(round, signal, async (entry) => {
        const chain = chains.get(entry.id);
        if (typeof chain === 'object') await inquiry.findingFor(chain);
        done.set(entry.id, entry);
        onProgress?.({ done: done.size, total });
      });
      // A finding that was taken over from an earlier check has its time already.
      const checkedAt = new Date().toISOString();
      const results = [...inquiry.findings].map(([sha256, finding]) => [sha256, { checkedAt, ...finding }]);
      await keepChecks(workspace, { results: Object.fromEntries(results), issuers: [] });
      round = reserve.filter(({ id }) => !done.has(id) && library.catalog.replacementOf(id) === null);
    }

    const results = [...entries, ...reserve]
      .filter(({ id }) => done.has(id))
      .map((entry) => {
        const chain = chains.get(entry.id);
        const stored =
          typeof chain === 'object' ? library.checks.resultFor(entry.item.fingerprint) : undefined;
        const fault = typeof chain === 'string' ? chain : 'The entry is no longer in the library.';
        const result: Checked = stored ?? { ...unknown(fault), isOfIssuer: false, checkedAt: now };
        return { id: entry.id, name: nameOf(entry), ...revocationView(result) };
      });
    const [cancelled, skippedPrivate] = [signal?.aborted ?? false, asking?.wasBarred ?? false];
    return { results, cancelled, issuersFetched: issuers.length, skippedPrivate, warnings };
  } finally {
    signal?.removeEventListener('abort', stopReading);
    stopReading();
  }
}

/** Connects to nothing. */
export async function planCheck(workspace: Workspace, ids: string[] | null): Promise<CheckPlan> {
  const [responders, downloads] = [new Set<string>(), new Set<string>()];
  const note = (hosts: Set<string>, urls: string[]): void =>
    urls.forEach((url) => hosts.add(parseUrl(url)?.hostname ?? ''));
  for (const chain of (await chainsOf(workspace, entriesFor(workspace, ids))).values()) {
    if (typeof chain === 'string') continue;
    for (const [depth, { certificate }] of chain.links.entries()) {
      const isTop = depth === chain.links.length - 1;
      if (isTop && chain.missingIssuer === null) break;
      const sources = sourcesOf(certificate);
      note(responders, sources.responders);
      note(downloads, [...sources.lists, ...sources.deltas, ...(isTop ? sources.issuers : [])]);
    }
  }
  const sorted = (hosts: Set<string>): string[] => [...hosts].filter(Boolean).sort();
  return { responders: sorted(responders), downloads: sorted(downloads) };
}

/** Checks the current entries that are due. Null, with no connection made, if the schedule is off or none is. */
export async function runScheduledCheck(
  workspace: Workspace,
  findProxy: ProxyFinder,
  signal?: AbortSignal,
): Promise<CheckReport | null> {
  const { checkDaily, allowPrivateAddresses: allowPrivate } = readSettings(workspace.library);
  const now = Date.now();
  const due = (checkDaily ? entriesFor(workspace, null) : []).filter(({ item }) => {
    const last = workspace.library.checks.resultFor(item.fingerprint);
    // A time far in the future was taken from a wrong clock.
    const isDue = !last || Math.abs(now - Date.parse(last.checkedAt)) > DUE_AFTER_MS[last.status];
    return isDue && Date.parse(item.certificate?.notAfter ?? '') > now;
  });
  if (due.length === 0) return null;
  return checkEntries(workspace, {
    ids: due.map(({ id }) => id),
    network: { allowPrivate, findProxy },
    signal,
  });
}
