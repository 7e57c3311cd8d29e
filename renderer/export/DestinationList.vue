<script setup lang="ts">
import { useId } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { ExportTarget, TargetId } from '../../preload/contract';

defineProps<{ targets: ExportTarget[] }>();
const chosen = defineModel<TargetId>({ required: true });
const name = useId();
</script>

<template>
  <fieldset>
    <legend>{{ t('Where is it going?') }}</legend>
    <label v-for="target in targets" :key="target.id">
      <input
        v-model="chosen"
        type="radio"
        :name
        :value="target.id"
        :data-autofocus="target.id === chosen || undefined"
      />
      {{ translated(target.name) }}
    </label>
  </fieldset>
</template>

<style scoped>
legend {
  margin-bottom: 4px;
  font-weight: 500;
}

label {
  display: flex;
  gap: 8px;
  padding: 8px 10px;
  border-radius: var(--radius);
}

label:hover {
  background: var(--hover);
}

label:has(:checked) {
  background: var(--selected-strong);
}

input {
  flex: none;
  width: 14px;
  height: 14px;
  margin: 2px 0 0;
}
</style>
