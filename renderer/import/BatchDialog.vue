<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { t } from '../../common/language/translate';
import type { ImportItem, ImportReport, ImportState } from '../../preload/contract';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { openDialog } from '../dialogs/store';
import { useLibrary } from '../library/store';
import TagDialog from '../list/TagDialog.vue';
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

/** Each counts files. */
const TOTALS: Record<ImportState, (count: number) => string> = {
  imported: (count) => t('{count, plural, one {# imported} other {# imported}}', { count }),
  'already-here': (count) => t('{count, plural, one {# already here} other {# already here}}', { count }),
  'needs-password': (count) =>
    t('{count, plural, one {# waiting for a password} other {# waiting for a password}}', { count }),
  failed: (count) => t('{count, plural, one {# failed} other {# failed}}', { count }),
  waiting: (count) => t('{count, plural, one {# not tried} other {# not tried}}', { count }),
};

const { compare } = new Intl.Collator(undefined, { numeric: true });
const lines = computed(() =>
  Object.values(batch.byState).flatMap((items) =>
    items.map(resultLine).sort((a, b) => compare(a.name, b.name)),
  ),
);
const addedIds = computed(() => [...new Set(batch.byState.imported.flatMap((item) => item.entryIds))]);
const closed = computed(() => batch.byState['needs-password'].length);
const listResults = computed(
  () => new Set(batch.byState['needs-password'].flatMap(({ list }) => list ?? [])),
);
const summary = computed(() => {
  const { unrelated } = batch.report;
  const totals = Object.entries(TOTALS).flatMap(([state, total]) => {
    const { length } = batch.byState[state as ImportState];
    return length ? total(length) : [];
  });
  const found = totals.length ? `${totals.join(', ')}.` : t('Found no keys or certificates.');
  if (!unrelated) return found;
  const skipped = t('{count, plural, one {Skipped # unrelated file.} other {Skipped # unrelated files.}}', {
    count: unrelated,
  });
  return [found, skipped].join(' ');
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
    :title="
      t('{count, plural, =0 {Nothing to import} one {Import # file} other {Import # files}}', {
        count: lines.length,
      })
    "
    size="medium"
    :error="batch.task.error"
    @submit="tryPassword"
    @close="stopOrClose"
  >
    <ProgressBar
      v-if="batch.task.busy"
      :label="
        t('Opening {done, number} of {total, number}…', {
          done: batch.progress.done,
          total: batch.progress.total,
        })
      "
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
        :has-list="listResults.size > 0"
        :refusal="batch.verdict?.opened === false ? batch.verdict.text : null"
        @try-remembered="batch.run({ tryRemembered: true, remember })"
        @pick-list="batch.runWithList(remember)"
      />
      <ResultList v-if="lines.length" :label="t('Files')" :lines />
      <p v-if="listResults.has('not-listed')" class="hint">
        {{
          t(
            'A file counts as not in the list if its name fits no row that has a password. Its client may still be there, with a wrong one.',
          )
        }}
      </p>
      <p v-if="closed && batch.isKept" class="hint">
        {{ t('Files that you cannot open now stay under “Needs a password”, beside the list.') }}
      </p>
    </template>
    <template v-if="!batch.task.busy" #aside>
      <BaseButton v-if="batch.byState.waiting.length" @click="batch.run({ remember })">{{
        t('Continue')
      }}</BaseButton>
      <BaseButton v-if="addedIds.length" @click="tagAdded">{{ t('Tag the new entries…') }}</BaseButton>
    </template>
    <template #buttons>
      <BaseButton
        ref="mainButton"
        :variant="batch.task.busy || closed ? 'plain' : 'primary'"
        @click="stopOrClose"
      >
        {{
          batch.task.busy
            ? t('Cancel')
            : !closed
              ? t('Done')
              : batch.isKept
                ? t('Finish later')
                : t('Skip the rest')
        }}
      </BaseButton>
    </template>
  </BaseDialog>
</template>
