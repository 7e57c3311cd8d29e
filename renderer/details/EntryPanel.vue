<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { EntryDetails, EntryRow } from '../../preload/contract';
import { coalesce } from '../bridge/coalesce';
import { invoke, messageOf } from '../bridge/invoke';
import { KINDS } from '../library/kinds';
import RevokedNotice from '../online/RevokedNotice.vue';
import { visible } from '../text/visible';
import NoticeBox from '../ui/NoticeBox.vue';
import SafeText from '../ui/SafeText.vue';
import DetailTabs from './DetailTabs.vue';
import EntryButtons from './EntryButtons.vue';
import EntryNotices from './EntryNotices.vue';
import PasswordLine from './PasswordLine.vue';

const { entry } = defineProps<{ entry: EntryRow }>();
const tab = defineModel<string>('tab', { required: true });
const details = shallowRef<EntryDetails | null>(null);
const failure = ref<string | null>(null);

// Holding an arrow key must not queue a call for every row that it passes.
const load = coalesce(async () => {
  try {
    details.value = await invoke('entries:details', { id: entry.id });
    failure.value = null;
  } catch (error) {
    details.value = null;
    failure.value = messageOf(error);
  }
});
watch(() => entry, load, { immediate: true });

// The last entry stays up for the moment that the next takes to load, so that the pane does not flicker.
const shown = computed(() => details.value?.row ?? entry);
const summary = computed(() => {
  const purposes = details.value?.chain.certificates[0]?.purposes.map(translated).join(', ');
  return [purposes || (shown.value.isAuthority && t('Certificate authority')), KINDS[shown.value.kind].holds]
    .filter(Boolean)
    .join(' · ');
});
</script>

<template>
  <div class="stack" :inert="shown.id !== entry.id">
    <div>
      <h2 :title="visible(shown.name)"><SafeText :text="shown.name" /></h2>
      <p class="hint summary">{{ summary }}</p>
    </div>
    <ul v-if="shown.tags.length" class="cluster" :aria-label="t('Tags')">
      <li v-for="tag in shown.tags" :key="tag" class="chip"><SafeText :text="tag" class="truncate" /></li>
    </ul>
    <RevokedNotice :entry="shown" />
    <EntryNotices v-if="details" :details />
    <NoticeBox v-else-if="failure" tone="danger" :text="failure" />
    <EntryButtons :entry="shown" />
    <PasswordLine v-if="shown.passwordState === 'remembered' && !shown.trashedAt" />
    <DetailTabs v-if="details" :key="shown.id" v-model="tab" :details />
  </div>
</template>

<style scoped>
[inert] {
  opacity: 0.3;
  transition: opacity 0.1s 0.15s;
}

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
