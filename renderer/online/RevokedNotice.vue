<script setup lang="ts">
import { computed } from 'vue';
import { t, translated } from '../../common/language/translate';
import { isWithdrawn } from '../../common/revocation';
import type { EntryRow } from '../../preload/contract';
import { useSettings } from '../library/settings';
import { visible } from '../text/visible';
import NoticeBox from '../ui/NoticeBox.vue';

const { entry } = defineProps<{ entry: EntryRow }>();
const settings = useSettings();

const lead = computed(() => {
  const { status, revokedAt, checkedAt = '' } = entry.revocation ?? {};
  const date = settings.formats.longDate(revokedAt ?? checkedAt);
  return status === 'revoked'
    ? t('Cancelled (revoked) on {date}, so sites will probably refuse it.', { date })
    : t('On hold since {date}, so sites will probably refuse it for now.', { date });
});
</script>

<template>
  <NoticeBox v-if="isWithdrawn(entry.revocation)" tone="danger">
    <strong>{{ lead }}</strong> {{ visible(translated(entry.revocation?.reason ?? '')) }}
  </NoticeBox>
</template>

<style scoped>
strong {
  font-weight: 600;
}
</style>
