<script setup lang="ts">
import { Ellipsis } from '@lucide/vue';
import type { EntryRow } from '../../preload/contract';
import { entryMenu, runEntryAction } from '../entries/actions';
import { useSystemStore } from '../system/store';
import BaseButton from '../ui/BaseButton.vue';
import MenuButton from '../ui/MenuButton.vue';

defineProps<{ entry: EntryRow }>();
const system = useSystemStore();
</script>

<template>
  <div v-if="entry.trashedAt" class="cluster">
    <BaseButton variant="primary" @click="runEntryAction('restore')">Restore</BaseButton>
    <BaseButton @click="runEntryAction('purge')">Delete for good…</BaseButton>
  </div>
  <div v-else class="cluster">
    <BaseButton variant="primary" @click="runEntryAction('export')">{{
      entry.kind === 'request' ? 'Save request…' : 'Export…'
    }}</BaseButton>
    <BaseButton v-if="entry.kind === 'request'" @click="runEntryAction('copy-request')"
      >Copy request</BaseButton
    >
    <BaseButton
      v-else-if="entry.hasKey && system.installed.has(entry.id)"
      @click="runEntryAction('uninstall')"
      >Remove from system store</BaseButton
    >
    <BaseButton v-else-if="entry.kind === 'identity'" @click="runEntryAction('install')"
      >Install in system store</BaseButton
    >
    <MenuButton :menu="entryMenu([entry])">
      <BaseButton aria-label="More actions" class="more"><Ellipsis :size="16" /></BaseButton>
    </MenuButton>
  </div>
</template>

<style scoped>
.cluster {
  flex-wrap: nowrap;
}

/* In the narrowest pane the middle button gives up some of its padding. */
.cluster > :deep(button:nth-child(2)) {
  flex: 0 1 auto;
  min-width: 0;
}

.cluster > button.more {
  width: 32px;
  padding: 0;
}
</style>
