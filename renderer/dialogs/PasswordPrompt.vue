<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import { failedWith } from '../bridge/invoke';
import PasswordField from '../ui/PasswordField.vue';
import FormDialog from './FormDialog.vue';

const { attempt, label = undefined } = defineProps<{
  title: string;
  description: string;
  label?: string;
  action: string;
  /** The dialog stays open until this succeeds. */
  attempt: (password: string) => Promise<void>;
}>();
const emit = defineEmits<{ close: [accepted?: true] }>();
const password = ref('');
const refusal = ref<string | null>(null);

async function submit(): Promise<void> {
  refusal.value = null;
  try {
    await attempt(password.value);
    emit('close', true);
  } catch (error) {
    if (!failedWith(error, 'wrong-password', 'password-required', 'invalid')) throw error;
    refusal.value = error.message;
  }
}
</script>

<template>
  <FormDialog :title :description :action :submit :disabled="!password" @close="emit('close')">
    <PasswordField v-model="password" :label="label ?? t('Password')" :error="refusal" data-autofocus />
  </FormDialog>
</template>
