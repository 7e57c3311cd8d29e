<script setup lang="ts">
import { computed, ref } from 'vue';
import { t, translated } from '../../common/language/translate';
import CheckBox from '../ui/CheckBox.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import { useSystemStore } from './store';
import StoreDialog from './StoreDialog.vue';
import { wordsFor } from './words';

defineProps<{
  title: string;
  description: string;
  action: string;
  warnings: string[];
  install: (nonExportable: boolean) => Promise<void>;
}>();
const emit = defineEmits<{ close: [done?: true] }>();
const system = useSystemStore();
const nonExportable = ref(false);
const prompt = computed(() => wordsFor(system.view).prompt);
</script>

<template>
  <StoreDialog
    :title
    :description
    :action
    :work="() => install(nonExportable)"
    @close="emit('close', $event)"
  >
    <template v-if="warnings.length || prompt || system.view?.canProtectKey" #default="{ busy }">
      <NoticeBox v-for="text in warnings" :key="text" tone="danger" :text="translated(text)" />
      <NoticeBox v-if="prompt" :text="prompt" />
      <CheckBox
        v-if="system.view?.canProtectKey"
        v-model="nonExportable"
        :disabled="busy"
        :label="t('Do not let the key be exported from the system store')"
      />
    </template>
  </StoreDialog>
</template>
