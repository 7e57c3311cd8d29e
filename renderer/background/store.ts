import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { BackgroundChange, BackgroundSettings } from '../../preload/contract';
import { call } from '../bridge/call';
import { invoke } from '../bridge/invoke';
import { reportError } from '../toasts/store';

/** Whether Keyfold runs without its window. */
export const useBackground = defineStore('background', () => {
  const values = shallowRef<BackgroundSettings | null>(null);
  const load = (): Promise<void> =>
    invoke('background:get').then((read) => void (values.value = read), reportError);

  /** The boxes follow the click, and then what the system really did. */
  async function change(wanted: BackgroundChange): Promise<void> {
    values.value &&= { ...values.value, ...wanted };
    await call('background:set', wanted).finally(load);
  }

  void load();
  return { values, load, change };
});
