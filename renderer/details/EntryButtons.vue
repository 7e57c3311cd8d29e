<script setup lang="ts">
import { Ellipsis } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { entryMenu, runEntryAction } from '../entries/actions';
import { useSystemStore } from '../system/store';
import BaseButton from '../ui/BaseButton.vue';
import MenuButton from '../ui/MenuButton.vue';
import { useUses } from '../use/store';

const { entry } = defineProps<{ entry: EntryRow }>();
const system = useSystemStore();
const uses = useUses();
const isUsable = computed(() => entry.kind === 'identity' && !entry.trashedAt);
</script>

<template>
  <BaseButton v-if="isUsable" variant="primary" class="use" @click="runEntryAction('use')">{{
    t('Use now')
  }}</BaseButton>
  <div v-if="entry.trashedAt" class="cluster">
    <BaseButton variant="primary" @click="runEntryAction('restore')">{{
      t('Restore', { context: 'from the trash' })
    }}</BaseButton>
    <BaseButton @click="runEntryAction('purge')">{{ t('Delete for good…') }}</BaseButton>
  </div>
  <div v-else class="cluster">
    <BaseButton :variant="isUsable ? 'plain' : 'primary'" @click="runEntryAction('export')">{{
      entry.kind === 'request' ? t('Save request…') : t('Export…')
    }}</BaseButton>
    <BaseButton v-if="entry.kind === 'request'" @click="runEntryAction('copy-request')">{{
      t('Copy request')
    }}</BaseButton>
    <BaseButton
      v-else-if="entry.hasKey && system.installed.has(entry.id) && !uses.has(entry.id)"
      @click="runEntryAction('uninstall')"
      >{{ t('Remove from system store') }}</BaseButton
    >
    <BaseButton v-else-if="entry.kind === 'identity'" @click="runEntryAction('install')">{{
      t('Install in system store')
    }}</BaseButton>
    <MenuButton :menu="entryMenu([entry])">
      <BaseButton :aria-label="t('More actions')" class="more"><Ellipsis :size="16" /></BaseButton>
    </MenuButton>
  </div>
</template>

<style scoped>
.use {
  margin-bottom: -6px;
}

.cluster {
  flex-wrap: nowrap;
}

/* In a narrow pane the buttons give up their padding before their text wraps. */
.cluster > :deep(button) {
  flex: auto;
  padding-inline: 6px;
}

.cluster > button.more {
  flex: none;
  width: 32px;
  padding: 0;
}
</style>
