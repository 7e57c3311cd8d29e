<script setup lang="ts">
import { ChevronDown, Search } from '@lucide/vue';
import { onMounted, useTemplateRef } from 'vue';
import { t } from '../../common/language/translate';
import { onMainEvent } from '../bridge/events';
import { COMMANDS } from '../commands/commands';
import { useDialogs } from '../dialogs/store';
import { useList } from '../list/store';
import BaseButton from '../ui/BaseButton.vue';
import type { Menu } from '../ui/menu';
import MenuButton from '../ui/MenuButton.vue';

defineEmits<{ enterList: [] }>();
const list = useList();
const dialogs = useDialogs();
const input = useTemplateRef('input');

const SEARCH_HINT = t('Search name, tax number, file, issuer, fingerprint');
const NEW_MENU: Menu = [
  [
    { label: t('Certificate…'), run: COMMANDS['new-certificate'] },
    { label: t('Certificate request…'), run: COMMANDS['new-request'] },
    { label: t('PFX from files…'), run: COMMANDS['new-pfx'] },
  ],
];
const CHECK_MENU: Menu = [
  [
    { label: t('Check all for revocation…'), run: COMMANDS['check-all'] },
    { label: t('Which certificate does this site want?'), run: COMMANDS['ask-site'] },
  ],
];
const IMPORT_MENU: Menu = [
  [
    { label: t('Import a folder…'), run: COMMANDS['import-folder'] },
    { label: t('Import from the clipboard'), run: COMMANDS['import-clipboard'] },
  ],
];

onMounted(() => input.value?.focus());
onMainEvent('command', (command) => {
  if (command !== 'find' || dialogs.stack.length) return;
  input.value?.focus();
  input.value?.select();
});
</script>

<template>
  <div class="toolbar">
    <div class="search" role="search">
      <Search :size="14" class="soft" />
      <input
        ref="input"
        v-model="list.query"
        type="search"
        class="control"
        :aria-label="t('Search')"
        :placeholder="SEARCH_HINT"
        :title="SEARCH_HINT"
        @keydown.down.prevent="$emit('enterList')"
        @keydown.enter="$event.isComposing || $emit('enterList')"
      />
    </div>
    <div class="buttons">
      <MenuButton :menu="CHECK_MENU">
        <BaseButton>{{ t('Check') }} <ChevronDown :size="13" /></BaseButton>
      </MenuButton>
      <MenuButton :menu="NEW_MENU">
        <BaseButton>{{ t('New') }} <ChevronDown :size="13" /></BaseButton>
      </MenuButton>
      <div class="split">
        <BaseButton variant="primary" @click="COMMANDS['import-files']">{{ t('Import…') }}</BaseButton>
        <MenuButton :menu="IMPORT_MENU">
          <BaseButton variant="primary" :aria-label="t('More ways to add files')"
            ><ChevronDown :size="13"
          /></BaseButton>
        </MenuButton>
      </div>
    </div>
  </div>
</template>

<style scoped>
.toolbar,
.buttons {
  display: flex;
  flex-wrap: wrap;
  justify-content: end;
  gap: 8px;
}

.toolbar {
  padding: 12px 16px 8px;
}

.search {
  position: relative;
  flex: 1 1 100px;
}

.search svg {
  position: absolute;
  top: 9px;
  left: 10px;
}

.search input {
  padding-left: 30px;
  text-overflow: ellipsis;
}

.split {
  display: flex;
  gap: 1px;
}

.split > :deep(button:first-child) {
  border-radius: var(--radius) 0 0 var(--radius);
}

.split > :deep(button:last-child) {
  padding: 0 6px;
  border-radius: 0 var(--radius) var(--radius) 0;
}

/* The buttons have a line of their own here, and share it. */
@container list (max-width: 380px) {
  .buttons {
    width: 100%;
    gap: 6px;
  }

  .buttons > :deep(*),
  .split > :deep(button:first-child) {
    flex: auto;
  }

  .buttons :deep(button) {
    padding-inline: 6px;
  }
}
</style>
