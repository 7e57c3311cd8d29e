<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { EntryDetails, EntryRow } from '../../preload/contract';
import { coalesce } from '../bridge/coalesce';
import { invoke, messageOf } from '../bridge/invoke';
import { KINDS } from '../library/kinds';
import { visible } from '../text/visible';
import NoticeBox from '../ui/NoticeBox.vue';
import SafeText from '../ui/SafeText.vue';
import DetailTabs from './DetailTabs.vue';
import EntryButtons from './EntryButtons.vue';
import EntryNotices from './EntryNotices.vue';

const { entry } = defineProps<{ entry: EntryRow }>();
const tab = defineModel<string>('tab', { required: true });
const loaded = shallowRef<EntryDetails | null>(null);
const failure = ref<string | null>(null);

// Holding an arrow key must not queue a call for every row that it passes.
const load = coalesce(async () => {
  try {
    loaded.value = await invoke('entries:details', { id: entry.id });
    failure.value = null;
  } catch (error) {
    loaded.value = null;
    failure.value = messageOf(error);
  }
});
watch(() => entry, load, { immediate: true });

const details = computed(() => (loaded.value?.row.id === entry.id ? loaded.value : null));
const summary = computed(() => {
  const purposes = details.value?.chain.certificates[0]?.purposes.join(', ');
  return [purposes || (entry.isAuthority && 'Certificate authority'), KINDS[entry.kind].holds]
    .filter(Boolean)
    .join(' · ');
});
</script>

<template>
  <div class="stack">
    <div>
      <h2 :title="visible(entry.name)"><SafeText :text="entry.name" /></h2>
      <p class="hint summary">{{ summary }}</p>
    </div>
    <ul v-if="entry.tags.length" class="cluster" aria-label="Tags">
      <li v-for="tag in entry.tags" :key="tag" class="chip"><SafeText :text="tag" class="truncate" /></li>
    </ul>
    <EntryNotices v-if="details" :details />
    <NoticeBox v-else-if="failure" tone="danger" :text="failure" />
    <EntryButtons :entry />
    <DetailTabs v-if="details" :key="entry.id" v-model="tab" :details />
  </div>
</template>

<style scoped>
h2 {
  display: -webkit-box;
  overflow: hidden;
  font-size: 17px;
  letter-spacing: -0.01em;
  line-height: 1.3;
  overflow-wrap: anywhere;
  user-select: text;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.summary {
  margin-top: 2px;
}

.summary::first-letter {
  text-transform: uppercase;
}
</style>
