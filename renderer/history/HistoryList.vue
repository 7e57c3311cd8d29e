<script setup lang="ts">
// The history of one entry, or with a null id of the whole library.
import { shallowRef, watch } from 'vue';
import { detailOf, type Action } from '../../common/activity';
import { t } from '../../common/language/translate';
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
  import: t('Imported'),
  create: t('Created'),
  sign: t('Signed a certificate'),
  export: t('Exported'),
  install: t('Installed'),
  use: t('Used'),
  uninstall: t('Removed from the system store'),
  'copy-password': t('Password copied'),
  'show-password': t('Password shown'),
  'save-password': t('Password saved'),
  trash: t('Moved to the trash'),
  untrash: t('Taken out of the trash'),
  delete: t('Deleted for good'),
  backup: t('Library backed up'),
  restore: t('Backup restored'),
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
  if (saved) useToasts().show(t('Saved “{fileName}”.', { fileName: saved.fileName }));
}
</script>

<template>
  <div v-if="history" class="stack">
    <NoticeBox
      v-if="history.unreadable"
      tone="warning"
      :text="t('Part of the history cannot be read, so something may be missing here.')"
    />
    <ol v-if="history.total" class="stack" :aria-label="t('History')">
      <li v-for="activity in history.newest" :key="activity.id">
        <p class="cluster">
          <strong>{{ TITLES[activity.action] ?? visible(activity.action) }}</strong>
          <SafeText v-if="id === null && activity.name" :text="activity.name" />
        </p>
        <p v-if="detailOf(activity)">{{ visible(detailOf(activity, formats.dateAndTime)) }}</p>
        <p class="hint">{{ formats.moment(activity.at) }} · {{ visible(activity.user) }}</p>
      </li>
    </ol>
    <p v-else class="soft">{{ t('Nothing is recorded.') }}</p>
    <p v-if="history.total > history.newest.length" class="soft">
      {{
        t('These are the newest {shown, number} of {total, number}. A saved file has them all.', {
          shown: history.newest.length,
          total: history.total,
        })
      }}
    </p>
    <p v-if="history.total">
      <button type="button" class="link" @click="save">{{ t('Save as CSV…') }}</button>
    </p>
    <p class="hint">
      {{
        t(
          'Keyfold records what is done in Keyfold, not what a browser then does. Whoever can write to the library’s folder can edit this history.',
        )
      }}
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
