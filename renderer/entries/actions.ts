import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { isIssuedHere, signRequest } from '../create/issuing';
import { renewEntry } from '../create/renew';
import { openDialog } from '../dialogs/store';
import { exportEntries } from '../export/start';
import { idsOf } from '../library/store';
import { copyRows } from '../list/copy';
import { useSelection } from '../list/selection';
import TagDialog from '../list/TagDialog.vue';
import AddressDialog from '../online/AddressDialog.vue';
import { checkEntries } from '../online/check';
import ProbeDialog from '../online/ProbeDialog.vue';
import { copySecret, showSecret } from '../security/secrets';
import { writeToClient } from '../reminder/write';
import { installEntries, uninstallEntries } from '../system/operations';
import { useSystemStore } from '../system/store';
import { useToasts } from '../toasts/store';
import type { Menu } from '../ui/menu';
import { useUses } from '../use/store';
import UseDialog from '../use/UseDialog.vue';
import CompareDialog from './CompareDialog.vue';
import LinkDialog from './LinkDialog.vue';
import { copyPem, renameEntry, savePasswordInKeychain } from './operations';
import ReplacementQuestions from './ReplacementQuestions.vue';
import { purgeEntries, restoreEntries, trashEntries } from './trash';

type Entries = [EntryRow, ...EntryRow[]];

interface EntryAction {
  label: string;
  /** Actions of one group stand together in a menu. */
  group: number;
  /** Those of the selected entries that it would act on; none hides it. */
  takes: (entries: EntryRow[]) => EntryRow[];
  run: (entries: Entries) => unknown;
  /** What to select, for a native menu item chosen when it does not apply. */
  needs?: string;
}

type Test = (entry: EntryRow) => boolean;

const each =
  (test: Test = () => true) =>
  (entries: EntryRow[]) =>
    entries.filter((entry) => !entry.trashedAt && test(entry));
const exactly = (count: number, test?: Test) => (entries: EntryRow[]) =>
  entries.length === count ? each(test)(entries) : [];
const inTrash = (entries: EntryRow[]): EntryRow[] => entries.filter((entry) => entry.trashedAt);

const hasCertificate: Test = (entry) => entry.sha256 !== null;
const remembersPassword: Test = (entry) => entry.passwordState === 'remembered';
const isIdentity: Test = (entry) => entry.kind === 'identity';
const isInstalled: Test = (entry) => useSystemStore().installed.has(entry.id) && !useUses().has(entry.id);

const ACTIONS = {
  use: {
    label: t('Use now…'),
    group: 0,
    takes: exactly(1, isIdentity),
    run: ([entry]) => openDialog(UseDialog, { entry }),
    needs: t('First select one entry with a private key and a certificate.'),
  },
  export: {
    label: t('Export…'),
    group: 0,
    takes: each(),
    run: exportEntries,
    needs: t('First select the entries to export.'),
  },
  'copy-rows': { label: t('Copy as table'), group: 0, takes: (entries) => entries, run: copyRows },
  'copy-password': {
    label: t('Copy password'),
    group: 0,
    takes: exactly(1, remembersPassword),
    run: ([{ id }]) => copySecret({ kind: 'entry-password', id }, 'password'),
    needs: t('First select one entry whose password Keyfold remembers.'),
  },
  'show-password': {
    label: t('Show password'),
    group: 0,
    takes: exactly(1, remembersPassword),
    run: ([{ id }]) => showSecret({ kind: 'entry-password', id }),
    needs: t('First select one entry whose password Keyfold remembers.'),
  },
  'save-password': {
    label: t('Save password in keychain…'),
    group: 0,
    takes: exactly(1, remembersPassword),
    run: ([entry]) => savePasswordInKeychain(entry),
  },
  'copy-certificate': {
    label: t('Copy certificate as PEM'),
    group: 0,
    takes: exactly(1, hasCertificate),
    run: ([entry]) => copyPem(entry.id, 'certificate'),
  },
  'copy-chain': {
    label: t('Copy chain as PEM'),
    group: 0,
    takes: exactly(1, hasCertificate),
    run: ([entry]) => copyPem(entry.id, 'chain'),
  },
  'copy-request': {
    label: t('Copy request'),
    group: 0,
    takes: exactly(1, (entry) => entry.kind === 'request'),
    run: ([entry]) => copyPem(entry.id, 'request'),
  },
  install: {
    label: t('Install in system store…'),
    group: 1,
    takes: each((entry) => isIdentity(entry) && !isInstalled(entry)),
    run: installEntries,
    needs: t('First select an entry with a private key and a certificate that is not installed yet.'),
  },
  uninstall: {
    label: t('Remove from system store…'),
    group: 1,
    takes: each((entry) => isIdentity(entry) && isInstalled(entry)),
    run: uninstallEntries,
  },
  renew: {
    label: t('Renew…'),
    group: 1,
    takes: exactly(1, (entry) => isIdentity(entry) || isIssuedHere(entry)),
    run: ([entry]) => renewEntry(entry),
    needs: t('First select one entry with a private key and a certificate.'),
  },
  sign: {
    label: t('Sign…'),
    group: 1,
    takes: exactly(1, (entry) => entry.kind === 'request'),
    run: ([entry]) => signRequest(entry),
  },
  check: {
    label: t('Check for revocation…'),
    group: 1,
    takes: each(hasCertificate),
    run: checkEntries,
    needs: t('First select the certificates to check.'),
  },
  'test-server': {
    label: t('Test with a server…'),
    group: 1,
    takes: exactly(1, isIdentity),
    run: ([entry]) => openDialog(ProbeDialog, { entry }),
    needs: t('First select one entry with a private key and a certificate.'),
  },
  'write-to-client': {
    label: t('Write to the client…'),
    group: 1,
    takes: exactly(1, hasCertificate),
    run: ([entry]) => writeToClient(entry),
    needs: t('First select one entry with a certificate.'),
  },
  compare: {
    label: t('Compare'),
    group: 1,
    takes: exactly(2),
    run: (entries) => openDialog(CompareDialog, { ids: entries.map(({ id }) => id) }),
    needs: t('First select two entries.'),
  },
  link: {
    label: t('One replaces the other…'),
    group: 1,
    takes: (entries) => (exactly(2)(entries).length === 2 ? entries : []),
    run: (entries) => openDialog(LinkDialog, { entries }),
  },
  answer: {
    label: t('Say whether it was replaced…'),
    group: 1,
    takes: each((entry) => entry.mayBeReplacedBy !== null),
    run: (entries) => openDialog(ReplacementQuestions, { ids: idsOf(entries) }),
  },
  rename: {
    label: t('Rename…'),
    group: 2,
    takes: exactly(1),
    run: ([entry]) => renameEntry(entry),
    needs: t('First select one entry.'),
  },
  tag: {
    label: t('Tags…'),
    group: 2,
    takes: each(),
    run: (entries) => openDialog(TagDialog, { entries }),
    needs: t('First select the entries to tag.'),
  },
  address: {
    label: t('Website…'),
    group: 2,
    takes: each(isIdentity),
    run: (entries) => openDialog(AddressDialog, { entries }),
  },
  remove: {
    label: t('Move to trash'),
    group: 3,
    takes: each(),
    run: trashEntries,
    needs: t('First select the entries to remove.'),
  },
  restore: {
    label: t('Restore', { context: 'from the trash' }),
    group: 3,
    takes: inTrash,
    run: restoreEntries,
  },
  purge: { label: t('Delete for good…'), group: 3, takes: inTrash, run: purgeEntries },
} satisfies Record<string, EntryAction>;

type ActionId = keyof typeof ACTIONS;

/** Runs an action on the selected entries. */
export function runEntryAction(id: ActionId): unknown {
  const { takes, run, needs }: EntryAction = ACTIONS[id];
  const [first, ...rest] = takes(useSelection().rows);
  if (first) return run([first, ...rest]);
  return needs && useToasts().show(needs, { tone: 'info' });
}

/** The actions that apply to `entries`. */
export function entryMenu(entries: EntryRow[]): Menu {
  const groups: Menu = [];
  for (const { label, group, takes, run } of Object.values<EntryAction>(ACTIONS)) {
    const [first, ...rest] = takes(entries);
    if (first) (groups[group] ??= []).push({ label, run: () => run([first, ...rest]) });
  }
  return groups.filter(Boolean);
}
