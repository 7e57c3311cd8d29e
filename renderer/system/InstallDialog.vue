<script setup lang="ts">
import { ref } from 'vue';
import FormDialog from '../dialogs/FormDialog.vue';
import CheckBox from '../ui/CheckBox.vue';
import { useSystemStore } from './store';

const { install } = defineProps<{
  title: string;
  description: string;
  action: string;
  install: (nonExportable: boolean) => Promise<void>;
}>();
const emit = defineEmits<{ close: [done?: true] }>();
const system = useSystemStore();
const nonExportable = ref(false);

async function submit(): Promise<void> {
  try {
    await install(nonExportable.value);
  } finally {
    await system.refresh();
  }
  emit('close', true);
}
</script>

<template>
  <FormDialog :title :description :action :submit @close="emit('close')">
    <template v-if="system.view?.canProtectKey" #default>
      <CheckBox v-model="nonExportable" label="Do not let the key be exported from the system store" />
    </template>
  </FormDialog>
</template>
