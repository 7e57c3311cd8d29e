import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { UseView } from '../../preload/contract';
import { coalesce } from '../bridge/coalesce';
import { onMainEvent } from '../bridge/events';
import { invoke } from '../bridge/invoke';
import { reportError } from '../toasts/store';

/** The identities that are in the system store for a while, whether the window or the command line put them there. */
export const useUses = defineStore('uses', () => {
  const all = shallowRef<UseView[]>([]);
  const refresh = coalesce(() => invoke('use:list').then((uses) => void (all.value = uses), reportError));
  const has = (id: string): boolean => all.value.some((use) => use.id === id);

  onMainEvent('uses-changed', refresh);
  void refresh();

  return { all, has, refresh };
});
