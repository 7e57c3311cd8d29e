/** An element without a key is left out. */
export function groupBy<T>(list: T[], keyOf: (element: T) => string | null | undefined): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const element of list) {
    const key = keyOf(element);
    if (key && !groups.get(key)?.push(element)) groups.set(key, [element]);
  }
  return groups;
}
