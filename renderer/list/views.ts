import { standingOf, type Horizon } from '../../common/expiry';
import type { EntryRow } from '../../preload/contract';

export interface ViewContext {
  horizon: Horizon;
  installed: ReadonlySet<string>;
}

interface View {
  includes: (row: EntryRow, context: ViewContext) => boolean;
  /** What an empty view says. */
  empty: string;
}

const VIEWS = {
  all: { includes: () => true, empty: 'Everything is in the trash.' },
  expiring: {
    includes: (row, { horizon }) => standingOf(row, horizon) === 'expiring',
    empty: 'No certificate expires within the warning period.',
  },
  expired: {
    includes: (row, { horizon }) => standingOf(row, horizon) === 'expired',
    empty: 'No certificate has expired without a renewal.',
  },
  replaced: {
    includes: (row) => row.replacedBy !== null,
    empty: 'A certificate moves here when its renewal arrives, or when you say that it was replaced.',
  },
  installed: {
    includes: (row, { installed }) => installed.has(row.id),
    empty: 'Install an identity in the system store to use it in browsers, VPN and mail clients.',
  },
  awaiting: {
    includes: (row) => row.kind === 'request',
    empty: 'A certificate request waits here until you import the authority’s reply.',
  },
  authorities: {
    includes: (row) => row.isAuthority,
    empty: 'Authority certificates that you import appear here.',
  },
  trash: { includes: () => true, empty: 'Removed entries wait here until you delete them for good.' },
} satisfies Record<string, View>;

/** `foreign` lists identities of the system store, which are no entries. */
export type ViewId = keyof typeof VIEWS | 'foreign' | `tag:${string}`;

export function viewOf(id: ViewId): View {
  if (id in VIEWS) return VIEWS[id as keyof typeof VIEWS];
  if (id === 'foreign')
    return { includes: () => false, empty: 'Every identity in the system store is in Keyfold too.' };
  const tag = id.slice('tag:'.length);
  return { includes: (row) => row.tags.includes(tag), empty: 'No entry has this tag any more.' };
}

export function rowsInView(rows: EntryRow[], id: ViewId, context: ViewContext): EntryRow[] {
  const { includes } = viewOf(id);
  const trashed = id === 'trash';
  return rows.filter((row) => (row.trashedAt !== null) === trashed && includes(row, context));
}
