<script setup lang="ts">
import { computed } from 'vue';
import type { EntryRow, SourceView } from '../../preload/contract';
import DetailSection from '../facts/DetailSection.vue';
import FactList from '../facts/FactList.vue';

const { entry, source } = defineProps<{ entry: EntryRow; source: SourceView }>();
const PASSWORD_STATES = {
  none: 'None',
  remembered: 'Remembered',
  'not-remembered': 'Not remembered: asked for on each use',
};

const facts = computed(() => [
  { label: 'Name', lines: [source.fileName] },
  { label: 'Alias', lines: entry.aliases, note: 'Some programs find it in the file by this name.' },
]);
</script>

<template>
  <DetailSection title="Source file">
    <FactList :facts>
      <dt>Password</dt>
      <dd>{{ PASSWORD_STATES[source.password] }}</dd>
    </FactList>
  </DetailSection>
</template>
