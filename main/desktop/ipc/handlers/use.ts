import { shell } from 'electron';
import { entryRow } from '../../../actions/entries/rows';
import { attempt } from '../../../engine/errors';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

/** A library's files can be edited, and the system would run whatever another scheme is tied to. */
async function openSite(address: string): Promise<void> {
  const url = new URL(address);
  if (url.protocol !== 'https:') throw new TypeError('not https');
  await shell.openExternal(url.href);
}

export function useHandlers({ workspace, uses }: Desktop): Group<'use'> {
  return {
    'use:list': () => uses.list(),
    'use:start': async ({ opensSite, ...order }) => {
      const { address } = entryRow(workspace, order.id);
      const until = await uses.start(order);
      const siteFailed = opensSite && address !== null && !(await attempt(() => openSite(address))).ok;
      return { until, siteFailed };
    },
    'use:extend': ({ sha1, seconds }) => uses.extend(sha1, seconds),
    'use:stop': ({ sha1 }) => uses.end('stopped', (use) => use.sha1 === sha1),
  };
}
