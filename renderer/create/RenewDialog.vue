<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import FormDialog from '../dialogs/FormDialog.vue';
import ChoiceGroup from '../ui/ChoiceGroup.vue';

type Way = 'import' | 'request';

defineProps<{ name: string }>();
const emit = defineEmits<{ close: [way?: Way] }>();

const WAYS: { id: Way; label: string }[] = [
  { id: 'import', label: t('Yes, I have the new file') },
  { id: 'request', label: t('No, the issuer asked me for a certificate request (CSR)') },
];
const way = ref<Way>('import');
</script>

<template>
  <FormDialog
    :title="t('Renew “{name}”', { name })"
    :description="
      t(
        'Keyfold cannot extend a certificate. Its issuer makes a new one, usually on its website, and most give it to you as a .pfx or .p12 file.',
      )
    "
    :action="way === 'import' ? t('Choose the file…') : t('Make a request…')"
    :submit="() => emit('close', way)"
    @close="emit('close')"
  >
    <ChoiceGroup v-model="way" :label="t('Do you have the new certificate already?')" :options="WAYS" />
  </FormDialog>
</template>
