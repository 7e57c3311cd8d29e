// Which entry has taken the place of which. A replaced entry warns no more, so a doubt gives only a suggestion.

import { DAY_MS } from '../../../common/expiry';
import { groupBy } from '../../../common/group-by';
import { type Entry, entryIdOf, isTrashed, renewedCertificateOf } from './entries';
import { type Likeness, areStrangers, differencesOf, lineageOf, lostNames } from './likeness';
import type { CertificateFacts } from './summary';

/** Bounds the work where thousands of certificates share a name. One that is not reached keeps warning. */
const MAX_COMPARED = 100;

export interface Suggestion {
  id: string;
  differences: string[];
  /** Nothing differs but that it has not started, so it will replace the older one when it does. */
  onlyWaits: boolean;
}

export interface Replacements {
  /** By the replaced entry's id. */
  replacedBy: Map<string, string>;
  suggestions: Map<string, Suggestion>;
  /** The time at which a waiting successor starts and this must be worked out again. */
  holdsUntil: number;
  /** The entries with a link that the user or a renewal made. Only such a link can leave a family. */
  linked: Entry[];
}

/** What was found before, which is brought up to date in place, and the entries that have come or gone since. */
export interface Earlier {
  found: Replacements;
  changed: Entry[];
}

interface Member extends Likeness {
  entry: Entry;
  start: number;
  end: number;
  lineage: string | null;
  /** What differs in each later one that it was compared with; null for a stranger. */
  compared?: WeakMap<Member, string[] | null>;
}

/** Comparing names is most of the work, and a family is gone through again whenever one of its entries changes. */
const members = new WeakMap<Entry, Member>();

function memberOf(entry: Entry, signer: string | null): Member {
  const known = members.get(entry);
  if (known?.signer === signer) return known;
  const facts = entry.item.certificate as CertificateFacts;
  const subject = entry.item.holder?.subject ?? '';
  const likeness = { ...facts, subject, signer, hasKey: entry.kind === 'identity' };
  const [start, end] = [Date.parse(facts.notBefore), Date.parse(facts.notAfter)];
  const member = { ...likeness, entry, start, end, lineage: lineageOf(likeness) };
  members.set(entry, member);
  return member;
}

function compare(older: Member, newer: Member): string[] | null {
  const compared = (older.compared ??= new WeakMap());
  if (!compared.has(newer))
    compared.set(newer, areStrangers(older, newer) ? null : differencesOf(older, newer));
  return compared.get(newer) ?? null;
}

/** Those that the user has not ruled out among the ones that last longer, latest first. */
function laterThan(older: Member, latestFirst: Member[]): Member[] {
  const declined = older.entry.labels.declined?.value ?? [];
  return latestFirst.slice(0, MAX_COMPARED).filter(
    ({ start, end, entry }) =>
      // Authorities backdate by up to a day.
      (end > older.end ? start >= older.start - DAY_MS : end === older.end && start > older.start) &&
      !declined.includes(entry.id),
  );
}

class Finder {
  /** Links that were not made because the newer one is revoked or on hold. */
  private readonly broken: [older: Entry, newer: Entry][] = [];

  constructor(
    private readonly found: Replacements,
    private readonly now: number,
    private readonly isWithdrawn: (entry: Entry) => boolean,
  ) {}

  /** What was linked first stands: no link may close a circle, in which every entry would be silent. */
  link(older: Entry, newer: Entry | undefined): void {
    if (newer && this.isWithdrawn(newer)) this.broken.push([older, newer]);
    else if (newer && this.isOpen(older) && !this.leadsTo(newer, older))
      this.found.replacedBy.set(older.id, newer.id);
  }

  /** Issuers revoke a certificate when they renew it. What it had replaced then passes to its own successor. */
  mendLinks(): void {
    const next = new Map(this.broken.map(([older, newer]) => [older.id, newer.id]));
    for (const [older, newer] of this.broken) {
      const seen = new Set([older.id]);
      let id: string | undefined = newer.id;
      for (; id !== undefined && !seen.has(id) && !this.found.replacedBy.has(id); id = next.get(id))
        seen.add(id);
      const heir = this.found.replacedBy.get(id ?? '');
      if (!heir || !this.isOpen(older) || this.leadsTo({ id: heir }, older)) continue;
      this.found.replacedBy.set(older.id, heir);
      this.found.suggestions.delete(older.id);
    }
  }

  linkLineage(lineage: Member[]): void {
    for (const older of lineage) {
      const fitting = laterThan(older, lineage).filter(
        (newer) =>
          !this.isWithdrawn(newer.entry) &&
          (newer.hasKey || !older.hasKey) &&
          lostNames(older, newer).length === 0,
      );
      this.link(older.entry, fitting.find((newer) => !this.leavesGap(older, newer))?.entry);
    }
  }

  suggest(older: Member, family: Member[]): void {
    if (!this.isOpen(older.entry)) return;
    const likely = laterThan(older, family).filter(
      // Certificates that end on one day were issued to be used side by side.
      (newer) =>
        newer.end > older.end + DAY_MS &&
        !this.isWithdrawn(newer.entry) &&
        !this.leadsTo(newer.entry, older.entry) &&
        !this.found.replacedBy.has(newer.entry.id) &&
        compare(older, newer) !== null,
    );
    const [closest] = likely
      .map((newer) => ({ newer, differences: [...(compare(older, newer) ?? [])] }))
      .sort(
        (a, b) =>
          a.differences.length - b.differences.length ||
          Number(b.newer.issuer === older.issuer) - Number(a.newer.issuer === older.issuer),
      );
    if (!closest) return;
    const { newer, differences } = closest;
    const waits = this.leavesGap(older, newer);
    const onlyWaits = waits && differences.length === 0;
    if (waits) {
      differences.push('It has not started yet, and starts only after the older one ends.');
      this.found.holdsUntil = Math.min(this.found.holdsUntil, newer.start);
    }
    this.found.suggestions.set(older.entry.id, { id: newer.entry.id, differences, onlyWaits });
  }

  /** A certificate is valid through the second in which it ends. */
  private leavesGap(older: Member, newer: Member): boolean {
    return newer.start > older.end + 1000 && newer.start > this.now;
  }

  private isOpen({ id, labels }: Entry): boolean {
    return !labels.keptCurrent?.value && !this.found.replacedBy.has(id);
  }

  private leadsTo(from: Pick<Entry, 'id'>, to: Entry): boolean {
    let id: string | undefined = from.id;
    while (id !== undefined && id !== to.id) id = this.found.replacedBy.get(id);
    return id !== undefined;
  }
}

const familyOf = ({ item }: Entry): string | undefined => item.certificate?.family;

const lastToEndFirst = (a: Entry, b: Entry): number =>
  `${a.item.certificate?.notAfter}${a.id}` < `${b.item.certificate?.notAfter}${b.id}` ? 1 : -1;

/** The user's links, the latest first, and then renewals made in Keyfold. */
function statedLinks(live: Entry[]): [older: Entry, newer: Entry | undefined][] {
  const linked = live.filter(({ labels }) => labels.replacedBy?.value);
  // The id of a key or a request goes on standing for the certificate that arrived for it.
  const byId = new Map(
    (linked.length > 0 ? live : []).flatMap((entry) =>
      [...entry.absorbed, ...entry.own].map(({ item }) => [entryIdOf(item), entry] as const),
    ),
  );
  const linkTime = ({ labels }: Entry): number => Date.parse(labels.replacedBy?.at ?? '');
  const links: [Entry, Entry | undefined][] = linked
    .sort((a, b) => linkTime(b) - linkTime(a))
    .map((entry) => [entry, byId.get(entry.labels.replacedBy?.value ?? '')]);

  const certified = live.filter(({ item }) => item.certificate);
  const replies = groupBy(certified, renewedCertificateOf);
  for (const entry of replies.size > 0 ? certified : []) {
    const answers = replies.get(entry.item.fingerprint)?.sort(lastToEndFirst);
    const fromSameIssuer = (other: Entry): boolean =>
      other.item.certificate?.issuer === entry.item.certificate?.issuer;
    // Where one request got several certificates, as from a test and a production authority, only one can be meant.
    if (answers) links.push([entry, answers.length > 1 ? answers.find(fromSameIssuer) : answers[0]]);
  }
  return links;
}

/** Takes back what `touched` can have changed, and returns the entries of their families. */
function reopen(found: Replacements, touched: Entry[], live: Entry[]): Entry[] {
  const families = new Set(touched.map(familyOf));
  const kin = live.filter((entry) => families.has(familyOf(entry)));
  for (const { id } of [...touched, ...kin]) {
    found.replacedBy.delete(id);
    found.suggestions.delete(id);
  }
  return kin;
}

/** Stated links come first, and then what the certificates prove. */
export function findReplacements(
  entries: Entry[],
  signerOf: (entry: Entry) => string | null,
  isWithdrawn: (entry: Entry) => boolean,
  now: number,
  earlier?: Earlier,
): Replacements {
  const live = entries.filter((entry) => !isTrashed(entry));
  const links = statedLinks(live);
  const linked = links.map(([older]) => older);
  const found: Replacements = {
    ...(earlier?.found ?? { replacedBy: new Map(), suggestions: new Map(), holdsUntil: Infinity }),
    linked,
  };
  const open = earlier ? reopen(found, [...earlier.changed, ...earlier.found.linked, ...linked], live) : live;

  const finder = new Finder(found, now, isWithdrawn);
  for (const [older, newer] of links) finder.link(older, newer);
  for (const kin of groupBy(open, familyOf).values()) {
    if (kin.length < 2) continue;
    const family = kin
      .map((entry) => memberOf(entry, signerOf(entry)))
      .sort((a, b) => b.end - a.end || b.start - a.start || (a.entry.id < b.entry.id ? -1 : 1));
    for (const lineage of groupBy(family, (member) => member.lineage).values()) finder.linkLineage(lineage);
    for (const older of family) finder.suggest(older, family);
  }
  finder.mendLinks();
  return found;
}
