<script setup lang="ts">
import { computed, onMounted, onUnmounted, shallowRef } from 'vue';
import { t } from '../../common/language/translate';
import type { CheckReport, CheckResult, ImportProgress } from '../../preload/contract';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import { invoke } from '../bridge/invoke';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { REVOCATIONS } from '../library/revocations';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { formatNumber } from '../text/words';
import BaseButton from '../ui/BaseButton.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import ResultList from '../ui/ResultList.vue';
import { useTask } from '../ui/task';

const WORST_FIRST: CheckResult['status'][] = ['revoked', 'on-hold', 'unknown', 'good'];

const { ids } = defineProps<{ ids: string[] | null }>();
const emit = defineEmits<{ close: [] }>();
const library = useLibrary();
const task = useTask();
const progress = shallowRef<ImportProgress>({ done: 0, total: ids?.length ?? 0 });
const report = shallowRef<CheckReport | null>(null);

const groups = computed(() =>
  WORST_FIRST.map((status) => ({
    ...REVOCATIONS[status],
    results: report.value?.results.filter((result) => result.status === status) ?? [],
  })).filter(({ results }) => results.length > 0),
);
const lines = computed(() =>
  groups.value.flatMap(({ label, tone, results }) =>
    results.map(({ name, reason }) => ({ name, tone, status: label, notes: reason ? [reason] : [] })),
  ),
);
const title = computed(() => {
  if (task.busy) return t('Checking for revocation');
  return report.value && !report.value.cancelled ? t('The check is done') : t('The check was stopped');
});

async function check(): Promise<void> {
  [report.value, progress.value] = [null, { ...progress.value, done: 0 }];
  report.value = await call('online:check', { ids });
  await library.refresh();
}

async function checkPrivateToo(): Promise<void> {
  await useSettings().change({ allowPrivateAddresses: true });
  await check();
}

onMainEvent('check-progress', (latest) => (progress.value = latest));
onMounted(() => task.run(check));
onUnmounted(() => task.busy && invoke('online:cancel'));

const dismiss = (): unknown => (task.busy ? invoke('online:cancel') : emit('close'));
</script>

<template>
  <BaseDialog :title size="medium" :error="task.error" @close="dismiss">
    <ProgressBar
      v-if="task.busy"
      :label="t('Checked {done, number} of {total, number}…', { done: progress.done, total: progress.total })"
      v-bind="progress"
    />
    <template v-else-if="report">
      <ul v-if="groups.length" class="cluster" :aria-label="t('Summary')">
        <li v-for="{ label, results } in groups" :key="label" class="chip">
          {{ label }}: {{ formatNumber(results.length) }}
        </li>
      </ul>
      <NoticeBox
        v-if="report.cancelled"
        :text="t('The other entries keep the result of their last check.')"
      />
      <NoticeBox
        v-if="report.issuersFetched"
        :text="t('Missing issuers were fetched. Exports now include them.')"
      />
      <NoticeBox
        v-if="report.skippedPrivate"
        :text="
          t(
            'Some certificates name a server inside your own network, which was not asked. Allow that only if you trust where they came from.',
          )
        "
      >
        <template #actions>
          <button type="button" class="link" @click="task.run(checkPrivateToo)">
            {{ t('Allow and check again') }}
          </button>
        </template>
      </NoticeBox>
      <ResultList v-if="lines.length" :label="t('Results')" :lines />
      <p v-else-if="!report.cancelled">{{ t('There is no certificate to check.') }}</p>
    </template>
    <template #buttons>
      <BaseButton :variant="task.busy ? 'plain' : 'primary'" data-autofocus @click="dismiss">
        {{ task.busy ? t('Cancel') : t('Close') }}
      </BaseButton>
    </template>
  </BaseDialog>
</template>
