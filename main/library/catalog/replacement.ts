import { type Entry, isTrashed, renewedCertificateOf } from './entries';
import type { CertificateFacts } from './summary';

interface Candidate extends CertificateFacts {
  entry: Entry;
}

function lineageOf({ entry, purpose, isAuthority }: Candidate): string {
  const holder = entry.item.holder;
  return `${holder?.subject || holder?.altNames.join() || entry.id}\n${purpose}\n${isAuthority}`;
}

/** A certificate without its key cannot take over from an identity. */
function canStandIn(newer: Entry, older: Entry): boolean {
  return newer.kind === 'identity' || older.kind !== 'identity';
}

function successorOf(older: Candidate, latestExpiryFirst: Candidate[]): Entry | undefined {
  for (const newer of latestExpiryFirst) {
    if (newer.notAfter < older.notAfter || newer === older) break;
    const isNewer =
      newer.notAfter > older.notAfter
        ? newer.notBefore >= older.notBefore
        : newer.notBefore > older.notBefore;
    if (isNewer && canStandIn(newer.entry, older.entry)) return newer.entry;
    if (newer.notAfter === older.notAfter) break;
  }
  return undefined;
}

/** For each replaced entry's id, the id of its successor: its renewal, or the latest with its subject and purpose. */
export function findReplacements(entries: Entry[]): Map<string, string> {
  const lineages = new Map<string, Candidate[]>();
  const renewals = new Map<string, Entry>();
  for (const entry of entries) {
    if (!entry.item.certificate || isTrashed(entry)) continue;
    const candidate = { ...entry.item.certificate, entry };
    const lineage = lineages.get(lineageOf(candidate));
    if (lineage) lineage.push(candidate);
    else lineages.set(lineageOf(candidate), [candidate]);
    const renewed = renewedCertificateOf(entry);
    if (renewed) renewals.set(renewed, entry);
  }
  const replacements = new Map<string, string>();
  for (const lineage of lineages.values()) {
    lineage.sort((a, b) => (a.notAfter + a.notBefore < b.notAfter + b.notBefore ? 1 : -1));
    for (const older of lineage) {
      if (older.entry.labels.keptCurrent?.value) continue;
      const successor = renewals.get(older.entry.item.fingerprint) ?? successorOf(older, lineage);
      // A renewal may run out sooner than what it replaces, and must not be replaced by it in turn.
      const isPredecessor = successor?.item.fingerprint === renewedCertificateOf(older.entry);
      if (successor && !isPredecessor) replacements.set(older.entry.id, successor.id);
    }
  }
  return replacements;
}
