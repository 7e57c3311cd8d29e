import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { TargetId } from '../../preload/contract';
import { useSettings } from '../library/settings';

/** The destination that the export dialog starts on: the last one used, at first this computer's system. */
export const useExportMemory = defineStore('export', () => ({
  lastTarget: ref<TargetId>(useSettings().info?.platform === 'darwin' ? 'apple' : 'windows'),
}));
