export function isOid(text: string): boolean {
  return /^([01]\.[1-3]?\d|2\.\d+)(\.\d+)*$/.test(text);
}

/** Looks a name up in a table of names by OID. */
export function oidOf(names: Record<string, string>, name: string): string | undefined {
  return Object.keys(names).find((oid) => names[oid] === name);
}
