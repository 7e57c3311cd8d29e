<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import { t } from '../../common/language/translate';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import { failedWith, invoke } from '../bridge/invoke';
import FormDialog from '../dialogs/FormDialog.vue';
import { useLibrary } from '../library/store';
import { useToasts } from '../toasts/store';
import PasswordField from '../ui/PasswordField.vue';
import NewPasswordFields from './NewPasswordFields.vue';

const { purpose, proof = undefined } = defineProps<{
  purpose: 'no-keychain' | 'set' | 'change' | 'reset' | 'remove';
  /** For `reset`: the recovery key that has just been typed. */
  proof?: () => string | undefined;
}>();
const emit = defineEmits<{ close: [saved?: true] }>();

const WORDING = {
  'no-keychain': {
    title: t('Choose a library password'),
    description: t('No system keychain is available, so a password will protect your keys instead.'),
    action: t('Set password'),
    done: t('The library password is set.'),
  },
  set: {
    title: t('Set a library password'),
    description: t(
      'With a password the library can be locked, and its key is no longer kept in the system keychain.',
    ),
    action: t('Set password'),
    done: t('The library password is set.'),
  },
  change: {
    title: t('Change the library password'),
    description: t('The recovery key stays the same.'),
    action: t('Change password'),
    done: t('The library password is changed.'),
  },
  reset: {
    title: t('Choose a new library password'),
    description: t(
      'The recovery key opened the library. If you have forgotten the password, set a new one now. The recovery key stays the same.',
    ),
    action: t('Set password'),
    done: t('The library password is changed.'),
  },
  remove: {
    title: t('Remove the library password'),
    description: t('The library key moves to the system keychain, and Keyfold no longer locks.'),
    action: t('Remove password'),
    done: t('The library password is removed.'),
  },
};
const { done, ...wording } = WORDING[purpose];
const hasPassword = purpose === 'change' || purpose === 'remove';

const current = ref('');
const refusal = ref<string | null>(null);
const fresh = useTemplateRef('fresh');

async function submit(): Promise<void> {
  refusal.value = null;
  const password = fresh.value?.take() ?? null;
  if (password === null && purpose !== 'remove') return;
  try {
    // Only moving the key out of the keychain may need another prompt first.
    const send = purpose === 'set' ? call : invoke;
    await send('library:set-password', { current: hasPassword ? current.value : proof?.(), password });
  } catch (error) {
    if (!hasPassword || !failedWith(error, 'wrong-password', 'password-required')) throw error;
    refusal.value = error.message;
    return;
  }
  await useLibrary().refresh();
  useToasts().show(done);
  emit('close', true);
}

onMainEvent('locked', () => purpose === 'reset' && emit('close'));
</script>

<template>
  <FormDialog v-bind="wording" :submit :disabled="hasPassword && !current" @close="emit('close')">
    <PasswordField
      v-if="hasPassword"
      v-model="current"
      :label="t('Current password')"
      :hint="t('Or the recovery key.')"
      :error="refusal"
      data-autofocus
    />
    <NewPasswordFields v-if="purpose !== 'remove'" ref="fresh" :label="t('New password')" noun="password" />
  </FormDialog>
</template>
