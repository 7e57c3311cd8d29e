<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { ImportItem, ImportReport } from '../../preload/contract';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { useLibrary } from '../library/store';
import BaseButton from '../ui/BaseButton.vue';
import CheckBox from '../ui/CheckBox.vue';
import PasswordField from '../ui/PasswordField.vue';
import { useTask } from '../ui/task';
import { ownPasswordNote, runImport, type Attempt } from './run';

const { batchId, item } = defineProps<{ batchId: string; item: ImportItem; isKept: boolean }>();
const emit = defineEmits<{ close: [outcome?: { report: ImportReport; remember: boolean } | 'kept'] }>();
const library = useLibrary();
const task = useTask();
const password = ref('');
const remember = ref(true);
const refusal = ref<string | null>(null);
const lastFailure = shallowRef(item.error);

function attempt(how: Omit<Attempt, 'remember'>): Promise<void> {
  return task.run(async () => {
    refusal.value = null;
    const report = await runImport(batchId, { ...how, remember: remember.value });
    // A ZIP that opens gives way to its files.
    const [outcome, another] = report.items;
    if (outcome?.index !== item.index || outcome.state !== 'needs-password' || another)
      return emit('close', { report, remember: remember.value });

    const part = outcome.error?.part;
    if (part && part !== lastFailure.value?.part) password.value = '';
    else if (how.tryRemembered) refusal.value = t('None of the remembered passwords opens it.');
    else if (part)
      refusal.value = t('Wrong password for this part: {part}. Check it and try again.', {
        part: translated(part),
      });
    else refusal.value = t('Wrong password. Check it and try again.');
    lastFailure.value = outcome.error;
  });
}

function keep(): Promise<void> {
  return task.run(async () => {
    await call('import:keep-waiting', { batchId });
    emit('close', 'kept');
  });
}

onMainEvent('locked', () => emit('close'));
</script>

<template>
  <BaseDialog
    :title="t('Import {fileName}', { fileName: item.name })"
    :description="ownPasswordNote(lastFailure) ?? t('This file is protected by a password.')"
    :error="task.error"
    @submit="attempt({ password })"
    @close="task.busy || emit('close')"
  >
    <PasswordField v-model="password" :label="t('Password')" :error="refusal" data-autofocus />
    <CheckBox v-model="remember" :label="t('Remember it, encrypted in the library')" />
    <div v-if="library.rows.length">
      <button type="button" class="link" @click="attempt({ tryRemembered: true })">
        {{ t('Try remembered passwords') }}
      </button>
    </div>
    <template v-if="!isKept" #aside>
      <BaseButton :disabled="task.busy" @click="keep">{{ t('Keep for later') }}</BaseButton>
    </template>
    <template #buttons>
      <BaseButton :disabled="task.busy" @click="emit('close')">{{ t('Cancel') }}</BaseButton>
      <BaseButton type="submit" variant="primary" :busy="task.busy" :disabled="!password">{{
        t('Import', { context: 'verb' })
      }}</BaseButton>
    </template>
  </BaseDialog>
</template>
