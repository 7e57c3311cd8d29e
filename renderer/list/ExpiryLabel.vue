<script setup lang="ts">
import { computed } from 'vue';
import { daysUntil } from '../../common/days';
import { standingOfPeriod, type Standing } from '../../common/expiry';
import { t } from '../../common/language/translate';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';

const {
  notAfter,
  notBefore = '',
  replaced,
} = defineProps<{ notAfter: string; notBefore?: string; replaced?: boolean }>();
const library = useLibrary();
const settings = useSettings();

const standing = computed(() =>
  replaced ? 'replaced' : standingOfPeriod(notBefore, notAfter, library.horizon),
);
const date = (time: string): string => settings.formats.date(time);

// Past this, a count of days says less than the date does.
const MOST_DAYS = 99;
const days = computed(() => daysUntil(notAfter, library.now));

function expired(): string {
  if (-days.value > MOST_DAYS) return t('Expired {date}', { date: date(notAfter) });
  return t('{days, plural, =0 {Expired today} =1 {Expired yesterday} other {Expired # days ago}}', {
    days: -days.value,
  });
}

function expiring(): string {
  if (days.value > MOST_DAYS) return date(notAfter);
  return t('{days, plural, =0 {today} =1 {tomorrow} other {in # days}}', { days: days.value });
}

const TEXTS: Partial<Record<Standing, () => string>> = {
  replaced: () => t('Replaced'),
  expired,
  expiring,
  'not-yet-valid': () => t('Starts {date}', { date: date(notBefore) }),
};
</script>

<template>
  <span class="expiry" :class="standing" :title="date(notAfter)">
    {{ TEXTS[standing]?.() ?? date(notAfter) }}
  </span>
</template>

<style scoped>
.expiry {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  /* Two lines fit even a compact row. */
  line-height: 14px;
}

/* Each standing has a shape of its own. */
.expiry::before {
  content: '';
  flex: none;
  width: 9px;
  height: 9px;
  background: currentcolor;
  forced-color-adjust: preserve-parent-color;
}

.valid::before {
  background: var(--good);
  clip-path: circle(45%);
}

.expiring {
  color: var(--warning);
}

.expiring::before {
  clip-path: polygon(50% 0, 100% 100%, 0 100%);
}

.expired {
  color: var(--danger);
}

.expired::before {
  clip-path: polygon(
    0 15%,
    15% 0,
    50% 35%,
    85% 0,
    100% 15%,
    65% 50%,
    100% 85%,
    85% 100%,
    50% 65%,
    15% 100%,
    0 85%,
    35% 50%
  );
}

.replaced,
.not-yet-valid {
  color: var(--text-soft);
}

.replaced::before {
  clip-path: inset(40% 0);
}

.not-yet-valid::before {
  border: 1.5px solid;
  border-radius: 50%;
  background: none;
}
</style>
