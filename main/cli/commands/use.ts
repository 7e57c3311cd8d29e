import { setTimeout as sleep } from 'node:timers/promises';
import { expiresWithin } from '../../../common/expiry';
import { withdrawalWarnings } from '../../../common/revocation';
import { findEntry } from '../../actions/entries/find';
import { entryRow } from '../../actions/entries/rows';
import { LONGEST_USE_SECONDS, Uses } from '../../actions/system/use';
import type { UseView } from '../../actions/system/views';
import { systemStore } from '../../platform/system-store';
import { PASSIN_OPTION, UNLOCK_OPTION, UsageError, defineCommand } from '../arguments';
import { clearLeftovers } from '../leftovers';
import { complain, printLines, tell, warn } from '../output';
import { readSources, withPasswords } from '../password-prompts';
import { Session } from '../session';

const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };
/** SIGHUP is a closed terminal, on Windows too. SIGBREAK is Ctrl+Break. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;
const RETRY_DELAYS_MS = [1_000, 2_000, 4_000];

/** `90s`, `1.5h`, `1h30m`. */
export function secondsIn(duration: string): number {
  const parts = [...duration.toLowerCase().matchAll(/(\d+(?:\.\d+)?)([smhd])/gy)];
  const seconds = parts.reduce(
    (sum, [, count, unit = '']) => sum + Number(count) * (UNIT_SECONDS[unit] ?? 0),
    0,
  );
  const isWhole = parts.map(([part]) => part).join('').length === duration.length;
  if (isWhole && seconds >= 1 && seconds <= LONGEST_USE_SECONDS) return seconds;
  throw new UsageError('--for takes a time from 1s to 30d, such as 90s, 30m or 2h.');
}

function catchSignals(): AbortSignal {
  const stop = new AbortController();
  for (const signal of SIGNALS) process.on(signal, () => stop.abort());
  // A closed terminal must not end the command before the identity is out.
  process.stderr.on('error', () => undefined);
  return stop.signal;
}

/** Resolves once the use has ended, here or in another Keyfold, or its removal has failed, or on a signal. */
function waitForEnd(uses: Uses, own: () => UseView | undefined, stop: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => void ((stop.aborted || own()?.failure !== null) && resolve());
    stop.addEventListener('abort', check);
    uses.follow(check);
    check();
  });
}

async function finish(uses: Uses, own: () => UseView | undefined): Promise<boolean> {
  for (const delay of [...RETRY_DELAYS_MS, undefined]) {
    if (await uses.end('stopped', ({ isOwn }) => isOwn)) return true;
    if (delay === undefined) break;
    warn(`It could not be removed, and is tried again. ${own()?.failure ?? ''}`);
    await sleep(delay);
  }
  return false;
}

export const run = defineCommand(
  {
    usage: 'use ENTRY [--for DURATION]',
    description:
      'Puts one identity in the store that browsers use, waits, and removes it when the time is up or on Ctrl+C.\nIt ends any other use. An identity that is installed for good stays.',
    operands: { min: 1, max: 1 },
    options: {
      for: { value: 'DURATION', help: 'Such as 90s, 30m or 2h. An hour by default.' },
      'keep-others': { help: 'Leave identities that are in use already in the store' },
      ...PASSIN_OPTION,
      ...UNLOCK_OPTION,
    },
  },
  async (values, [text = '']) => {
    const seconds = secondsIn(values.for ?? '1h');
    await clearLeftovers();
    return Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      const row = entryRow(workspace, findEntry(workspace, text));
      const { id, name, sha1, address } = row;
      withdrawalWarnings([row]).forEach(warn);
      if (expiresWithin(row, 0, Date.now())) warn(`“${name}” has expired, so servers will refuse it.`);
      const given = await readSources(values.passin);
      const uses = new Uses(workspace);
      const order = { id, seconds, keepOthers: values['keep-others'] ?? false };
      let stop: AbortSignal | undefined;
      const until = await session.withKey(() =>
        withPasswords(`“${name}”`, given, (sourcePasswords) => {
          stop ??= catchSignals();
          return uses.start({ ...order, sourcePasswords });
        }),
      );
      for (const other of uses.list())
        if (other.failure !== null) warn(`“${other.name}” is still in the store too. ${other.failure}`);
      printLines([
        until === null
          ? `“${name}” is installed for good, so it can be used now and is not removed.`
          : `Using “${name}” until ${new Date(until).toLocaleString()}. Press Ctrl+C to stop sooner.`,
        ...(address ? [address] : []),
      ]);
      tell('A browser remembers the certificate that you chose for a site until it restarts.');
      if (until === null || !stop) return 0;

      // Nothing more needs the library's key.
      workspace.lock();
      const own = (): UseView | undefined => uses.list().find(({ isOwn }) => isOwn);
      await waitForEnd(uses, own, stop);
      await uses.close();
      if (!(await finish(uses, own))) {
        complain(`“${name}” is still in the store. ${own()?.failure ?? ''}`);
        tell('Keyfold tries again at the next start of the app, of "keyfold system" or of "keyfold use".');
        return 1;
      }
      const isThere = (await systemStore().list()).some((identity) => identity.sha1 === sha1);
      printLines([
        isThere
          ? `Another Keyfold has taken over “${name}”, so it stays in the store.`
          : `Removed “${name}”.`,
      ]);
      return 0;
    });
  },
);
