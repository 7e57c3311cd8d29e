<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { ImportItem, ImportReport, ImportState } from '../../preload/contract';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { openDialog } from '../dialogs/store';
import { useLibrary } from '../library/store';
import TagDialog from '../list/TagDialog.vue';
import { counted } from '../text/words';
import BaseButton from '../ui/BaseButton.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import ResultList from '../ui/ResultList.vue';
import { useBatch } from './batch';
import BatchPasswords from './BatchPasswords.vue';
import { resultLine } from './run';

const { batchId, initial, initiallyRemember } = defineProps<{
  batchId: string;
  initial: ImportReport;
  initiallyRemember: boolean;
}>();
const emit = defineEmits<{ close: [items: ImportItem[]] }>();
const library = useLibrary();
const batch = useBatch(batchId, initial);
const password = ref('');
const remember = ref(initiallyRemember);
const mainButton = useTemplateRef('mainButton');

const TOTALS: Record<ImportState, string> = {
  imported: 'imported',
  'already-here': 'already here',
  'needs-password': 'waiting for a password',
  failed: 'failed',
  waiting: 'not tried',
};

const lines = computed(() => Object.values(batch.byState).flat().map(resultLine));
const addedIds = computed(() => [...new Set(batch.byState.imported.flatMap((item) => item.entryIds))]);
const closed = computed(() => batch.byState['needs-password'].length);
const summary = computed(() => {
  const { unrelated } = batch.report;
  const totals = Object.entries(TOTALS).flatMap(([state, words]) => {
    const { length } = batch.byState[state as ImportState];
    return length ? `${length.toLocaleString()} ${words}` : [];
  });
  const skipped = unrelated ? ` Skipped ${counted(unrelated, 'unrelated file')}.` : '';
  return `${totals.join(', ') || 'Found no keys or certificates'}.${skipped}`;
});

async function tryPassword(): Promise<void> {
  await batch.run({ password: password.value, remember: remember.value });
  if (batch.verdict?.opened) password.value = '';
}

function stopOrClose(): unknown {
  return batch.task.busy ? call('import:cancel', { batchId }) : emit('close', batch.report.items);
}

function tagAdded(): unknown {
  return openDialog(TagDialog, { entries: addedIds.value.flatMap((id) => library.byId.get(id) ?? []) });
}

// The password field comes and goes with each run, and the focus has to follow.
watch(
  () => batch.task.busy,
  () => {
    const button = mainButton.value?.$el as HTMLButtonElement | undefined;
    const field = button?.form?.querySelector<HTMLInputElement>('[data-autofocus]');
    (field ?? button)?.focus();
    field?.select();
  },
  { flush: 'post' },
);

// Locking makes the main process forget the batch.
onMainEvent('locked', () => emit('close', []));

if (initial.items.length) void batch.run({ remember: remember.value });
</script>

<template>
  <BaseDialog
    :title="lines.length ? `Import ${counted(lines.length, 'file')}` : 'Nothing to import'"
    size="medium"
    :error="batch.task.error"
    @submit="tryPassword"
    @close="stopOrClose"
  >
    <ProgressBar
      v-if="batch.task.busy"
      label="Opening"
      v-bind="{ done: batch.progress.done, total: batch.progress.total }"
    />
    <template v-else>
      <p role="status">{{ summary }}</p>
      <NoticeBox v-if="batch.verdict?.opened && closed" tone="good" :text="batch.verdict.text" />
      <BatchPasswords
        v-if="closed"
        v-model:password="password"
        v-model:remember="remember"
        :count="closed"
        :refusal="batch.verdict?.opened === false ? batch.verdict.text : null"
        @try-remembered="batch.run({ tryRemembered: true, remember })"
        @pick-list="batch.runWithList(remember)"
      />
      <ResultList v-if="lines.length" label="Files" :lines />
      <p v-if="closed && batch.isKept" class="hint">
        Files that you cannot open now stay under “Needs a password”, beside the list.
      </p>
    </template>
    <template v-if="!batch.task.busy" #aside>
      <BaseButton v-if="batch.byState.waiting.length" @click="batch.run({ remember })">Continue</BaseButton>
      <BaseButton v-if="addedIds.length" @click="tagAdded">Tag the new entries…</BaseButton>
    </template>
    <template #buttons>
      <BaseButton
        ref="mainButton"
        :variant="batch.task.busy || closed ? 'plain' : 'primary'"
        @click="stopOrClose"
      >
        {{ batch.task.busy ? 'Cancel' : !closed ? 'Done' : batch.isKept ? 'Finish later' : 'Skip the rest' }}
      </BaseButton>
    </template>
  </BaseDialog>
</template>
