import { confirmed } from './confirmed';
import { nssStore } from './linux';
import { keychainStore } from './macos';
import type { SystemStore } from './model';
import { windowsStore } from './windows';

export type { SystemIdentity, SystemStore } from './model';
export { sweepLeftovers } from './private-folder';

const STORES: Partial<Record<NodeJS.Platform, () => SystemStore>> = {
  darwin: keychainStore,
  win32: windowsStore,
};

export function systemStore(): SystemStore {
  return confirmed((STORES[process.platform] ?? nssStore)());
}
