<script setup lang="ts">
import { MonitorCheck } from '@lucide/vue';
import { computed } from 'vue';
import { taxNumberOf } from '../../common/entry-row';
import { t, translated } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { useLayout } from '../list/layout';
import { useList } from '../list/store';
import { useSystemStore } from '../system/store';
import { visible } from '../text/visible';
import SafeText from '../ui/SafeText.vue';

const { row } = defineProps<{ row: EntryRow }>();
const layout = useLayout();
const list = useList();
const system = useSystemStore();

/** A company's branches share its name, so a tax number without a column of its own stands here. */
const telling = computed(() => {
  const taxNumber = layout.columns.includes('taxNumber') ? undefined : taxNumberOf(row);
  return [...list.distinctionOf(row), ...(taxNumber ? [taxNumber.written] : [])];
});
/** What tells it from its namesakes comes first, where a narrow column does not cut it off. */
const about = computed(() =>
  [...new Set([...telling.value, row.profile && translated(row.profile), row.responsible ?? row.subtitle])]
    .filter(Boolean)
    .join(' · '),
);
</script>

<template>
  <div class="lines">
    <div class="name">
      <SafeText :text="row.name" class="truncate" :title="visible(row.name)" />
      <span
        v-if="system.installed.has(row.id)"
        role="img"
        :aria-label="t('In the system store')"
        :title="t('In the system store')"
        class="mark"
      >
        <MonitorCheck :size="13" />
      </span>
    </div>
    <SafeText
      :text="about"
      class="truncate hint"
      :class="{ telling: telling.length }"
      :title="visible(about)"
    />
  </div>
</template>

<style scoped>
.name {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  font-weight: 600;
}

.mark {
  display: flex;
  color: var(--text-soft);
}

.compact .lines {
  display: flex;
  align-items: baseline;
  gap: 8px;
}

.compact .hint {
  flex: 1 1 0;
}

.compact .telling {
  min-width: 35%;
}
</style>
