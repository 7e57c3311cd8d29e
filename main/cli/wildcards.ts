// Windows's shells leave `*.pfx` to the program. No file there can have `*` or `?` in its name.

import { readdirSync } from 'node:fs';

const SYNTAX: Record<string, string> = { '*': '.*', '?': '.' };

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder || '.');
  } catch {
    // The path is then opened as it was typed, and that failure names the cause.
    return [];
  }
}

function matchesOf(path: string): string[] {
  const [, folder = '', pattern = ''] = /^(.*[\\/:])?(.*)$/s.exec(path) ?? [];
  if (!/[*?]/.test(pattern)) return [];
  const source = pattern.replace(/\*+|[$()+.?[\]^{|}]/g, (sign) => SYNTAX[sign.charAt(0)] ?? `\\${sign}`);
  const fits = new RegExp(`^${source}$`, 'isu');
  return namesIn(folder)
    .filter((name) => fits.test(name))
    .sort()
    .map((name) => folder + name);
}

/** Expands `*` and `?` in the last part of each path, ignoring case. A path that fits nothing stays as it is. */
export function expandWildcards(paths: string[]): string[] {
  return paths.flatMap((path) => {
    const matches = matchesOf(path);
    return matches.length > 0 ? matches : path;
  });
}
