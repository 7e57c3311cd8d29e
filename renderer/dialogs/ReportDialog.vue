<script setup lang="ts">
import { t } from '../../common/language/translate';
import BaseButton from '../ui/BaseButton.vue';
import ResultList, { type ResultLine } from '../ui/ResultList.vue';
import BaseDialog from './BaseDialog.vue';

const { lines = [], description = '' } = defineProps<{
  title: string;
  description?: string;
  lines?: ResultLine[];
}>();
const emit = defineEmits<{ close: [] }>();
</script>

<template>
  <BaseDialog :title :description :size="lines.length ? 'medium' : 'small'" @close="emit('close')">
    <template v-if="lines.length" #default><ResultList :label="t('Results')" :lines /></template>
    <template #buttons>
      <BaseButton variant="primary" data-autofocus @click="emit('close')">{{ t('Close') }}</BaseButton>
    </template>
  </BaseDialog>
</template>
