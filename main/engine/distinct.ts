/** The first of each group that `identify` cannot tell apart. */
export function distinct<T>(values: T[], identify: (value: T) => string): T[] {
  const seen = new Set<string>();
  return values.filter((value) => seen.size < seen.add(identify(value)).size);
}
