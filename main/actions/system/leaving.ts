// Takes identities that were in use for a while out of the system store.

import { randomUUID } from 'node:crypto';
import type { Ending } from '../../../common/activity';
import { isRunning } from '../../files/processes';
import { type SystemStore, removeIdentities, systemStore } from '../../platform/system-store';
import type { Workspace } from '../workspace';
import { type Intent, Intents } from './intents';

/** This process, as intents name it. */
export const OWNER = randomUUID();

/** An owner that has not touched its file for this long is dead, and its process id was given out again. */
const SILENT_FOR_MS = 60_000;
/** A system's tool outlives the Keyfold that started it, and may still put the identity in. */
const MAY_STILL_ARRIVE_MS = 120_000;

/** Undefined for a use that is to go on. */
export type EndingOf = (intent: Intent) => Ending | undefined;

function isAbandoned(intents: Intents, { owner, pid, sha1 }: Intent): boolean {
  if (owner === OWNER) return false;
  return pid <= 0 || pid === process.pid || !isRunning(pid) || intents.silenceOf(sha1) > SILENT_FOR_MS;
}

/** Why a use should have ended by now, if it should. */
export function overdue(intents: Intents, intent: Intent): Ending | undefined {
  if (intent.stuck) return intent.stuck.ending;
  if (isAbandoned(intents, intent)) return 'abandoned';
  return intent.until <= Date.now() ? 'time-up' : undefined;
}

/** Only for the holder of the intents' lock. A removal that fails stays in its intent. */
export async function takeOut(
  workspace: Workspace,
  endingOf: EndingOf,
  store: SystemStore,
  intents: Intents,
): Promise<void> {
  const leaving = intents.all().flatMap((intent) => {
    const ending = endingOf(intent);
    return ending ? [{ intent, ending }] : [];
  });
  const sha1s = leaving.map(({ intent }) => intent.sha1);
  const changes = await removeIdentities(store, sha1s);
  for (const [index, { intent, ending }] of leaving.entries()) {
    const change = changes[index];
    if (!change?.ok) {
      await intents.write({
        ...intent,
        stuck: { ending, message: change?.error.message ?? '', at: Date.now() },
      });
      continue;
    }
    if (change.value) {
      const log = workspace.logOf(intent.library);
      workspace.record(
        [{ action: 'uninstall', entry: intent.entry || null, name: intent.name, ending }],
        log,
      );
    }
    const mayStillArrive =
      ending === 'abandoned' && !intent.arrived && Math.abs(Date.now() - intent.since) < MAY_STILL_ARRIVE_MS;
    if (change.value || !mayStillArrive) await intents.forget(intent.sha1);
  }
}

/** Returns those of the chosen uses whose identity is still in the store. With none to end, it writes nothing. */
export async function endUses(
  workspace: Workspace,
  endingOf: EndingOf,
  store = systemStore(),
  intents = new Intents(),
): Promise<Intent[]> {
  // A use that is just beginning has no intent yet.
  if (!intents.lock.isBusy && !intents.all().some(endingOf)) return [];
  await intents.lock.hold(() => takeOut(workspace, endingOf, store, intents));
  return intents.all().filter((intent) => intent.stuck && endingOf(intent));
}

/** Clears what a crash, a power cut or a failed removal left in the store. */
export function endOverdueUses(
  workspace: Workspace,
  store = systemStore(),
  intents = new Intents(),
): Promise<Intent[]> {
  return endUses(workspace, (intent) => overdue(intents, intent), store, intents);
}

/** For identities that the user has installed for good, or removed. */
export async function forgetUses(sha1s: string[], intents = new Intents()): Promise<void> {
  const named = (): Intent[] => intents.all().filter(({ sha1 }) => sha1s.includes(sha1));
  if (named().length === 0) return;
  await intents.lock.hold(async () => {
    for (const { sha1 } of named()) await intents.forget(sha1);
  });
}
