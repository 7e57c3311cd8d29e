<script setup lang="ts">
import { RovingFocusGroup, RovingFocusItem } from 'reka-ui';
import { computed } from 'vue';
import { expiresIn, monthsFrom, standingOf, type Month } from '../../common/expiry';
import { t } from '../../common/language/translate';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { useList } from '../list/store';

const TALLEST = 38;

const library = useLibrary();
const list = useList();
const settings = useSettings();
const months = computed(() => monthsFrom(library.now));

const bars = computed(() => {
  const { horizon } = library;
  const counted = months.value.map((month) => ({ month, count: 0, urgent: false }));
  const lastEnd = months.value.at(-1)?.end ?? '';
  for (const row of list.found) {
    const { notAfter } = row;
    if (notAfter === null || notAfter >= lastEnd) continue;
    const bar = counted.find(({ month }) => notAfter < month.end);
    if (!bar || !expiresIn(row, bar.month, horizon)) continue;
    bar.count++;
    bar.urgent ||= standingOf(row, horizon) === 'expiring';
  }
  const most = Math.max(1, ...counted.map(({ count }) => count));
  return counted.map((bar) => ({
    ...bar,
    height: Math.max(bar.count ? 4 : 2, (bar.count / most) * TALLEST),
  }));
});

function describe({ start }: Month, count: number, urgent: boolean): string {
  const month = settings.formats.monthAndYear(start);
  return urgent
    ? t('{month}: {count} expiring, some soon', { month, count })
    : t('{month}: {count} expiring', { month, count });
}

const isChosen = (month: Month): boolean => list.month?.start === month.start;
</script>

<template>
  <RovingFocusGroup
    role="toolbar"
    :aria-label="t('Expiries by month')"
    orientation="horizontal"
    class="chart"
    :class="{ filtering: list.month }"
  >
    <RovingFocusItem v-for="{ month, count, urgent, height } in bars" :key="month.start" as-child>
      <button
        type="button"
        :class="{ urgent, none: count === 0 }"
        :aria-pressed="isChosen(month)"
        :aria-label="describe(month, count, urgent)"
        @click="list.month = isChosen(month) ? null : month"
      >
        <span class="count">{{ count < 1000 ? count : `${Math.round(count / 1000)}k` }}</span>
        <span class="bar" :style="{ height: `${height}px` }" />
        <span class="month">{{ settings.formats.month(month.start) }}</span>
      </button>
    </RovingFocusItem>
  </RovingFocusGroup>
</template>

<style scoped>
.chart {
  display: grid;
  flex: none;
  grid-template-columns: repeat(12, minmax(0, 1fr));
  height: 86px;
  padding: 0 12px 8px;
}

button {
  display: flex;
  flex-direction: column;
  justify-content: flex-end;
  gap: 1px;
  padding: 0 0 2px;
  overflow: hidden;
  border-radius: 5px;
  color: var(--text-soft);
  font-size: 11px;
  text-align: center;
  white-space: nowrap;
}

button:hover {
  background: var(--hover);
}

@container list (max-width: 440px) {
  button {
    font-size: 10px;
  }
}

.count,
.month {
  width: 100%;
}

.bar {
  width: calc(100% - 8px);
  margin: 0 4px;
  border-radius: 3px 3px 0 0;
  background: var(--accent-pale);
  forced-color-adjust: none;
}

.none .bar {
  background: var(--line);
}

.urgent .bar {
  background: var(--warning-mark);
}

.urgent .count::before {
  content: '';
  display: inline-block;
  width: 7px;
  height: 7px;
  margin-right: 2px;
  background: var(--warning);
  clip-path: polygon(50% 0, 100% 100%, 0 100%);
}

.filtering [aria-pressed='false'] .bar {
  opacity: 0.45;
}

button[aria-pressed='true'] {
  background: var(--selected);
  color: var(--text);
  font-weight: 600;
}

[aria-pressed='true']:not(.urgent) .bar {
  background: var(--accent);
}
</style>
