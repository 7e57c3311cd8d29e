<script setup lang="ts">
import FormDialog from './FormDialog.vue';

defineProps<{ title: string; description: string; action: string; danger?: boolean }>();
const emit = defineEmits<{ close: [confirmed?: true] }>();
</script>

<template>
  <FormDialog
    :title
    :description
    :action
    :danger
    :submit="() => emit('close', true)"
    @close="emit('close')"
  />
</template>
