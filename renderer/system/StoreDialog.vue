<script setup lang="ts">
// Asks before work on the system store, then shows its progress. Stop ends it after the identity in hand.
import { ref, shallowRef } from 'vue';
import { t } from '../../common/language/translate';
import type { ImportProgress } from '../../preload/contract';
import { onMainEvent } from '../bridge/events';
import { invoke } from '../bridge/invoke';
import BaseDialog from '../dialogs/BaseDialog.vue';
import BaseButton from '../ui/BaseButton.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import { useTask } from '../ui/task';
import { useSystemStore } from './store';

const { work } = defineProps<{
  title: string;
  description: string;
  action: string;
  work: () => Promise<void>;
}>();
const emit = defineEmits<{ close: [done?: true] }>();
const system = useSystemStore();
const task = useTask();
const progress = shallowRef<ImportProgress | null>(null);
const stopping = ref(false);

onMainEvent('system-progress', (update) => (progress.value = update));

async function submit(): Promise<void> {
  progress.value = null;
  stopping.value = false;
  try {
    await work();
  } finally {
    await system.refresh();
  }
  emit('close', true);
}

async function cancel(): Promise<void> {
  if (!task.busy) return emit('close');
  stopping.value = true;
  await invoke('system:cancel');
}
</script>

<template>
  <BaseDialog :title :description :error="task.error" @submit="task.run(submit)" @close="cancel">
    <template v-if="$slots.default || (task.busy && progress && progress.total > 1)" #default>
      <slot :busy="task.busy" />
      <ProgressBar
        v-if="task.busy && progress && progress.total > 1"
        :label="
          t('Finished {done, number} of {total, number}…', { done: progress.done, total: progress.total })
        "
        v-bind="progress"
      />
    </template>
    <template #buttons>
      <BaseButton :disabled="task.busy && stopping" @click="cancel">
        {{ task.busy ? t('Stop') : t('Cancel') }}
      </BaseButton>
      <BaseButton type="submit" variant="primary" :busy="task.busy">{{ action }}</BaseButton>
    </template>
  </BaseDialog>
</template>
