import { lstatSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Removes a file or a folder if it is there, and follows no link.
 * On Windows, the `rmSync` of Node 23 to 24.13.0 can crash on a path with a non-ASCII letter, such as a user's name.
 * @param {string} path
 */
export function removeTree(path) {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) return unlinkSync(path);
  for (const name of readdirSync(path)) removeTree(join(path, name));
  rmdirSync(path);
}
