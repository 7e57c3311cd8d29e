import * as v from 'valibot';

/** What the user has said about an entry. */
export interface LabelValues {
  name: string;
  tags: string[];
  notes: string;
  /** The https address at which the entry is used. Empty once it is cleared. */
  address: string;
  trashed: boolean;
  keptCurrent: boolean;
  /** The id of the entry that the user says has taken its place. */
  replacedBy: string;
  /** The ids of entries that the user says have not. */
  declined: string[];
  /** The ids of the entries whose name, tags and notes it has taken over. */
  inheritedFrom: string[];
}

interface Stamped<T> {
  value: T;
  at: string;
}

/** Each field carries the time of its last edit, so two copies merge without losing the newer work of either. */
export type Labels = { [Field in keyof LabelValues]?: Stamped<LabelValues[Field]> };

function stamped<T>(value: v.GenericSchema<T>): v.OptionalSchema<v.GenericSchema<Stamped<T>>, undefined> {
  return v.optional(
    v.object({ value, at: v.pipe(v.string(), v.isoTimestamp()) }) as v.GenericSchema<Stamped<T>>,
  );
}

export const Labels: v.GenericSchema<Labels> = v.object({
  name: stamped(v.string()),
  tags: stamped(v.array(v.string())),
  notes: stamped(v.string()),
  address: stamped(v.string()),
  trashed: stamped(v.boolean()),
  keptCurrent: stamped(v.boolean()),
  replacedBy: stamped(v.string()),
  declined: stamped(v.array(v.string())),
  inheritedFrom: stamped(v.array(v.string())),
});

type AnyLabels = Record<string, Stamped<unknown> | undefined>;

/** For each field, the latest edit; the earlier argument wins a tie. */
export function mergeLabels(copies: Labels[]): Labels {
  const merged: AnyLabels = {};
  for (const copy of copies) {
    for (const [field, label] of Object.entries(copy)) {
      if (label && label.at > (merged[field]?.at ?? '')) merged[field] = label;
    }
  }
  return merged;
}

export function editLabels(current: Labels, changes: Partial<LabelValues>): Labels {
  const edited: AnyLabels = { ...current };
  for (const [field, value] of Object.entries(changes)) {
    if (value === undefined) continue;
    // An edit must outrank the one that it replaces even if the clock has gone back since.
    const previous = Date.parse(edited[field]?.at ?? '') || 0;
    edited[field] = { value, at: new Date(Math.max(Date.now(), previous + 1)).toISOString() };
  }
  return edited;
}
