<script setup lang="ts" generic="T extends string">
import { useId } from 'vue';
import ChoiceLabel from './ChoiceLabel.vue';

defineProps<{ label: string; options: readonly { id: T; label: string }[] }>();
const value = defineModel<T>({ required: true });
const name = useId();
</script>

<template>
  <fieldset class="stack tight">
    <legend>{{ label }}</legend>
    <ChoiceLabel v-for="option in options" :key="option.id" :label="option.label">
      <input v-model="value" type="radio" :name :value="option.id" />
    </ChoiceLabel>
  </fieldset>
</template>

<style scoped>
legend {
  margin-bottom: 6px;
  font-weight: 500;
}
</style>
