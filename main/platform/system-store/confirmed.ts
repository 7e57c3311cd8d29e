import { KeyfoldError } from '../../engine/errors';
import type { SystemStore } from './model';

let lastChange: Promise<unknown> = Promise.resolve();

/** One change at a time: each judges its result by a listing, which another change would falsify. */
function inTurn(change: () => Promise<void>): Promise<void> {
  const result = lastChange.then(change, change);
  lastChange = result;
  return result;
}

/** Checks every change against a listing, because the systems' tools can report success after doing nothing. */
export function confirmed(store: SystemStore): SystemStore {
  const holds = async (sha1: string): Promise<boolean> =>
    (await store.list()).some((identity) => identity.sha1 === sha1);
  const refuse = (message: string): never => {
    throw new KeyfoldError('system-store', message);
  };

  return {
    ...store,
    install: (request) =>
      inTurn(async () => {
        if (request.nonExportable && !store.canProtectKey) {
          refuse(`A key in ${store.name} cannot be made non-exportable. Install it without that option.`);
        }
        if (await holds(request.sha1)) {
          if (!request.nonExportable) return;
          refuse(
            `It is already in ${store.name}. To make its key non-exportable, remove it from there first.`,
          );
        }
        await store.install(request);
        if (!(await holds(request.sha1))) {
          refuse(`The identity did not appear in ${store.name}, which may not support its type of key.`);
        }
      }),
    remove: (sha1, options) =>
      inTurn(async () => {
        if (!(await holds(sha1))) return;
        await store.remove(sha1, options);
        if (await holds(sha1))
          refuse(`The identity is still in ${store.name}. A policy may be keeping it there.`);
      }),
  };
}
