<script setup lang="ts" generic="T extends string | number">
import FormField from './FormField.vue';

defineProps<{ label: string; options: readonly { id: T; label: string }[]; hint?: string; error?: string }>();
const value = defineModel<T>({ required: true });
</script>

<template>
  <FormField v-slot="{ control }" :label :hint :error>
    <select v-model="value" v-bind="control">
      <option v-for="option in options" :key="option.id" :value="option.id">{{ option.label }}</option>
    </select>
  </FormField>
</template>
