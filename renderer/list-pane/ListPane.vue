<script setup lang="ts">
import { Inbox, SearchX } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { t } from '../../common/language/translate';
import { useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { useList } from '../list/store';
import { viewOf, type ViewId } from '../list/views';
import BaseButton from '../ui/BaseButton.vue';
import EmptyState from '../ui/EmptyState.vue';
import EntryList from './EntryList.vue';
import ExpiryChart from './ExpiryChart.vue';
import ForeignList from './ForeignList.vue';
import LibraryNotices from './LibraryNotices.vue';
import ListFooter from './ListFooter.vue';
import ListOptions from './ListOptions.vue';
import ListToolbar from './ListToolbar.vue';
import WelcomePanel from './WelcomePanel.vue';

/** These views get no expiry chart, since nothing in them needs renewing. */
const WITHOUT_CHART: ViewId[] = ['expired', 'replaced', 'awaiting', 'trash'];

const library = useLibrary();
const list = useList();
const selection = useSelection();
const entries = useTemplateRef('entries');
/** Counts are hidden until the whole list has loaded. They keep their space, so that the layout does not jump. */
const totals = computed(() => (library.loaded ? undefined : 'visibility: hidden'));

function enterList(): void {
  if (selection.cursorIndex < 0) selection.pick(0);
  entries.value?.focus();
}
</script>

<template>
  <div class="pane">
    <ListToolbar @enter-list="enterList" />
    <LibraryNotices />
    <ForeignList v-if="list.view === 'foreign'" />
    <template v-else-if="library.rows.length">
      <template v-if="list.rows.length || list.filtered">
        <ExpiryChart v-if="!WITHOUT_CHART.includes(list.view)" :style="totals" />
        <ListOptions :asks-days="!WITHOUT_CHART.includes(list.view)" />
      </template>
      <template v-if="list.rows.length">
        <EntryList ref="entries" />
        <ListFooter :style="totals" />
      </template>
      <EmptyState
        v-else-if="list.filtered"
        :icon="SearchX"
        :title="t('No matches')"
        :text="t('Nothing in this view fits the filter.')"
      >
        <BaseButton @click="list.clearFilters">{{ t('Clear filter') }}</BaseButton>
        <BaseButton v-if="list.view !== 'all' && list.query" @click="list.show('all')">{{
          t('Search everything')
        }}</BaseButton>
      </EmptyState>
      <EmptyState v-else :icon="Inbox" :title="t('Nothing here')" :text="viewOf(list.view).empty" />
    </template>
    <WelcomePanel v-else-if="library.loaded && !library.failure" />
  </div>
</template>

<style scoped>
.pane {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  overflow: hidden auto;
  container: list / inline-size;
}
</style>
