<script setup lang="ts">
import { computed } from 'vue';
import type { EntryRow, SourceView } from '../../preload/contract';
import { savePasswordInKeychain } from '../entries/operations';
import DetailSection from '../facts/DetailSection.vue';
import FactList from '../facts/FactList.vue';
import { protectionSummary } from '../facts/facts';
import { copySecret } from '../security/secrets';

const { source } = defineProps<{ entry: EntryRow; source: SourceView }>();
const PASSWORD_STATES = {
  none: 'None',
  remembered: 'Remembered',
  'not-remembered': 'Not remembered: asked for on each use',
};

const facts = computed(() => {
  const systems = [...new Set(source.refusals.map(({ system }) => system))];
  return [
    { label: 'Name', lines: [source.fileName] },
    protectionSummary(source),
    { label: 'Refused by', lines: systems, note: 'Export it to get a file that they open.' },
  ];
});
</script>

<template>
  <DetailSection title="Source file">
    <FactList :facts>
      <dt>Password</dt>
      <dd class="password">
        {{ PASSWORD_STATES[source.password] }}
        <template v-if="source.password === 'remembered'">
          <button
            type="button"
            class="link"
            aria-label="Copy password"
            @click="copySecret({ kind: 'entry-password', id: entry.id }, 'password')"
          >
            Copy
          </button>
          <button type="button" class="link" @click="savePasswordInKeychain(entry)">Save in keychain…</button>
        </template>
      </dd>
    </FactList>
  </DetailSection>
</template>

<style scoped>
.password {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 10px;
}
</style>
