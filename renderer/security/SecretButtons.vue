<script setup lang="ts">
// The secret stays in the main process, which copies, shows or saves it.
import type { SecretRef } from '../../preload/contract';
import { call } from '../bridge/call';
import { announceSaved } from '../toasts/saved';
import BaseButton from '../ui/BaseButton.vue';
import { copySecret, showSecret } from './secrets';

const { secret, name } = defineProps<{ secret: SecretRef; name: string }>();
const emit = defineEmits<{ taken: [] }>();

async function copy(): Promise<void> {
  await copySecret(secret, name);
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
  <div class="cluster" role="group" :aria-label="`The ${name}`">
    <BaseButton data-autofocus @click="copy">Copy</BaseButton>
    <BaseButton @click="show">Show</BaseButton>
    <BaseButton @click="save">Save to a file…</BaseButton>
  </div>
</template>
