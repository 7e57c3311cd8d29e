// What `create`, `sign` and `renew` share.

import { DAY_MS } from '../../common/expiry';
import { entryRow } from '../actions/entries/rows';
import type { Purpose } from '../engine/create-model';
import { JSON_OPTION, UNLOCK_OPTION, UsageError, oneOf } from './arguments';
import { printJson, printLines, warn } from './output';
import { readSources, withPasswords } from './password-prompts';
import type { Session } from './session';

export const DEFAULT_DAYS = 365;
export const AUTHORITY_DAYS = 3650;

const PURPOSES: Purpose[] = ['client', 'server', 'email', 'code-signing', 'authority'];

export const CONTENT_OPTIONS = {
  purpose: { value: 'P', repeatable: true, help: `${PURPOSES.join(', ')}; repeatable (default client)` },
  'alt-name': {
    value: 'NAME',
    repeatable: true,
    help: 'A host name, IP address, email address or URI; repeatable, or with commas',
  },
  'signed-by': { value: 'ENTRY', help: 'The authority that signs' },
  days: {
    value: 'N',
    help: `How long it lasts (default ${DEFAULT_DAYS}, or ${AUTHORITY_DAYS} for an authority)`,
  },
} as const;

export const ISSUING_OPTIONS = {
  passin: {
    value: 'SRC',
    repeatable: true,
    help: 'The password of the signing key’s file, if it was not remembered',
  },
  ...JSON_OPTION,
  ...UNLOCK_OPTION,
} as const;

export function purposesFrom(given: string[]): Purpose[] {
  return given.map((purpose) => oneOf('--purpose', purpose, PURPOSES));
}

export function daysFrom(given: string | undefined, otherwise: number): number {
  if (given !== undefined && !/^\d+$/.test(given)) throw new UsageError('--days takes a whole number.');
  return given === undefined ? otherwise : Number(given);
}

export function usualDays(purposes: Purpose[]): number {
  return purposes.includes('authority') ? AUTHORITY_DAYS : DEFAULT_DAYS;
}

/** Runs `work` with the passwords that it needs, and prints the entry that it made. */
export async function issue(
  session: Session,
  { passin, json }: { passin?: string[]; json?: boolean },
  days: number,
  work: (sourcePasswords: string[]) => Promise<string>,
): Promise<number> {
  const given = await readSources(passin);
  const id = await session.withKey(() => withPasswords('the signing key', given, work));
  const row = entryRow(session.workspace, id);
  if (row.notBefore && row.notAfter && Date.parse(row.notAfter) < Date.parse(row.notBefore) + days * DAY_MS)
    warn(`It ends sooner than asked, with its authority, on ${row.notAfter.slice(0, 10)}.`);
  if (json) printJson([{ id, name: row.name, notAfter: row.notAfter }]);
  else printLines([id]);
  return 0;
}
