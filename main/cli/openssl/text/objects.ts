// OpenSSL's names for object identifiers. Each row of the table is a short name and, where it differs, a long one.
// scripts/openssl-objects.mjs writes the table from what `openssl list -objects` prints.
import { isOid } from '../../../engine/create/oids';
import OBJECTS from './objects.json';

const NAMES: Record<string, string[]> = OBJECTS;

export function shortName(oid: string): string | undefined {
  return NAMES[oid]?.[0];
}

export function longName(oid: string): string | undefined {
  return NAMES[oid]?.at(-1);
}

/** As OpenSSL prints an identifier: by its long name, or else by its numbers. */
export function objectText(oid: string): string {
  return longName(oid) ?? oid;
}

/** Takes a short name, a long name or the numbers. */
export function objectByName(name: string): string | undefined {
  return isOid(name) ? name : Object.keys(NAMES).find((oid) => NAMES[oid]?.includes(name));
}
