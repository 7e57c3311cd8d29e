<script setup lang="ts">
import { KeyRound, Trash2 } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import { groupBy } from '../../common/group-by';
import { t } from '../../common/language/translate';
import type { WaitingFile } from '../../preload/contract';
import { call } from '../bridge/call';
import BaseDialog from '../dialogs/BaseDialog.vue';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { visible } from '../text/visible';
import { tally } from '../text/words';
import BaseButton from '../ui/BaseButton.vue';
import IconButton from '../ui/IconButton.vue';
import ResultList, { type ResultLine } from '../ui/ResultList.vue';
import { useTask } from '../ui/task';
import { closedStatus } from './run';

const emit = defineEmits<{ close: [wanted?: { ids?: string[] }] }>();
const library = useLibrary();
const settings = useSettings();
const task = useTask();
const files = shallowRef<WaitingFile[]>([]);
const copied = shallowRef(false);

/** Clients call their files alike, and removing the wrong one is for good. */
const lines = computed(() => {
  const namesakes = groupBy(files.value, ({ name }) => name);
  return files.value.map(({ name, list, addedAt }): ResultLine => {
    const since = t('Kept since {time}', { time: settings.formats.dateAndTime(addedAt) });
    return {
      name,
      tone: 'warning',
      status: closedStatus(list),
      notes: namesakes.get(name)?.length === 1 ? [] : [since],
    };
  });
});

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
  const { count, name } = tally(chosen);
  const confirmed = await openDialog(ConfirmDialog, {
    title: t('{count, plural, =1 {Remove {fileName}?} other {Remove # files?}}', {
      count,
      fileName: visible(name),
    }),
    description: t(
      'Keyfold’s copy is deleted for good. Unless you have another, what is in it will be lost.',
    ),
    action: t('Remove'),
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
    :title="t('Needs a password', { context: 'title of a list of files' })"
    :description="t('Keyfold keeps an encrypted copy of each of these files until you open or remove it.')"
    size="medium"
    :error="task.error"
    @submit="emit('close', {})"
    @close="emit('close')"
  >
    <ResultList :label="t('Files')" :lines>
      <template #actions="{ index, line }">
        <IconButton
          :icon="KeyRound"
          :label="t('Enter the password of {fileName}', { fileName: visible(line.name) })"
          @click="emit('close', { ids: files.slice(index, index + 1).map(({ id }) => id) })"
        />
        <IconButton
          :icon="Trash2"
          :label="t('Remove {fileName}', { fileName: visible(line.name) })"
          @click="remove(files.slice(index, index + 1))"
        />
      </template>
    </ResultList>
    <template #aside>
      <BaseButton @click="copy">{{ copied ? t('Copied') : t('Copy the list') }}</BaseButton>
      <BaseButton v-if="files.length > 1" @click="remove(files)">{{ t('Remove all…') }}</BaseButton>
    </template>
    <template #buttons>
      <BaseButton @click="emit('close')">{{ t('Close') }}</BaseButton>
      <BaseButton type="submit" variant="primary" data-autofocus>{{ t('Enter passwords…') }}</BaseButton>
    </template>
  </BaseDialog>
</template>
