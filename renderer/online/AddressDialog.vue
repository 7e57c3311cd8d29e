<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import FormDialog from '../dialogs/FormDialog.vue';
import { useLibrary } from '../library/store';
import TextField from '../ui/TextField.vue';

const { entries } = defineProps<{ entries: EntryRow[] }>();
const emit = defineEmits<{ close: [] }>();
const address = ref(entries.find((entry) => entry.address)?.address ?? '');

async function submit(): Promise<void> {
  await useLibrary().edit(entries, { address: address.value });
  emit('close');
}
</script>

<template>
  <FormDialog
    :title="t('Website')"
    :description="t('The page on which you sign in with the certificate. A renewal takes it over.')"
    :action="t('Save')"
    :submit
    @close="emit('close')"
  >
    <TextField
      v-model="address"
      :label="t('Address')"
      :hint="t('Leave it empty for none.')"
      placeholder="https://"
      inputmode="url"
      data-autofocus
    />
  </FormDialog>
</template>
