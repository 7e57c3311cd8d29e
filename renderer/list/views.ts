import { standingOf, type Horizon } from '../../common/expiry';
import { isWithdrawn } from '../../common/revocation';
import type { EntryRow } from '../../preload/contract';

export interface ViewContext {
  horizon: Horizon;
  installed: ReadonlySet<string>;
}

interface View {
  label: string;
  /** The others are in the sidebar only while they hold something. */
  alwaysListed?: true;
  includes: (row: EntryRow, context: ViewContext) => boolean;
  /** What an empty view says. */
  empty: string;
}

/** In the order of the sidebar. */
const VIEWS = {
  all: { label: 'All', alwaysListed: true, includes: () => true, empty: 'Everything is in the trash.' },
  expiring: {
    label: 'Expiring',
    alwaysListed: true,
    includes: (row, { horizon }) => standingOf(row, horizon) === 'expiring',
    empty: 'No certificate expires within the warning period.',
  },
  expired: {
    label: 'Expired',
    includes: (row, { horizon }) => standingOf(row, horizon) === 'expired',
    empty: 'No certificate has expired without a renewal.',
  },
  revoked: {
    label: 'Revoked',
    includes: (row) => isWithdrawn(row.revocation),
    empty: 'No certificate is known to be revoked. Keyfold finds out only when you run a check.',
  },
  replaced: {
    label: 'Replaced',
    includes: (row) => row.replacedBy !== null,
    empty: 'A certificate moves here when its renewal arrives, or when you say that it was replaced.',
  },
  installed: {
    label: 'In the system store',
    includes: (row, { installed }) => installed.has(row.id),
    empty: 'Install an identity in the system store to use it in browsers, VPN and mail clients.',
  },
  // It lists identities of the system store, which are no entries.
  foreign: {
    label: 'Not in Keyfold',
    includes: () => false,
    empty: 'Every identity in the system store is in Keyfold too.',
  },
  awaiting: {
    label: 'Awaiting certificate',
    includes: (row) => row.kind === 'request',
    empty: 'A certificate request waits here until you import the authority’s reply.',
  },
  authorities: {
    label: 'Authorities',
    includes: (row) => row.isAuthority,
    empty: 'Authority certificates that you import appear here.',
  },
  trash: {
    label: 'Trash',
    alwaysListed: true,
    includes: () => true,
    empty: 'Removed entries wait here until you delete them for good.',
  },
} satisfies Record<string, View>;

export type ViewId = keyof typeof VIEWS | `tag:${string}`;
export const VIEW_IDS = Object.keys(VIEWS) as ViewId[];

export function tagOf(id: ViewId): string | null {
  return id.startsWith('tag:') ? id.slice('tag:'.length) : null;
}

export function viewOf(id: ViewId): View {
  const tag = tagOf(id);
  if (tag === null) return VIEWS[id as keyof typeof VIEWS];
  return { label: tag, includes: (row) => row.tags.includes(tag), empty: 'No entry has this tag any more.' };
}

export function rowsInView(rows: EntryRow[], id: ViewId, context: ViewContext): EntryRow[] {
  const { includes } = viewOf(id);
  const trashed = id === 'trash';
  return rows.filter((row) => (row.trashedAt !== null) === trashed && includes(row, context));
}
