import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { currentLocale } from '../../common/language/translate';
import type { AppInfo, Settings } from '../../preload/contract';
import { invoke } from '../bridge/invoke';
import { createFormats } from '../text/formats';

export const useSettings = defineStore('settings', () => {
  const info = shallowRef<AppInfo | null>(null);
  const values = shallowRef<Settings | null>(null);
  const locale = computed(() => info.value?.locale);
  const formats = shallowRef(createFormats(currentLocale()));

  async function load(): Promise<void> {
    [info.value, values.value] = await Promise.all([
      info.value ?? invoke('app:info'),
      invoke('settings:get'),
    ]);
  }

  async function change(settings: Partial<Settings>): Promise<void> {
    values.value = await invoke('settings:set', settings);
  }

  return { info, values, locale, formats, load, change };
});
