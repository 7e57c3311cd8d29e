<script setup lang="ts">
import { Inbox } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import { containsWords } from '../../common/search';
import type { SystemRow } from '../../preload/contract';
import { COLUMNS } from '../list/columns';
import ExpiryLabel from '../list/ExpiryLabel.vue';
import { useList } from '../list/store';
import { viewOf } from '../list/views';
import { copyIntoKeyfold } from '../import/from-store';
import { useSystemStore } from '../system/store';
import { visible } from '../text/visible';
import BaseButton from '../ui/BaseButton.vue';
import EmptyState from '../ui/EmptyState.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import SafeText from '../ui/SafeText.vue';

const SHOWN = ['name', 'issuerName', 'notAfter'] as const;

const list = useList();
const system = useSystemStore();
const rows = computed(() =>
  (system.view?.foreign ?? [])
    .filter((row) => containsWords(`${row.name} ${row.subject} ${row.issuerName} ${row.sha1}`, list.query))
    .sort((a, b) => a.notAfter.localeCompare(b.notAfter)),
);
const copy = (some: SystemRow[]): Promise<void> =>
  copyIntoKeyfold(some.map(({ name, sha1 }) => ({ name, fingerprint: sha1 })));
</script>

<template>
  <NoticeBox
    v-if="system.view?.unreadable"
    tone="warning"
    :text="t('This computer also has certificates that Keyfold cannot read. They are not listed.')"
    class="unreadable"
  />
  <template v-if="system.view?.foreign.length">
    <div class="lead">
      <p class="soft">
        {{
          t(
            'These certificates are installed on this computer, and Keyfold does not have them. Copy them to be warned before they expire.',
          )
        }}
      </p>
      <BaseButton v-if="rows.length > 1" @click="copy(rows)">{{ t('Copy all into Keyfold…') }}</BaseButton>
    </div>
    <div role="table" :aria-label="t('Identities not in Keyfold')" tabindex="0">
      <div role="row" class="list-row list-head">
        <span v-for="id in SHOWN" :key="id" role="columnheader">{{ COLUMNS[id].label }}</span>
        <span role="columnheader">{{ t('Action') }}</span>
      </div>
      <div v-for="row in rows" :key="row.sha1" role="row" class="list-row">
        <div role="cell">
          <SafeText :text="row.name" class="truncate name" />
          <SafeText :text="row.subject" class="truncate hint" />
        </div>
        <div role="cell"><SafeText :text="row.issuerName" class="truncate" /></div>
        <div role="cell"><ExpiryLabel :not-before="row.notBefore" :not-after="row.notAfter" /></div>
        <div role="cell">
          <button type="button" class="link" :aria-description="visible(row.name)" @click="copy([row])">
            {{ t('Copy into Keyfold…') }}
          </button>
        </div>
      </div>
    </div>
  </template>
  <EmptyState v-else :icon="Inbox" :title="t('Nothing here')" :text="viewOf('foreign').empty" />
</template>

<style scoped>
.lead {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 16px;
  padding: 4px 16px 12px;
}

.lead button {
  flex: none;
}

.unreadable {
  margin: 0 16px 8px;
}

[role='table'] {
  --columns: minmax(0, 5fr) minmax(0, 4fr) minmax(0, 166px) 170px;
  --row-height: 49px;

  flex: 1;
  overflow-y: auto;
  outline-offset: -2px;
}

[role='cell'] {
  user-select: text;
}

[role='cell'] .name {
  font-weight: 600;
}
</style>
