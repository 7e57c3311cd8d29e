import { endOverdueUses } from '../actions/system/leaving';
import { sweepLeftovers } from '../platform/system-store';
import { warn } from './output';
import { Session } from './session';

/** Clears what a crash left in and around the system store. It needs no unlocking, and so goes before all else. */
export async function clearLeftovers(): Promise<void> {
  await sweepLeftovers();
  await Session.run(undefined, async ({ workspace }) => {
    for (const { name, stuck } of await endOverdueUses(workspace))
      warn(`“${name}” should have left the store, and could not be removed. ${stuck?.message}`);
    return 0;
  });
}
