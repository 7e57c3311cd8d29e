<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { Check, ComputerReport } from '../../preload/contract';
import { invoke } from '../bridge/invoke';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { useToasts } from '../toasts/store';
import BaseButton from '../ui/BaseButton.vue';
import CheckBox from '../ui/CheckBox.vue';
import ResultList, { type ResultLine } from '../ui/ResultList.vue';
import { useTask } from '../ui/task';

const STATES: Record<Check['state'], Pick<ResultLine, 'tone' | 'status'>> = {
  passed: { tone: 'good', status: t('Works') },
  failed: { tone: 'danger', status: t('Failed') },
  skipped: { tone: 'info', status: t('Not checked') },
};

const emit = defineEmits<{ close: [] }>();
const task = useTask();
const mayChangeStore = ref(false);
const report = shallowRef<ComputerReport | null>(null);

const lines = computed(() =>
  (report.value?.checks ?? []).map(({ title, state, detail }) => ({
    name: translated(title),
    ...STATES[state],
    notes: [detail],
  })),
);
const description = computed(() => {
  if (!report.value)
    return t('Keyfold tries out what it needs from this computer. Your own certificates are not changed.');
  return report.value.checks.some(({ state }) => state === 'failed')
    ? t(
        'Something does not work. Copy the report for whoever helps you: it holds no password, key or client’s name.',
      )
    : t('Everything that was checked works.');
});

async function check(): Promise<void> {
  report.value = await invoke('system:check', { mayChangeStore: mayChangeStore.value });
}

async function copy({ text }: ComputerReport): Promise<void> {
  await invoke('clipboard:text', { text });
  useToasts().show(t('Copied the report.'));
}
</script>

<template>
  <BaseDialog
    :title="t('Check this computer')"
    :description
    size="medium"
    :error="task.error"
    @submit="report ? emit('close') : task.run(check)"
    @close="task.busy || emit('close')"
  >
    <ResultList v-if="report" :label="t('Results')" :lines class="all" />
    <CheckBox
      v-else
      v-model="mayChangeStore"
      :disabled="task.busy"
      :label="t('Also install a test certificate for browsers, and remove it again')"
    />
    <template #buttons>
      <BaseButton v-if="report" @click="copy(report)">{{ t('Copy report') }}</BaseButton>
      <BaseButton v-else :disabled="task.busy" @click="emit('close')">{{ t('Cancel') }}</BaseButton>
      <BaseButton type="submit" variant="primary" :busy="task.busy" data-autofocus>
        {{ report ? t('Close') : t('Check', { context: 'this computer' }) }}
      </BaseButton>
    </template>
  </BaseDialog>
</template>

<style scoped>
ul.all {
  max-height: none;
}
</style>
