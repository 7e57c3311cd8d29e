<script setup lang="ts">
// The history of one entry, or with a null id of the whole library.
import { shallowRef, watch } from 'vue';
import { detailOf, type Action } from '../../common/activity';
import type { HistoryView } from '../../preload/contract';
import { call } from '../bridge/call';
import { coalesce } from '../bridge/coalesce';
import { onMainEvent } from '../bridge/events';
import { invoke } from '../bridge/invoke';
import { useSettings } from '../library/settings';
import { visible } from '../text/visible';
import { reportError, useToasts } from '../toasts/store';
import NoticeBox from '../ui/NoticeBox.vue';
import SafeText from '../ui/SafeText.vue';

const TITLES: Partial<Record<string, string>> = {
  import: 'Imported',
  create: 'Created',
  sign: 'Signed a certificate',
  export: 'Exported',
  install: 'Installed',
  use: 'Used',
  uninstall: 'Removed from the system store',
  'copy-password': 'Password copied',
  'show-password': 'Password shown',
  'save-password': 'Password saved',
  trash: 'Moved to the trash',
  untrash: 'Taken out of the trash',
  delete: 'Deleted for good',
  backup: 'Library backed up',
  restore: 'Backup restored',
} satisfies Record<Action, string>;

const { id, text = '' } = defineProps<{ id: string | null; text?: string }>();
const { formats } = useSettings();
const history = shallowRef<HistoryView | null>(null);

const load = coalesce(() =>
  invoke('history:list', { id, text }).then((view) => void (history.value = view), reportError),
);
watch(() => [id, text], load, { immediate: true });
onMainEvent('history-changed', load);

async function save(): Promise<void> {
  const saved = await call('history:save', { id, text });
  if (saved) useToasts().show(`Saved “${saved.fileName}”.`);
}
</script>

<template>
  <div v-if="history" class="stack">
    <NoticeBox
      v-if="history.unreadable"
      tone="warning"
      text="Part of the history cannot be read, so something may be missing here."
    />
    <ol v-if="history.total" class="stack" aria-label="History">
      <li v-for="activity in history.newest" :key="activity.id">
        <p class="cluster">
          <strong>{{ TITLES[activity.action] ?? visible(activity.action) }}</strong>
          <SafeText v-if="id === null && activity.name" :text="activity.name" />
        </p>
        <p v-if="detailOf(activity)">{{ visible(detailOf(activity, formats.dateAndTime)) }}</p>
        <p class="hint">{{ formats.moment(activity.at) }} · {{ visible(activity.user) }}</p>
      </li>
    </ol>
    <p v-else class="soft">Nothing is recorded.</p>
    <p v-if="history.total > history.newest.length" class="soft">
      These are the newest {{ history.newest.length }} of {{ history.total }}. A saved file has them all.
    </p>
    <p v-if="history.total"><button type="button" class="link" @click="save">Save as CSV…</button></p>
    <p class="hint">
      Keyfold records what is done in Keyfold, not what a browser then does. Whoever can write to the
      library’s folder can edit this history.
    </p>
  </div>
</template>

<style scoped>
li {
  overflow-wrap: anywhere;
  user-select: text;
}

strong {
  font-weight: 600;
}
</style>
