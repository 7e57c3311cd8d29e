<script setup lang="ts">
import { computed } from 'vue';
import { standingOfPeriod } from '../../common/expiry';
import { t } from '../../common/language/translate';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import CopyButton from './CopyButton.vue';

const { notBefore, notAfter } = defineProps<{ notBefore: string; notAfter: string; replaced?: boolean }>();
const library = useLibrary();
const settings = useSettings();

const elapsed = computed(() => {
  const [start, end] = [Date.parse(notBefore), Date.parse(notAfter)];
  return Math.max(0, Math.min(1, (library.now - start) / Math.max(1, end - start)));
});
</script>

<template>
  <div class="track" :class="replaced ? 'replaced' : standingOfPeriod(notBefore, notAfter, library.horizon)">
    <div :style="{ width: `${elapsed * 100}%` }" />
  </div>
  <div class="ends hint">
    <span>
      <span class="unseen">{{ t('Valid from') }}</span>
      <time :datetime="notBefore" :title="settings.formats.moment(notBefore)">{{
        settings.formats.date(notBefore)
      }}</time>
      <CopyButton :label="t('start of validity')" :text="notBefore" />
    </span>
    <span>
      <CopyButton :label="t('end of validity')" :text="notAfter" />
      <span class="unseen">{{ t('Valid until') }}</span>
      <time :datetime="notAfter" :title="settings.formats.moment(notAfter)">{{
        settings.formats.date(notAfter)
      }}</time>
    </span>
  </div>
</template>

<style scoped>
.track {
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--line);
  color: var(--good);
}

.track > div {
  height: 100%;
  background: currentcolor;
}

.expiring {
  color: var(--warning-mark);
}

.expired {
  color: var(--danger-fill);
}

.replaced {
  color: var(--line-strong);
}

.ends,
.ends > span {
  position: relative;
  display: flex;
  justify-content: space-between;
  gap: 2px;
}

.ends {
  margin-top: -2px;
}
</style>
