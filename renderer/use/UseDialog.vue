<script setup lang="ts">
import { computed, ref } from 'vue';
import { standingOfPeriod } from '../../common/expiry';
import { withdrawalWarnings } from '../../common/revocation';
import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import { useLibrary } from '../library/store';
import { withSourcePassword } from '../security/secrets';
import { useSystemStore } from '../system/store';
import { wordsFor } from '../system/words';
import { visible } from '../text/visible';
import { nameOrCount } from '../text/words';
import { useToasts } from '../toasts/store';
import CheckBox from '../ui/CheckBox.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import { useUses } from './store';

const TIMES = [
  { id: 300, label: '5 minutes' },
  { id: 900, label: '15 minutes' },
  { id: 1_800, label: '30 minutes' },
  { id: 3_600, label: '1 hour' },
  { id: 7_200, label: '2 hours' },
  { id: 14_400, label: '4 hours' },
  { id: 28_800, label: '8 hours' },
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
  ? 'It is installed for good, so browsers can use it already, and it stays.'
  : 'Browsers can sign in with it until the time is up, you stop it, the screen or Keyfold locks, or Keyfold quits.';
const keepLabel = computed(() =>
  others.value.length === 1
    ? `Keep “${visible(others.value[0]?.name ?? '')}” in use too`
    : `Keep the other ${others.value.length} clients in use too`,
);

const warnings = computed(() => {
  const standing = standingOfPeriod(entry.notBefore ?? '', entry.notAfter ?? '', library.horizon);
  return [
    ...withdrawalWarnings([entry]),
    standing === 'expired' && 'This certificate has expired, so sites will refuse it.',
    standing === 'not-yet-valid' && 'This certificate is not valid yet, so sites will refuse it.',
    entry.replacedBy !== null && 'A newer certificate has replaced this one.',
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
  const { until, siteFailed } = await withSourcePassword(nameOrCount([entry]), (sourcePasswords) =>
    call('use:start', { ...order, sourcePasswords }),
  );
  await uses.refresh();
  if (siteFailed) useToasts().show('The browser did not open. Go to the site yourself.', { tone: 'warning' });
  else if (until === null) useToasts().show(`Browsers can use “${entry.name}”. It stays installed.`);
  emit('close');
}
</script>

<template>
  <FormDialog :title="`Use “${entry.name}”`" :description action="Use now" :submit @close="emit('close')">
    <NoticeBox v-for="text in warnings" :key="text" tone="warning" :text />
    <SelectField v-if="!isForGood" v-model="seconds" label="For how long" :options="TIMES" />
    <TextField
      v-model="address"
      label="Website (optional)"
      placeholder="https://"
      hint="It is remembered for this client."
      data-autofocus
    />
    <CheckBox v-if="address.trim()" v-model="opensSite" label="Open the website in my browser" />
    <CheckBox v-if="others.length" v-model="keepOthers" :label="keepLabel" />
    <NoticeBox v-if="wordsFor(system.view).prompt" :text="wordsFor(system.view).prompt" />
    <NoticeBox
      text="A browser remembers the certificate that you chose for a site until it restarts. If you were there as another client, quit the browser and open it again."
    />
  </FormDialog>
</template>
