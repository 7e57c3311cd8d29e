<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import type { EntryRow, SourceView } from '../../preload/contract';
import DetailSection from '../facts/DetailSection.vue';
import FactList from '../facts/FactList.vue';

const { entry, source } = defineProps<{ entry: EntryRow; source: SourceView }>();
const PASSWORD_STATES = {
  none: t('None', { context: 'password' }),
  remembered: t('Remembered'),
  'not-remembered': t('Not remembered: asked for on each use'),
};

const facts = computed(() => [
  { label: t('Name'), lines: [source.fileName] },
  { label: t('Alias'), lines: entry.aliases, note: t('Some programs find it in the file by this name.') },
]);
</script>

<template>
  <DetailSection :title="t('Source file')">
    <FactList :facts>
      <dt>{{ t('Password') }}</dt>
      <dd>{{ PASSWORD_STATES[source.password] }}</dd>
    </FactList>
  </DetailSection>
</template>
