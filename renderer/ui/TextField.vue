<script setup lang="ts">
import FormField, { type FieldProps } from './FormField.vue';

defineOptions({ inheritAttrs: false });
defineProps<FieldProps>();
const value = defineModel<string>({ required: true });
</script>

<template>
  <FormField v-slot="{ control }" :label :hint :error>
    <input v-model="value" v-bind="{ ...control, ...$attrs }" type="text" dir="auto" autocomplete="off" />
  </FormField>
</template>
