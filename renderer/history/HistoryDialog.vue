<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import BaseDialog from '../dialogs/BaseDialog.vue';
import BaseButton from '../ui/BaseButton.vue';
import TextField from '../ui/TextField.vue';
import HistoryList from './HistoryList.vue';

const emit = defineEmits<{ close: [] }>();
const text = ref('');
</script>

<template>
  <BaseDialog
    :title="t('History')"
    :description="t('What was done with every entry, also with those that are deleted.')"
    size="medium"
    @close="emit('close')"
  >
    <TextField v-model="text" :label="t('Client’s name')" data-autofocus />
    <HistoryList :id="null" :text />
    <template #buttons>
      <BaseButton variant="primary" @click="emit('close')">{{ t('Done') }}</BaseButton>
    </template>
  </BaseDialog>
</template>
