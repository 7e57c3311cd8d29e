<script setup lang="ts">
import { KeyRound, Trash2 } from '@lucide/vue';
import { shallowRef, watch } from 'vue';
import type { WaitingFile } from '../../preload/contract';
import { call } from '../bridge/call';
import BaseDialog from '../dialogs/BaseDialog.vue';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { visible } from '../text/visible';
import { counted } from '../text/words';
import BaseButton from '../ui/BaseButton.vue';
import IconButton from '../ui/IconButton.vue';
import ResultList from '../ui/ResultList.vue';
import { useTask } from '../ui/task';
import { closedStatus } from './run';

const emit = defineEmits<{ close: [wanted?: { ids?: string[] }] }>();
const library = useLibrary();
const task = useTask();
const files = shallowRef<WaitingFile[]>([]);
const copied = shallowRef(false);

async function load(): Promise<void> {
  files.value = await call('import:waiting');
  copied.value = false;
  if (files.value.length === 0) emit('close');
}

function copy(): Promise<void> {
  return task.run(async () => {
    await call('import:copy-waiting');
    copied.value = true;
  });
}

async function remove(chosen: WaitingFile[]): Promise<void> {
  const [first, second] = chosen;
  const confirmed = await openDialog(ConfirmDialog, {
    title: second ? `Remove ${counted(chosen.length, 'file')}?` : `Remove ${visible(first?.name ?? '')}?`,
    description: 'Keyfold’s copy is deleted for good. Unless you have another, what is in it will be lost.',
    action: 'Remove',
    danger: true,
  });
  if (!confirmed) return;
  await task.run(async () => {
    await call('import:remove-waiting', { ids: chosen.map(({ id }) => id) });
    await load();
  });
}

watch(
  () => library.status?.waiting,
  () => task.run(load),
  { immediate: true },
);
</script>

<template>
  <BaseDialog
    title="Needs a password"
    description="Keyfold keeps an encrypted copy of each of these files until you open or remove it."
    size="medium"
    :error="task.error"
    @submit="emit('close', {})"
    @close="emit('close')"
  >
    <ResultList
      label="Files"
      :lines="
        files.map(({ name, list }) => ({ name, tone: 'warning', status: closedStatus(list), notes: [] }))
      "
    >
      <template #actions="{ index, line }">
        <IconButton
          :icon="KeyRound"
          :label="`Enter the password of ${visible(line.name)}`"
          @click="emit('close', { ids: files.slice(index, index + 1).map(({ id }) => id) })"
        />
        <IconButton
          :icon="Trash2"
          :label="`Remove ${visible(line.name)}`"
          @click="remove(files.slice(index, index + 1))"
        />
      </template>
    </ResultList>
    <template #aside>
      <BaseButton @click="copy">{{ copied ? 'Copied' : 'Copy the list' }}</BaseButton>
      <BaseButton v-if="files.length > 1" @click="remove(files)">Remove all…</BaseButton>
    </template>
    <template #buttons>
      <BaseButton @click="emit('close')">Close</BaseButton>
      <BaseButton type="submit" variant="primary" data-autofocus>Enter passwords…</BaseButton>
    </template>
  </BaseDialog>
</template>
