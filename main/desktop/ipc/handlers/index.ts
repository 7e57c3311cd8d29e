import type { Drops, Requests } from '../../../../preload/contract';
import { KeyfoldError } from '../../../engine/errors';
import type { Desktop } from '../../desktop';
import type { Handlers } from '../router';
import { appHandlers } from './app';
import { createHandlers } from './create';
import { entryHandlers } from './entries';
import { exportHandlers } from './export';
import { historyHandlers } from './history';
import { holdFiles, importHandlers } from './import';
import { libraryHandlers } from './library';
import { onlineHandlers } from './online';
import { reminderHandlers } from './reminder';
import { secretHandlers } from './secrets';
import { systemHandlers } from './system';
import { useHandlers } from './use';

export function requestHandlers(desktop: Desktop): Handlers<Requests> {
  return {
    ...appHandlers(desktop),
    ...libraryHandlers(desktop),
    ...entryHandlers(desktop),
    ...secretHandlers(desktop),
    ...importHandlers(desktop),
    ...exportHandlers(desktop),
    ...createHandlers(desktop),
    ...systemHandlers(desktop),
    ...useHandlers(desktop),
    ...historyHandlers(desktop),
    ...reminderHandlers(desktop),
    ...onlineHandlers(desktop),
  };
}

/** An attachment dragged straight out of a mail program may have no path. */
function onDisk(paths: string[]): string[] {
  if (!paths.includes('')) return paths;
  throw new KeyfoldError('invalid', 'That is not a file on disk yet. Save it first, then drop it here.');
}

export function dropHandlers(desktop: Desktop): Handlers<Drops> {
  return {
    import: ({ paths }) => holdFiles(desktop, onDisk(paths)),
    assembly: ({ paths }) => desktop.held.assembly.add(onDisk(paths)),
  };
}
