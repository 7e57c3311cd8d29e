// A bundle on disk. Its formats are described in docs/library-format.md: what each has written must stay readable.

import * as v from 'valibot';
import type { FileFormat, KeyType, OtherItem, Protection } from '../../engine/model';
import { Labels } from './labels';

const Base64 = v.string();
const Sha256 = v.string();
const Position = v.pipe(v.number(), v.integer(), v.minValue(0));

/** Any word, so that a later engine's new formats and algorithms need no new format version. */
function word<T extends string>(): v.GenericSchema<T> {
  return v.custom<T>((input) => typeof input === 'string');
}

const KeyDescription = v.object({
  /** Null for a key that Keyfold cannot compute with. */
  spki: v.nullable(Base64),
  /** The SHA-256 of the PrivateKeyInfo, where `spki` is null or the key's numbers contradict each other. */
  digest: v.nullable(Sha256),
  /** Where `spki` is null, the position of the certificate that the file pairs the key with. */
  certificate: v.nullable(Position),
  type: word<KeyType>(),
  label: v.string(),
});
export type KeyDescription = v.InferOutput<typeof KeyDescription>;

/** The public halves of what is in the file. The sealed part is bound to them. */
const Contents = v.object({
  certificates: v.array(Base64),
  keys: v.array(KeyDescription),
  requests: v.array(Base64),
  publicKeys: v.array(Base64),
});
export type Contents = v.InferOutput<typeof Contents>;

/** One thing in the file that belongs in the list. Issuers that are only there as a chain have no item. */
const Item = v.object({
  of: v.picklist(['certificate', 'key', 'request', 'public-key', 'file']),
  position: Position,
  /** Its name until the user gives it one. */
  defaultName: v.string(),
  labels: Labels,
  /** What its file calls it. */
  aliases: v.optional(v.array(v.string())),
  /** On a key: the Windows provider that its file names. */
  provider: v.optional(v.string()),
  /** On a certificate that its file holds as a trusted entry. */
  trusted: v.optional(v.literal(true)),
  /** On a request made by Renew: the certificate to replace, and those that its key had already. */
  renewal: v.optional(v.object({ of: Sha256, earlier: v.array(Sha256) })),
});
export type Item = v.InferOutput<typeof Item>;

const FileDescription = v.object({
  name: v.string(),
  format: word<FileFormat>(),
  size: v.number(),
  protection: v.array(
    v.object({
      part: word<Protection['part']>(),
      scheme: word<Protection['scheme']>(),
      cipher: v.nullable(v.string()),
      hash: v.nullable(v.string()),
      iterations: v.nullable(v.number()),
      label: v.string(),
    }),
  ),
  others: v.array(v.object({ kind: word<OtherItem['kind']>(), name: v.nullable(v.string()) })),
  refusals: v.array(v.object({ system: v.string(), reason: v.string() })),
  warnings: v.array(v.string()),
});

export const PublicPart = v.object({
  /** The first half of the original file's SHA-256, so one file is one bundle however often it arrives. */
  id: v.pipe(v.string(), v.regex(/^[0-9a-f]{32}$/)),
  origin: v.picklist(['imported', 'generated']),
  addedAt: v.string(),
  /** Rises with each bundle that this library takes in. Unlike a clock, it neither goes back nor comes from a backup. */
  order: v.optional(v.number()),
  /** The `READER_VERSION` that `file`, `contents` and `items` come from. */
  reader: v.optional(v.number()),
  password: v.picklist(['none', 'remembered', 'not-remembered']),
  file: FileDescription,
  contents: Contents,
  items: v.array(Item),
  /** Items that were deleted for good while the file had to stay, without their labels. */
  deletedItems: v.optional(v.array(Item)),
});
export type PublicPart = v.InferOutput<typeof PublicPart>;

export const Bundle = v.object({ ...PublicPart.entries, library: v.string(), sealed: Base64 });
export type Bundle = v.InferOutput<typeof Bundle>;

export interface SealedPart {
  original: Uint8Array;
  /** Empty unless they are remembered. */
  passwords: string[];
}

export function sameItem(a: Pick<Item, 'of' | 'position'>, b: Pick<Item, 'of' | 'position'>): boolean {
  return a.of === b.of && a.position === b.position;
}
