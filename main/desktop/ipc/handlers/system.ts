import { installEntries, swapInstalled, systemView, uninstallEntries } from '../../../actions/system/system';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

export function systemHandlers({ workspace }: Desktop): Group<'system'> {
  return {
    'system:list': () => systemView(workspace),
    'system:install': ({ ids, ...options }) => installEntries(workspace, ids, options),
    'system:remove': ({ ids }) => uninstallEntries(workspace, ids),
    'system:swap': ({ oldId, newId, ...options }) => swapInstalled(workspace, oldId, newId, options),
  };
}
