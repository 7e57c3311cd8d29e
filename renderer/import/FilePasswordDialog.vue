<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import type { ImportItem } from '../../preload/contract';
import { onMainEvent } from '../bridge/events';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { useLibrary } from '../library/store';
import BaseButton from '../ui/BaseButton.vue';
import CheckBox from '../ui/CheckBox.vue';
import PasswordField from '../ui/PasswordField.vue';
import { useTask } from '../ui/task';
import { ownPasswordNote, runImport, type Attempt } from './run';

const { batchId, item } = defineProps<{ batchId: string; item: ImportItem }>();
const emit = defineEmits<{ close: [outcome?: ImportItem] }>();
const library = useLibrary();
const task = useTask();
const password = ref('');
const remember = ref(true);
const refusal = ref<string | null>(null);
const lastFailure = shallowRef(item.error);

function attempt(how: Omit<Attempt, 'remember'>): Promise<void> {
  return task.run(async () => {
    refusal.value = null;
    const [outcome] = (await runImport(batchId, { ...how, remember: remember.value })).items;
    if (outcome?.state !== 'needs-password') return emit('close', outcome);

    const part = outcome.error?.part;
    if (part && part !== lastFailure.value?.part) password.value = '';
    else if (how.tryRemembered) refusal.value = 'None of the remembered passwords opens it.';
    else refusal.value = `Wrong password${part ? ` for ${part}` : ''}. Check it and try again.`;
    lastFailure.value = outcome.error;
  });
}

onMainEvent('locked', () => emit('close'));
</script>

<template>
  <BaseDialog
    :title="`Import ${item.name}`"
    :description="ownPasswordNote(lastFailure) ?? 'This file is protected by a password.'"
    :error="task.error"
    @submit="attempt({ password })"
    @close="task.busy || emit('close')"
  >
    <PasswordField v-model="password" label="Password" :error="refusal" data-autofocus />
    <CheckBox v-model="remember" label="Remember it, encrypted in the library" />
    <template #aside>
      <button v-if="library.rows.length" type="button" class="link" @click="attempt({ tryRemembered: true })">
        Try remembered passwords
      </button>
    </template>
    <template #buttons>
      <BaseButton :disabled="task.busy" @click="emit('close')">Cancel</BaseButton>
      <BaseButton type="submit" variant="primary" :busy="task.busy" :disabled="!password">Import</BaseButton>
    </template>
  </BaseDialog>
</template>
