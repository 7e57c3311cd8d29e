// “Copy into Keyfold”, for identities that began in the system store.

import { t } from '../../common/language/translate';
import type { CopyOutcome, CopyState, Requests } from '../../preload/contract';
import { call } from '../bridge/call';
import ReportDialog from '../dialogs/ReportDialog.vue';
import { openDialog } from '../dialogs/store';
import { importPicked } from './start';
import { useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { tally } from '../text/words';
import { useToasts } from '../toasts/store';
import type { ResultLine } from '../ui/ResultList.vue';
import KeychainStepsDialog from './KeychainStepsDialog.vue';
import { useSystemStore } from '../system/store';
import StoreDialog from '../system/StoreDialog.vue';

interface Target {
  name: string;
  fingerprint: string;
  /** Keyfold has its certificate already. */
  isWatched?: boolean;
}

type IfKeyKept = Parameters<Requests['system:copy']>[0]['ifKeyKept'];

const LINES: Record<CopyState, Omit<ResultLine, 'name'>> = {
  failed: { tone: 'danger', status: t('Failed'), notes: [] },
  'key-kept': {
    tone: 'warning',
    status: t('Not copied'),
    notes: [t('This computer does not let its key out.')],
  },
  'certificate-only': {
    tone: 'warning',
    status: t('Certificate only'),
    notes: [t('Keyfold watches its expiry. The key is not in Keyfold or its backups, so do not delete it.')],
  },
  imported: { tone: 'good', status: t('Copied with its key'), notes: [] },
  'already-here': { tone: 'info', status: t('Already here'), notes: [] },
};

function lineOf({ name, state, error }: CopyOutcome): ResultLine {
  if (error?.code === 'cancelled') return { name, tone: 'info', status: t('Not tried'), notes: [] };
  return { name, ...LINES[state], ...(error && { notes: [error.message] }) };
}

/** Empty if the user says no. */
async function askAndCopy(
  targets: Target[],
  ifKeyKept: IfKeyKept,
  question: { title: string; description: string; action: string },
): Promise<CopyOutcome[]> {
  let outcomes: CopyOutcome[] = [];
  const fingerprints = targets.map(({ fingerprint }) => fingerprint);
  const work = async (): Promise<void> => {
    outcomes = await call('system:copy', { fingerprints, ifKeyKept });
    await useLibrary().refresh();
  };
  await openDialog(StoreDialog, { ...question, work });
  return outcomes;
}

function addCertificates(targets: Target[], description: string): Promise<CopyOutcome[]> {
  const { count, name } = tally(targets);
  const title = t(
    '{count, plural, =1 {Add “{name}” without the key?} other {Add # entries without the key?}}',
    { count, name },
  );
  return askAndCopy(targets, 'add-certificate', { title, description, action: t('Add without the key') });
}

async function copyByHand(targets: Target[]): Promise<CopyOutcome[]> {
  const canAddCertificates = targets.some(({ isWatched }) => !isWatched);
  const choice = await openDialog(KeychainStepsDialog, { canAddCertificates });
  if (choice === 'import') await importPicked({ folders: false });
  if (choice !== 'certificates') return [];
  return addCertificates(
    targets,
    t('Keyfold will warn you before it expires, but this is no backup of the key.'),
  );
}

async function copyWithKeys(targets: Target[]): Promise<CopyOutcome[]> {
  const { count, name } = tally(targets);
  const outcomes = await askAndCopy(targets, 'skip', {
    title: t('{count, plural, =1 {Copy “{name}” into Keyfold} other {Copy # entries into Keyfold}}', {
      count,
      name,
    }),
    description: t(
      'Keyfold keeps a copy of the certificate and its private key, and warns you before it expires. Your browser keeps its own.',
    ),
    action: t('Copy'),
  });
  const kept = outcomes.filter(({ state }) => state === 'key-kept');
  if (kept.length === 0) return outcomes;
  const added = await addCertificates(
    kept.map(({ name, sha1 }) => ({ name, fingerprint: sha1 })),
    t(
      'The key is on a smart card, or was installed so that it cannot be copied. Keyfold can still warn you before the certificate expires, but this is no backup of the key.',
    ),
  );
  return outcomes.map((outcome) => added.find(({ sha1 }) => sha1 === outcome.sha1) ?? outcome);
}

export async function copyIntoKeyfold(targets: Target[]): Promise<void> {
  const system = useSystemStore();
  const outcomes = await (system.view?.canReleaseKey ? copyWithKeys : copyByHand)(targets);
  if (outcomes.length === 0) return;
  if (outcomes.every(({ state }) => state === 'imported')) {
    const { count, name } = tally(outcomes);
    useToasts().show(
      t('{count, plural, =1 {Copied “{name}” into Keyfold.} other {Copied # entries into Keyfold.}}', {
        count,
        name,
      }),
    );
  } else {
    const order = Object.keys(LINES);
    const sorted = [...outcomes].sort((a, b) => order.indexOf(a.state) - order.indexOf(b.state));
    await openDialog(ReportDialog, { title: t('What was copied'), lines: sorted.map(lineOf) });
  }
  // While others are left, the user probably wants to copy those next.
  if (!system.view?.foreign.length) await useSelection().reveal(outcomes.flatMap(({ id }) => id ?? []));
}
