<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import { COMMANDS } from '../commands/commands';
import { purgeEntries } from '../entries/trash';
import { useSettings } from '../library/settings';
import { useSelection } from '../list/selection';
import { useList } from '../list/store';

const list = useList();
const selection = useSelection();
const settings = useSettings();

const summary = computed(() => {
  const [count, selected, { days }] = [list.rows.length, selection.rows.length, list];
  if (selected > 1) return t('{count, number} entries, {selected, number} selected', { count, selected });
  if (days !== null)
    return t(
      '{count, plural, one {# entry} other {# entries}} expiring within {days, plural, one {# day} other {# days}}',
      { count, days },
    );
  if (!list.month) return t('{count, plural, one {# entry} other {# entries}}', { count });
  const month = settings.formats.monthAndYear(list.month.start);
  return t('{count, plural, one {# entry} other {# entries}} expiring in {month}', { count, month });
});
</script>

<template>
  <div class="footer hint">
    <span role="status">{{ summary }}</span>
    <button v-if="list.filtered" type="button" class="link" @click="list.clearFilters">
      {{ t('Clear filter') }}
    </button>
    <button
      v-if="list.view !== 'trash'"
      type="button"
      class="link last"
      @click="COMMANDS['export-inventory']"
    >
      {{ t('Save report…') }}
    </button>
    <button v-else type="button" class="link last" @click="purgeEntries(list.rows)">
      {{ list.query ? t('Delete these…') : t('Empty trash…') }}
    </button>
  </div>
</template>

<style scoped>
.footer {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 12px;
  min-height: 30px;
  padding: 4px 16px;
  border-top: 1px solid var(--line);
}

.last {
  margin-left: auto;
}
</style>
