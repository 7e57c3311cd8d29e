<script setup lang="ts">
import { computed } from 'vue';
import { taxNumberOf } from '../../common/entry-row';
import { t } from '../../common/language/translate';
import type { ColumnId } from '../../common/layout';
import { isWithdrawn } from '../../common/revocation';
import type { EntryRow } from '../../preload/contract';
import { KINDS } from '../library/kinds';
import { useSettings } from '../library/settings';
import { COLUMNS } from '../list/columns';
import ExpiryLabel from '../list/ExpiryLabel.vue';
import RevokedLabel from '../list/RevokedLabel.vue';
import { useLayout } from '../list/layout';
import { visible } from '../text/visible';
import SafeText from '../ui/SafeText.vue';
import NameCell from './NameCell.vue';

const { row } = defineProps<{ row: EntryRow; selected: boolean }>();
const layout = useLayout();
const settings = useSettings();

const textOf = (id: ColumnId): string =>
  id === 'addedAt' ? settings.formats.date(row.addedAt) : (COLUMNS[id].value(row) ?? '');
const hints = computed<Partial<Record<ColumnId, string>>>(() => ({
  taxNumber: taxNumberOf(row)?.scheme,
  keyLabel: row.kind === 'certificate' ? t('public only') : undefined,
}));
</script>

<template>
  <div role="row" class="list-row entry" :aria-selected="selected">
    <div v-for="id in layout.columns" :key="id" role="gridcell">
      <NameCell v-if="id === 'name'" :row />
      <template v-else-if="id === 'notAfter'">
        <RevokedLabel v-if="row.revocation && isWithdrawn(row.revocation)" :revocation="row.revocation" />
        <ExpiryLabel
          v-else-if="row.notAfter"
          :not-after="row.notAfter"
          :not-before="row.notBefore ?? ''"
          :replaced="row.replacedBy !== null"
        />
        <span v-else class="kind soft">{{ KINDS[row.kind].short }}</span>
      </template>
      <template v-else>
        <SafeText
          :text="textOf(id)"
          class="truncate"
          :class="{ number: id === 'taxNumber' }"
          :title="visible(textOf(id))"
        />
        <span v-if="hints[id]" class="truncate hint">{{ hints[id] }}</span>
      </template>
    </div>
  </div>
</template>

<style scoped>
.entry {
  position: absolute;
  inset: 0 0 auto;
}

.entry:hover {
  background: var(--hover);
}

.entry[aria-selected='true'] {
  background: var(--selected);
  box-shadow: inset 3px 0 var(--accent);
}

.compact .hint {
  display: none;
}

.kind {
  display: block;
  line-height: 14px;
}

.number {
  font-variant-numeric: tabular-nums;
}

@media (forced-colors: active) {
  .entry[aria-selected='true'] {
    border-left: 6px solid Highlight;
  }
}
</style>
