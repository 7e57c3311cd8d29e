<script setup lang="ts">
import ChoiceLabel from './ChoiceLabel.vue';

defineProps<{ label: string; disabled?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <ChoiceLabel :label><input v-model="checked" type="checkbox" :disabled /></ChoiceLabel>
</template>
