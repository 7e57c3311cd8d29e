<script setup lang="ts">
import { FileDown } from '@lucide/vue';
import { t } from '../../common/language/translate';
import { useDialogs } from '../dialogs/store';
import EmptyState from '../ui/EmptyState.vue';
import { useFileDrop } from './file-drop';
import { importDropped } from './start';

const dialogs = useDialogs();
const dragging = useFileDrop(importDropped, () => dialogs.stack.length === 0);
</script>

<template>
  <aside v-if="dragging" class="overlay" :aria-label="t('Drop target')">
    <EmptyState :icon="FileDown" :title="t('Drop to import')" :text="t('Files, folders and ZIP archives')" />
  </aside>
</template>

<style scoped>
.overlay {
  position: fixed;
  z-index: 15;
  inset: 8px;
  display: flex;
  border: 2px dashed var(--accent-text);
  border-radius: 12px;
  background: color-mix(in srgb, var(--surface) 94%, transparent);
  pointer-events: none;
}
</style>
