<script setup lang="ts">
import { computed } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { Purpose } from '../../preload/contract';
import ChoiceLabel from '../ui/ChoiceLabel.vue';

defineProps<{ error?: string }>();
const model = defineModel<Purpose[]>({ required: true });

const PURPOSES: Record<Purpose, string> = {
  client: t('Client authentication'),
  server: t('Server authentication'),
  email: t('Email protection'),
  'code-signing': t('Code signing'),
  authority: t('Authority'),
};

/** An authority has no other purpose, so the box that was ticked last wins. */
const purposes = computed({
  get: () => model.value,
  set: (ticked) => {
    model.value = ticked.at(-1) === 'authority' ? ['authority'] : ticked.filter((id) => id !== 'authority');
  },
});
</script>

<template>
  <fieldset class="stack tight">
    <legend>{{ t('Purpose') }}</legend>
    <ChoiceLabel v-for="(label, id) in PURPOSES" :key="id" :label>
      <input v-model="purposes" type="checkbox" :value="id" :aria-invalid="Boolean(error)" />
    </ChoiceLabel>
    <p v-if="error" class="hint tone-danger" role="alert">{{ translated(error) }}</p>
    <p v-else-if="purposes.includes('authority')" class="hint">
      {{ t('It signs other certificates. Whoever trusts it trusts all that it signs.') }}
    </p>
  </fieldset>
</template>

<style scoped>
legend {
  margin-bottom: 8px;
  font-weight: 500;
}
</style>
