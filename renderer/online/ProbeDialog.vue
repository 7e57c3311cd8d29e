<script setup lang="ts">
// With an entry it tries that one on a server. Without, it asks which entries the server would take.
import { computed, onUnmounted, ref, shallowRef } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { EntryRow, ProbeReport } from '../../preload/contract';
import { call } from '../bridge/call';
import { invoke } from '../bridge/invoke';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { useLibrary } from '../library/store';
import ExpiryLabel from '../list/ExpiryLabel.vue';
import { useSelection } from '../list/selection';
import { withSourcePassword } from '../security/secrets';
import { visible } from '../text/visible';
import BaseButton from '../ui/BaseButton.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import SafeText from '../ui/SafeText.vue';
import { useTask } from '../ui/task';
import TextField from '../ui/TextField.vue';
import type { Tone } from '../ui/tones';

const MOST_LISTED = 50;
const RESULTS: Record<NonNullable<ProbeReport['result']>, { tone: Tone; lead: string }> = {
  accepted: { tone: 'good', lead: t('Accepted.') },
  refused: { tone: 'danger', lead: t('Refused.') },
  'not-asked': { tone: 'info', lead: t('Not asked for.') },
};

const { entry = undefined } = defineProps<{ entry?: EntryRow }>();
const emit = defineEmits<{ close: [] }>();
const library = useLibrary();
const selection = useSelection();
const task = useTask();
const url = ref(entry?.address ?? '');
const report = shallowRef<ProbeReport | null>(null);
const authority = shallowRef<{ fileName: string } | null>(null);

const tried = computed(() => library.byId.get(report.value?.entry ?? ''));
const outcome = computed(() => {
  const { result, entry: id, isServerVerified } = report.value ?? {};
  if (result) return RESULTS[result];
  if (id) return { tone: 'warning' as const, lead: t('No clear result.') };
  return { tone: isServerVerified ? ('info' as const) : ('warning' as const), lead: '' };
});
const candidates = computed(() =>
  (entry && report.value?.result !== 'refused' ? [] : (report.value?.candidates ?? [])).flatMap((id) =>
    id === entry?.id ? [] : (library.byId.get(id) ?? []),
  ),
);

function probe(identity: EntryRow | undefined): Promise<void> {
  const ask = async (sourcePasswords: string[]): Promise<void> => {
    const request = {
      url: url.value,
      id: identity?.id,
      useAuthority: authority.value !== null,
      sourcePasswords,
    };
    report.value = await call('online:probe', request);
  };
  return task.run(() => {
    report.value = null;
    return identity ? withSourcePassword([identity], ask) : ask([]);
  });
}

async function chooseAuthority(): Promise<void> {
  let picked = false;
  await task.run(async () => {
    const file = await call('online:pick-authority');
    if (file) [authority.value, picked] = [file, true];
  });
  if (picked) await probe(tried.value ?? entry);
}

function showCandidates(): void {
  selection.reveal(candidates.value.map(({ id }) => id));
  emit('close');
}

onUnmounted(() => task.busy && invoke('online:cancel'));
</script>

<template>
  <BaseDialog
    :title="
      entry
        ? t('Test “{name}” with a server', { name: entry.name })
        : t('Which certificate does this site want?')
    "
    :description="
      entry
        ? t(
            'Keyfold opens the address as a browser would. It shows this certificate only to a server that proves who it is.',
          )
        : t(
            'Keyfold asks the site which certificates it takes, and shows it none of yours unless you test one.',
          )
    "
    size="medium"
    :error="task.error"
    @submit="probe(entry)"
    @close="emit('close')"
  >
    <TextField
      v-model="url"
      :label="t('Address')"
      :hint="t('The page on which the site asks for a certificate.')"
      placeholder="https://"
      inputmode="url"
      data-autofocus
      @input="report = null"
    />
    <p v-if="authority" class="hint">
      {{ visible(t('The server is verified against “{fileName}”.', { fileName: authority.fileName })) }}
      <button type="button" class="link" @click="authority = null">{{ t('Undo') }}</button>
    </p>
    <div role="status" class="stack">
      <template v-if="report">
        <h3 v-if="tried && tried.id !== entry?.id" class="eyebrow"><SafeText :text="tried.name" /></h3>
        <NoticeBox :tone="outcome.tone">
          <strong v-if="outcome.lead">{{ outcome.lead }}</strong> {{ visible(translated(report.reason)) }}
          <template v-if="!report.isServerVerified" #actions>
            <button type="button" class="link" @click="chooseAuthority">
              {{ t('Choose the certificate of the server’s issuer…') }}
            </button>
          </template>
        </NoticeBox>
      </template>
    </div>
    <section v-if="candidates.length" class="stack tight">
      <h3 class="eyebrow">{{ entry ? t('Others that fit') : t('Yours that fit') }}</h3>
      <ul class="stack tight">
        <li v-for="row in candidates.slice(0, MOST_LISTED)" :key="row.id" class="candidate">
          <SafeText :text="row.name" class="truncate" />
          <ExpiryLabel :not-before="row.notBefore ?? ''" :not-after="row.notAfter ?? ''" />
          <button
            type="button"
            class="link"
            :aria-label="visible(t('Test {name}', { name: row.name }))"
            @click="probe(row)"
          >
            {{ t('Test') }}
          </button>
        </li>
      </ul>
      <p>
        <button type="button" class="link" @click="showCandidates">
          {{ t('Select them in the list ({count, number})', { count: candidates.length }) }}
        </button>
      </p>
    </section>
    <details v-if="report?.acceptableIssuers.length">
      <summary>
        {{ t('Issuers that the site names ({count, number})', { count: report.acceptableIssuers.length }) }}
      </summary>
      <ul class="hint issuers">
        <li v-for="name in report.acceptableIssuers" :key="name"><SafeText :text="name" /></li>
      </ul>
    </details>
    <template #buttons>
      <BaseButton @click="emit('close')">{{ task.busy ? t('Cancel') : t('Close') }}</BaseButton>
      <BaseButton type="submit" variant="primary" :busy="task.busy" :disabled="!url.trim()">
        {{ entry ? t('Test') : t('Ask the site') }}
      </BaseButton>
    </template>
  </BaseDialog>
</template>

<style scoped>
strong {
  font-weight: 600;
}

[role='status']:empty {
  position: absolute;
}

.candidate {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 150px auto;
  gap: 12px;
}

summary {
  cursor: pointer;
}

.issuers {
  margin-top: 6px;
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
