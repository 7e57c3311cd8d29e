import { basename } from 'node:path';
import { KeyfoldError } from '../engine/errors';

type Cause = [cause: string, advice?: string];

/** @shown */
const DENIED: Cause = ['access was denied', 'Check the permissions of the file and its folder.'];
const FREE_SPACE = 'Free some space and try again.';

/** @shown */
const CAUSES: Record<string, Cause> = {
  ENOSPC: ['the disk is full', FREE_SPACE],
  EDQUOT: ['your disk quota is used up', FREE_SPACE],
  EFBIG: ['the file is larger than this disk allows'],
  EROFS: ['the folder is read-only'],
  EACCES: DENIED,
  EPERM: DENIED,
  EBUSY: ['another program is using it', 'Close that program and try again.'],
  ENOENT: ['there is no such file or folder'],
  ENOTDIR: ['part of its path is not a folder'],
  EISDIR: ['it is a folder'],
  ENAMETOOLONG: ['its name is too long'],
  ELOOP: ['it is a link that leads in a circle'],
  EIO: ['the disk reported a fault'],
};

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Names the file and not its path, because messages reach the window. */
export function ioError(verb: 'read' | 'write' | 'remove', path: string, error: unknown): KeyfoldError {
  if (error instanceof KeyfoldError) return error;
  const code = systemCode(error) ?? 'unknown';
  const [cause, ...advice] = CAUSES[code] ?? [/** @shown */ `system error ${code}`];
  const name = basename(path);
  const failures = {
    read: `Cannot read “${name}”: ${cause}.`,
    write: `Cannot write “${name}”: ${cause}.`,
    remove: `Cannot remove “${name}”: ${cause}.`,
  };
  return new KeyfoldError('io', [failures[verb], ...advice].join(' '));
}
