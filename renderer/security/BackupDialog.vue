<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { t } from '../../common/language/translate';
import type { BackupReport } from '../../preload/contract';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import NewPasswordFields from './NewPasswordFields.vue';

const emit = defineEmits<{ close: [report?: BackupReport] }>();
const fields = useTemplateRef('fields');

async function submit(): Promise<void> {
  const passphrase = fields.value?.take();
  const report = passphrase && (await call('backup:create', { passphrase }));
  if (report) emit('close', report);
}
</script>

<template>
  <FormDialog
    :title="t('Back up the library')"
    :description="
      t(
        'One encrypted file holds every key, remembered password, tag and note. Nothing but this passphrase opens it.',
      )
    "
    :action="t('Back up…')"
    :submit
    @close="emit('close')"
  >
    <NewPasswordFields ref="fields" :label="t('Passphrase')" noun="passphrase" />
  </FormDialog>
</template>
