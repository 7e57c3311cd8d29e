<script setup lang="ts">
import NoticeBox from '../ui/NoticeBox.vue';
import FormDialog from './FormDialog.vue';

defineProps<{ title: string; description: string; action: string; danger?: boolean; warnings?: string[] }>();
const emit = defineEmits<{ close: [confirmed?: true] }>();
</script>

<template>
  <FormDialog :title :description :action :danger :submit="() => emit('close', true)" @close="emit('close')">
    <template v-if="warnings?.length" #default>
      <NoticeBox v-for="text in warnings" :key="text" tone="warning" :text />
    </template>
  </FormDialog>
</template>
