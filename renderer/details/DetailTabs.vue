<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, ref } from 'vue';
import { t } from '../../common/language/translate';
import type { EntryDetails } from '../../preload/contract';
import HistoryList from '../history/HistoryList.vue';
import ExtensionsTab from './ExtensionsTab.vue';
import FileTab from './FileTab.vue';
import NotesTab from './NotesTab.vue';
import OverviewTab from './OverviewTab.vue';

const TABS = {
  overview: t('Overview'),
  extensions: t('Extensions'),
  file: t('File'),
  notes: t('Notes'),
  history: t('History'),
};

const { details } = defineProps<{ details: EntryDetails }>();
const tab = defineModel<string>({ required: true });
const chosen = ref(0);
const certificate = computed(() => details.chain.certificates[chosen.value]);
</script>

<template>
  <TabsRoot v-model="tab">
    <TabsList class="tabs" :aria-label="t('Details')">
      <TabsTrigger v-for="(name, id) in TABS" :key="id" :value="id" class="tab">{{ name }}</TabsTrigger>
    </TabsList>
    <TabsContent value="overview" class="panel"><OverviewTab v-model="chosen" :details /></TabsContent>
    <TabsContent value="extensions" class="panel">
      <ExtensionsTab v-if="certificate" :certificate />
      <p v-else class="soft">{{ t('This entry has no certificate.') }}</p>
    </TabsContent>
    <TabsContent value="file" class="panel">
      <FileTab :details :certificate />
    </TabsContent>
    <TabsContent value="notes" class="panel"><NotesTab :entry="details.row" /></TabsContent>
    <TabsContent value="history" class="panel"><HistoryList :id="details.row.id" /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs {
  display: flex;
  gap: 0 16px;
  flex-wrap: wrap;
  border-bottom: 1px solid var(--line);
}

/* Closer together, the longer names still fit one line. */
.tabs:not(:lang(en)) {
  justify-content: space-between;
  column-gap: 5px;
}

.tab {
  margin-bottom: -1px;
  padding: 7px 0;
  border-bottom: 2px solid transparent;
  color: var(--text-soft);
  font-weight: 500;
}

.tab:hover,
.tab[aria-selected='true'] {
  color: var(--text);
}

.tab[aria-selected='true'] {
  border-color: var(--accent-text);
}

.panel:not([hidden]) {
  display: flex;
  flex-direction: column;
  gap: 17px;
  margin-top: 16px;
  border-radius: 2px;
  outline-offset: 6px;
}
</style>
