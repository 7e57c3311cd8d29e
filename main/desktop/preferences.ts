import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { LANGUAGES, type Language } from '../../common/language/choice';
import { COLUMN_IDS, type Layout } from '../../common/layout';
import { writeFileAtomically } from '../files/atomic-file';

const lenient = <S extends v.GenericSchema>(
  schema: S,
): v.GenericSchema<unknown, v.InferOutput<S> | undefined> => v.fallback(v.optional(schema), undefined);
const pixels = v.pipe(v.number(), v.integer());

const width = v.pipe(pixels, v.minValue(1), v.maxValue(10_000));
const column = v.picklist(COLUMN_IDS);

export const LAYOUT: v.GenericSchema<unknown, Layout> = v.strictObject({
  shown: v.optional(v.record(column, v.boolean())),
  widths: v.optional(v.record(column, width)),
  order: v.optional(v.strictObject({ column, descending: v.boolean() })),
  compact: v.optional(v.boolean()),
  sidebar: v.optional(width),
  details: v.optional(width),
});

export const LANGUAGE_CHOICE = v.picklist(['system', ...(Object.keys(LANGUAGES) as Language[])]);

const Stored = v.object({
  bounds: lenient(v.object({ x: pixels, y: pixels, width: pixels, height: pixels })),
  maximized: lenient(v.boolean()),
  language: lenient(LANGUAGE_CHOICE),
  layout: lenient(LAYOUT),
  openFolder: lenient(v.string()),
  saveFolder: lenient(v.string()),
  /** Unset until the user has answered the offer. */
  keepRunning: lenient(v.boolean()),
  /** When the last expiry notification was shown, in milliseconds since 1970. */
  notifiedAt: lenient(v.number()),
});

type Values = Partial<v.InferOutput<typeof Stored>>;

/** What the app remembers about this desktop. Losing it costs nothing, so a failed read or write is no error. */
export class Preferences {
  values: Values = {};
  /** Resolves when every update so far is on disk. */
  saved = Promise.resolve();
  private readonly path: string;
  private isQueued = false;

  constructor(profile: string) {
    this.path = join(profile, 'desktop.json');
    try {
      this.values = v.parse(Stored, JSON.parse(readFileSync(this.path, 'utf8')));
    } catch {
      // There is no file yet on the first start.
    }
  }

  update(change: Values): void {
    this.values = { ...this.values, ...change };
    // A drag makes many changes, and a write that has not begun takes them all.
    if (this.isQueued) return;
    this.isQueued = true;
    this.saved = this.saved
      .then(() => {
        this.isQueued = false;
        return writeFileAtomically(this.path, JSON.stringify(this.values), { ownerOnly: true });
      })
      .catch(() => {});
  }
}
