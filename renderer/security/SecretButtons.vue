<script setup lang="ts">
// The secret stays in the main process, which copies, shows or saves it.
import { t } from '../../common/language/translate';
import type { SecretRef } from '../../preload/contract';
import { call } from '../bridge/call';
import { announceSaved } from '../toasts/saved';
import BaseButton from '../ui/BaseButton.vue';
import { copySecret, SECRETS, type SecretKind, showSecret } from './secrets';

const { secret, kind } = defineProps<{ secret: SecretRef; kind: SecretKind }>();
const emit = defineEmits<{ taken: [] }>();

async function copy(): Promise<void> {
  await copySecret(secret, kind);
  emit('taken');
}

async function show(): Promise<void> {
  await showSecret(secret);
  emit('taken');
}

async function save(): Promise<void> {
  const saved = await call('secret:save', secret);
  if (!saved) return;
  announceSaved(saved.fileName, saved.place);
  emit('taken');
}
</script>

<template>
  <div class="cluster" role="group" :aria-label="SECRETS[kind].name">
    <BaseButton data-autofocus @click="copy">{{ t('Copy') }}</BaseButton>
    <BaseButton @click="show">{{ t('Show') }}</BaseButton>
    <BaseButton @click="save">{{ t('Save to a file…') }}</BaseButton>
  </div>
</template>
