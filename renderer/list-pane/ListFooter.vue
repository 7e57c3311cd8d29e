<script setup lang="ts">
import { computed } from 'vue';
import { COMMANDS } from '../commands/commands';
import { purgeEntries } from '../entries/trash';
import { useSettings } from '../library/settings';
import { useSelection } from '../list/selection';
import { useList } from '../list/store';
import { counted, entryCount } from '../text/words';

const list = useList();
const selection = useSelection();
const settings = useSettings();

const summary = computed(() => {
  const entries = entryCount(list.rows.length);
  if (selection.rows.length > 1) return `${entries}, ${selection.rows.length.toLocaleString()} selected`;
  if (list.days !== null) return `${entries} expiring within ${counted(list.days, 'day')}`;
  return list.month ? `${entries} expiring in ${settings.formats.monthAndYear(list.month.start)}` : entries;
});
</script>

<template>
  <div class="footer hint">
    <span role="status" class="truncate">{{ summary }}</span>
    <button v-if="list.filtered" type="button" class="link" @click="list.clearFilters">Clear filter</button>
    <button
      v-if="list.view !== 'trash'"
      type="button"
      class="link last"
      @click="COMMANDS['export-inventory']"
    >
      Save report…
    </button>
    <button v-else type="button" class="link last" @click="purgeEntries(list.rows)">
      {{ list.query ? 'Delete these…' : 'Empty trash…' }}
    </button>
  </div>
</template>

<style scoped>
.footer {
  display: flex;
  flex: none;
  align-items: center;
  gap: 12px;
  height: 30px;
  padding: 0 16px;
  border-top: 1px solid var(--line);
  white-space: nowrap;
}

.last {
  margin-left: auto;
}
</style>
