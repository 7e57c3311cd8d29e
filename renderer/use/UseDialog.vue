<script setup lang="ts">
import { computed, ref } from 'vue';
import { standingOfPeriod } from '../../common/expiry';
import { t, translated } from '../../common/language/translate';
import { withdrawalWarnings } from '../../common/revocation';
import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import { useLibrary } from '../library/store';
import { withSourcePassword } from '../security/secrets';
import { useSystemStore } from '../system/store';
import { wordsFor } from '../system/words';
import { visible } from '../text/visible';
import { tally } from '../text/words';
import { useToasts } from '../toasts/store';
import CheckBox from '../ui/CheckBox.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import { useUses } from './store';

const TIMES = [
  ...[5, 15, 30].map((minutes) => ({ id: minutes * 60, label: t('{minutes} minutes', { minutes }) })),
  ...[1, 2, 4, 8].map((hours) => ({
    id: hours * 3_600,
    label: t('{hours, plural, one {# hour} other {# hours}}', { hours }),
  })),
];

const { entry } = defineProps<{ entry: EntryRow }>();
const emit = defineEmits<{ close: [] }>();
const library = useLibrary();
const system = useSystemStore();
const uses = useUses();
const seconds = ref(3_600);
const keepOthers = ref(false);
const address = ref(entry.address ?? '');
const opensSite = ref(true);

const others = computed(() => uses.all.filter(({ id, failure }) => id !== entry.id && failure === null));
const isForGood = system.installed.has(entry.id) && !uses.has(entry.id);
const description = isForGood
  ? t('It is installed for good, so browsers can use it already, and it stays.')
  : t(
      'Browsers can sign in with it until the time is up, you stop it, the screen or Keyfold locks, or Keyfold quits.',
    );
const keepLabel = computed(() => {
  const { count, name } = tally(others.value);
  return visible(
    t('{count, plural, =1 {Keep “{name}” in use too} other {Keep the other # clients in use too}}', {
      count,
      name,
    }),
  );
});
const warnings = computed(() => {
  const standing = standingOfPeriod(entry.notBefore ?? '', entry.notAfter ?? '', library.horizon);
  return [
    ...withdrawalWarnings([entry]).map(translated),
    standing === 'expired' && t('This certificate has expired, so sites will refuse it.'),
    standing === 'not-yet-valid' && t('This certificate is not valid yet, so sites will refuse it.'),
    entry.replacedBy !== null && t('A newer certificate has replaced this one.'),
  ].filter((warning) => warning !== false);
});

async function submit(): Promise<void> {
  const typed = address.value.trim();
  if (typed !== (entry.address ?? '')) await library.edit([entry], { address: typed });
  const order = {
    id: entry.id,
    seconds: seconds.value,
    keepOthers: keepOthers.value,
    opensSite: opensSite.value,
  };
  const { until, siteFailed } = await withSourcePassword([entry], (sourcePasswords) =>
    call('use:start', { ...order, sourcePasswords }),
  );
  await uses.refresh();
  if (siteFailed)
    useToasts().show(t('The browser did not open. Go to the site yourself.'), { tone: 'warning' });
  else if (until === null)
    useToasts().show(t('Browsers can use “{name}”. It stays installed.', { name: entry.name }));
  emit('close');
}
</script>

<template>
  <FormDialog
    :title="t('Use “{name}”', { name: entry.name })"
    :description
    :action="t('Use now')"
    :submit
    @close="emit('close')"
  >
    <NoticeBox v-for="text in warnings" :key="text" tone="warning" :text />
    <SelectField v-if="!isForGood" v-model="seconds" :label="t('For how long')" :options="TIMES" />
    <TextField
      v-model="address"
      :label="t('Website (optional)')"
      placeholder="https://"
      :hint="t('It is remembered for this client.')"
      data-autofocus
    />
    <CheckBox v-if="address.trim()" v-model="opensSite" :label="t('Open the website in my browser')" />
    <CheckBox v-if="others.length" v-model="keepOthers" :label="keepLabel" />
    <NoticeBox v-if="wordsFor(system.view).prompt" :text="wordsFor(system.view).prompt" />
    <NoticeBox
      :text="
        t(
          'A browser remembers the certificate that you chose for a site until it restarts. If you were there as another client, quit the browser and open it again.',
        )
      "
    />
  </FormDialog>
</template>
