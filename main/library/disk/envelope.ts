import * as v from 'valibot';
import { sha256Hex } from '../../engine/bytes';
import { KeyfoldError } from '../../engine/errors';

export const FORMAT_VERSION = 2;

/** Format 2 only added optional fields, so one schema reads both. */
const Envelope = v.object({ format: v.picklist([1, FORMAT_VERSION]), sha256: v.string(), body: v.unknown() });
const LaterEnvelope = v.object({ format: v.pipe(v.number(), v.minValue(FORMAT_VERSION + 1)) });

/** The checksum finds accidents. It is no defence against someone who can write the file. */
export function wrap(body: unknown): string {
  const json = JSON.stringify(body);
  return `{"format":${FORMAT_VERSION},"sha256":"${sha256Hex(json)}","body":${json}}\n`;
}

export function unwrap<Schema extends v.GenericSchema>(
  bytes: Uint8Array,
  schema: Schema,
): v.InferOutput<Schema> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw damaged('it is cut short or overwritten');
  }
  if (v.is(LaterEnvelope, parsed)) {
    throw new KeyfoldError(
      'newer-format',
      `A newer Keyfold wrote this (format ${parsed.format}), so it was left untouched. Update Keyfold to open it.`,
    );
  }
  if (!v.is(Envelope, parsed) || sha256Hex(JSON.stringify(parsed.body) ?? '') !== parsed.sha256) {
    throw damaged('its checksum does not match');
  }
  const body = v.safeParse(schema, parsed.body);
  if (!body.success) throw damaged('its fields are not what Keyfold wrote');
  return body.output;
}

export function damaged(/** @shown */ cause: string): KeyfoldError {
  return new KeyfoldError(
    'damaged',
    `The stored file is damaged: ${cause}. Restore a backup or import the original again.`,
  );
}
