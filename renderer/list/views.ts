import { standingOf, type Horizon } from '../../common/expiry';
import { t } from '../../common/language/translate';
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
  all: { label: t('All'), alwaysListed: true, includes: () => true, empty: t('Everything is in the trash.') },
  expiring: {
    label: t('Expiring', { context: 'view of several certificates' }),
    alwaysListed: true,
    includes: (row, { horizon }) => standingOf(row, horizon) === 'expiring',
    empty: t('No certificate expires within the warning period.'),
  },
  expired: {
    label: t('Expired', { context: 'view of several certificates' }),
    includes: (row, { horizon }) => standingOf(row, horizon) === 'expired',
    empty: t('No certificate has expired without a renewal.'),
  },
  revoked: {
    label: t('Revoked', { context: 'view of several certificates' }),
    includes: (row) => isWithdrawn(row.revocation),
    empty: t('No certificate is known to be revoked. Keyfold finds out only when you run a check.'),
  },
  replaced: {
    label: t('Replaced', { context: 'view of several certificates' }),
    includes: (row) => row.replacedBy !== null,
    empty: t('A certificate moves here when its renewal arrives, or when you say that it was replaced.'),
  },
  installed: {
    label: t('In the system store'),
    includes: (row, { installed }) => installed.has(row.id),
    empty: t('Install an identity in the system store to use it in browsers, VPN and mail clients.'),
  },
  // It lists identities of the system store, which are no entries.
  foreign: {
    label: t('Not in Keyfold'),
    includes: () => false,
    empty: t('Every identity in the system store is in Keyfold too.'),
  },
  awaiting: {
    label: t('Awaiting certificate', { context: 'view of several certificates' }),
    includes: (row) => row.kind === 'request',
    empty: t('A certificate request waits here until you import the authority’s reply.'),
  },
  authorities: {
    label: t('Authorities'),
    includes: (row) => row.isAuthority,
    empty: t('Authority certificates that you import appear here.'),
  },
  trash: {
    label: t('Trash'),
    alwaysListed: true,
    includes: () => true,
    empty: t('Removed entries wait here until you delete them for good.'),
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
  return {
    label: tag,
    includes: (row) => row.tags.includes(tag),
    empty: t('No entry has this tag any more.'),
  };
}

export function rowsInView(rows: EntryRow[], id: ViewId, context: ViewContext): EntryRow[] {
  const { includes } = viewOf(id);
  const trashed = id === 'trash';
  return rows.filter((row) => (row.trashedAt !== null) === trashed && includes(row, context));
}
