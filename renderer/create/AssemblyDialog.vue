<script setup lang="ts">
import { computed, onUnmounted, ref, shallowRef } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { AssemblyView } from '../../preload/contract';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import { CallError, needsPassword, unwrap } from '../bridge/invoke';
import FormDialog from '../dialogs/FormDialog.vue';
import PasswordPrompt from '../dialogs/PasswordPrompt.vue';
import { openDialog, useDialogs } from '../dialogs/store';
import { exportAssembly } from '../export/start';
import ChainTree from '../facts/ChainTree.vue';
import { useFileDrop } from '../import/file-drop';
import CheckBox from '../ui/CheckBox.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import AssemblyFiles from './AssemblyFiles.vue';

const emit = defineEmits<{ close: [] }>();
const dialogs = useDialogs();
const view = shallowRef<AssemblyView | null>(null);
const keepCopy = ref(true);
const ready = computed(() => (view.value?.problem === null ? view.value.chain.certificates[0] : undefined));

async function update(change: Promise<AssemblyView>): Promise<void> {
  view.value = await change;
}

const dragging = useFileDrop(
  (files) => update(window.keyfold.assembleDropped(files).then(unwrap)),
  () => dialogs.stack.length === 1,
);

function unlock(id: number): unknown {
  const file = (): AssemblyView['files'][number] | undefined =>
    view.value?.files.find((found) => found.id === id);
  return openDialog(PasswordPrompt, {
    title: t('Open {fileName}', { fileName: file()?.name ?? '' }),
    description: t('This file is protected by a password.'),
    action: t('Open'),
    attempt: async (password) => {
      await update(call('assembly:add-password', { password }));
      const error = file()?.error ?? null;
      if (needsPassword(error)) throw new CallError(error);
    },
  });
}

async function submit(): Promise<void> {
  if (ready.value && (await exportAssembly(ready.value.name, keepCopy.value))) emit('close');
}

// Locking makes the main process forget the files.
onMainEvent('locked', () => (view.value = null));
onUnmounted(() => call('assembly:close'));
</script>

<template>
  <FormDialog
    :title="t('New PFX from files')"
    :description="t('Add a key, its certificate and any CA files, in any order.')"
    size="medium"
    :action="t('Continue…')"
    :disabled="!ready"
    :submit
    @close="emit('close')"
  >
    <AssemblyFiles
      :files="view?.files ?? []"
      :dragging
      @pick="update(call('assembly:pick'))"
      @remove="update(call('assembly:remove-file', { id: $event }))"
      @unlock="unlock"
    />
    <div v-if="view?.files.length" class="stack" role="status">
      <NoticeBox v-if="view.problem" tone="warning" :text="translated(view.problem)" />
      <NoticeBox
        v-else
        tone="good"
        :text="t('The {keyType} key matches the certificate.', { keyType: translated(view.keyLabel ?? '') })"
      />
      <NoticeBox v-for="warning in view.warnings" :key="warning" tone="warning" :text="translated(warning)" />
    </div>
    <ChainTree v-if="view?.chain.certificates.length" :chain="view.chain" :model-value="0" />
    <template #aside><CheckBox v-model="keepCopy" :label="t('Keep a copy in the library')" /></template>
  </FormDialog>
</template>
