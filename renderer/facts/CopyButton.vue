<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { t } from '../../common/language/translate';
import { invoke } from '../bridge/invoke';
import { useToasts } from '../toasts/store';
import IconButton from '../ui/IconButton.vue';

const { label, text } = defineProps<{ label: string; text: string }>();

async function copy(): Promise<void> {
  await invoke('clipboard:text', { text });
  useToasts().show(t('Copied: {label}', { label }));
}
</script>

<template>
  <IconButton :icon="Copy" :label="t('Copy {label}', { label })" class="copy" @click="copy" />
</template>

<style scoped>
.copy {
  margin: -3px 0;
  opacity: 0;
}

.copy:focus-visible,
:hover > .copy {
  opacity: 1;
}
</style>
