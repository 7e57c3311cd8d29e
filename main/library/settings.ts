import { join } from 'node:path';
import * as v from 'valibot';
import { KeyfoldError, hasCode } from '../engine/errors';
import { replaceFiles } from '../files/atomic-file';
import { readIfPresent } from '../files/folders';
import { unwrap, wrap } from './disk/envelope';
import type { Library } from './library';

function wholeNumber(min: number, max: number, message: string): v.GenericSchema<number> {
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message));
}

const Settings = v.object({
  warningDays: v.optional(
    wholeNumber(1, 3650, 'The warning period is a whole number of days, from 1 to 3,650.'),
    30,
  ),
  notifyOfExpiry: v.optional(v.boolean(), true),
  lockAfterMinutes: v.optional(
    wholeNumber(0, 1440, 'The idle time is a whole number of minutes, up to 1,440.'),
    10,
  ),
  agreedToChecks: v.optional(v.boolean(), false),
  checkDaily: v.optional(v.boolean(), false),
  allowPrivateAddresses: v.optional(v.boolean(), false),
});
export type Settings = v.InferOutput<typeof Settings>;

const pathOf = (library: Library): string => join(library.folder, 'settings.json');

/** Damaged settings give the defaults: they are not worth keeping anyone from their keys. */
export function readSettings(library: Library): Settings {
  try {
    const bytes = readIfPresent(pathOf(library));
    if (bytes) return unwrap(bytes, Settings);
  } catch (error) {
    if (!hasCode(error, 'damaged', 'io')) throw error;
  }
  return v.getDefaults(Settings);
}

export function changeSettings(library: Library, change: Partial<Settings>): Promise<Settings> {
  return library.writeLock.hold(async () => {
    const given = Object.entries(change).filter(([, value]) => value !== undefined);
    const result = v.safeParse(Settings, { ...readSettings(library), ...Object.fromEntries(given) });
    if (!result.success) {
      const [issue] = result.issues;
      throw new KeyfoldError('invalid', issue.message, { field: String(issue.path?.[0]?.key) });
    }
    library.writeLock.confirm();
    await replaceFiles([{ path: pathOf(library), bytes: wrap(result.output), ownerOnly: true }]);
    return result.output;
  });
}
