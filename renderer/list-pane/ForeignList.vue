<script setup lang="ts">
import { Inbox } from '@lucide/vue';
import { computed } from 'vue';
import { containsWords } from '../../common/search';
import { COLUMNS } from '../list/columns';
import ExpiryLabel from '../list/ExpiryLabel.vue';
import { useList } from '../list/store';
import { viewOf } from '../list/views';
import { useSystemStore } from '../system/store';
import EmptyState from '../ui/EmptyState.vue';
import SafeText from '../ui/SafeText.vue';

const SHOWN = ['name', 'issuerName', 'notAfter', 'keyLabel'] as const;

const list = useList();
const system = useSystemStore();
const rows = computed(() =>
  (system.view?.foreign ?? [])
    .filter((row) => containsWords(`${row.name} ${row.subject} ${row.issuerName} ${row.sha1}`, list.query))
    .sort((a, b) => a.notAfter.localeCompare(b.notAfter)),
);
</script>

<template>
  <template v-if="system.view?.foreign.length">
    <p class="soft">
      These identities are in {{ system.storeName }} and not in Keyfold. To manage one here, import the file
      that it came from.
    </p>
    <div role="table" aria-label="Identities not in Keyfold" tabindex="0">
      <div role="row" class="list-row list-head">
        <span v-for="id in SHOWN" :key="id" role="columnheader">{{ COLUMNS[id].label }}</span>
      </div>
      <div v-for="row in rows" :key="row.sha1" role="row" class="list-row">
        <div role="cell">
          <SafeText :text="row.name" class="truncate name" />
          <SafeText :text="row.subject" class="truncate hint" />
        </div>
        <div role="cell"><SafeText :text="row.issuerName" class="truncate" /></div>
        <div role="cell"><ExpiryLabel :not-after="row.notAfter" /></div>
        <div role="cell" class="truncate">{{ row.keyLabel }}</div>
      </div>
    </div>
  </template>
  <EmptyState v-else :icon="Inbox" title="Nothing here" :text="viewOf('foreign').empty" />
</template>

<style scoped>
p {
  padding: 4px 16px 12px;
}

[role='table'] {
  --columns: minmax(0, 5fr) minmax(0, 4fr) minmax(0, 166px) minmax(0, 100px);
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
