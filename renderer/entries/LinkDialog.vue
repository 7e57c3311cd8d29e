<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import FormDialog from '../dialogs/FormDialog.vue';
import { useSettings } from '../library/settings';
import { visible } from '../text/visible';
import ChoiceGroup from '../ui/ChoiceGroup.vue';
import { answerFor } from './replacement';

const { entries } = defineProps<{ entries: EntryRow[] }>();
const emit = defineEmits<{ close: [] }>();
const { formats } = useSettings();

const options = [...entries]
  .sort((a, b) => (b.notAfter ?? '').localeCompare(a.notAfter ?? ''))
  .map(({ id, name, notAfter }) => ({
    id,
    label: visible(
      notAfter ? t('“{name}”, which ends on {date}', { name, date: formats.date(notAfter) }) : name,
    ),
  }));
const keptId = ref(options[0]?.id ?? '');

async function link(): Promise<void> {
  const newer = entries.find(({ id }) => id === keptId.value);
  const older = entries.find(({ id }) => id !== keptId.value);
  if (older && newer) await answerFor([{ older, newer }], true);
  emit('close');
}
</script>

<template>
  <FormDialog
    :title="t('One replaces the other')"
    :description="
      t('The one that stays in use takes over the other’s name, tags and notes. The other warns no more.')
    "
    :action="t('Replace')"
    :submit="link"
    @close="emit('close')"
  >
    <ChoiceGroup v-model="keptId" :label="t('Which one stays in use?')" :options />
  </FormDialog>
</template>
