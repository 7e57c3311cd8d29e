import { checkComputer } from '../../../actions/doctor/doctor';
import { copyFromStore } from '../../../actions/system/copy';
import { installEntries, swapInstalled, systemView, uninstallEntries } from '../../../actions/system/system';
import type { ChangeOptions } from '../../../platform/system-store';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

export function systemHandlers({ workspace, window }: Desktop): Group<'system'> {
  let cancellation = new AbortController();
  const cancel = (): void => {
    cancellation.abort();
    cancellation = new AbortController();
  };
  workspace.on('locked', cancel);
  const watched = (): ChangeOptions => ({
    signal: cancellation.signal,
    onProgress: (progress) => window.sendProgress('system-progress', progress),
  });

  return {
    'system:list': () => systemView(workspace),
    'system:install': ({ ids, ...options }) => installEntries(workspace, ids, { ...options, ...watched() }),
    'system:remove': ({ ids }) => uninstallEntries(workspace, ids, watched()),
    'system:swap': ({ oldId, newId, ...options }) => swapInstalled(workspace, oldId, newId, options),
    'system:copy': ({ fingerprints, ifKeyKept }) =>
      copyFromStore(workspace, fingerprints, { ifKeyKept, ...watched() }),
    'system:cancel': cancel,
    'system:check': (options) => checkComputer(workspace, options),
  };
}
