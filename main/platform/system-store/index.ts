import { keychainStore } from './macos';
import type { SystemStore } from './model';
import { nssStore } from './nss/store';
import { windowsStore } from './windows/store';

export {
  type Change,
  type ChangeOptions,
  type Installation,
  installIdentities,
  removeIdentities,
} from './changes';
export type { NewIdentity, SystemIdentity, SystemStore } from './model';
export { sweepLeftovers } from './private-folder';

const STORES: Partial<Record<NodeJS.Platform, () => SystemStore>> = {
  darwin: keychainStore,
  win32: windowsStore,
};

export function systemStore(): SystemStore {
  return (STORES[process.platform] ?? nssStore)();
}
