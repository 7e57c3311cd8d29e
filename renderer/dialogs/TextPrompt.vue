<script setup lang="ts">
import { ref } from 'vue';
import TextField from '../ui/TextField.vue';
import FormDialog from './FormDialog.vue';

const props = defineProps<{
  title: string;
  description: string;
  label: string;
  initial: string;
  action: string;
  save: (text: string) => Promise<void>;
}>();
const emit = defineEmits<{ close: [saved?: true] }>();
const text = ref(props.initial);

async function submit(): Promise<void> {
  await props.save(text.value.trim());
  emit('close', true);
}
</script>

<template>
  <FormDialog :title :description :action :submit :disabled="!text.trim()" @close="emit('close')">
    <TextField v-model="text" :label data-autofocus />
  </FormDialog>
</template>
