<script setup lang="ts">
// A dialog with Cancel and one action, whose failure is shown in place.
import { t } from '../../common/language/translate';
import BaseButton from '../ui/BaseButton.vue';
import { useTask } from '../ui/task';
import BaseDialog, { type DialogProps } from './BaseDialog.vue';

const props = defineProps<
  Omit<DialogProps, 'error'> & { action: string; submit: () => unknown; danger?: boolean; disabled?: boolean }
>();
const emit = defineEmits<{ close: [] }>();
const task = useTask();
</script>

<template>
  <BaseDialog
    :title
    :description
    :size
    :error="task.error"
    @submit="task.run(props.submit)"
    @close="task.busy || emit('close')"
  >
    <template v-if="$slots.default" #default><slot :busy="task.busy" /></template>
    <template #aside><slot name="aside" /></template>
    <template #buttons>
      <BaseButton :disabled="task.busy" @click="emit('close')">{{ t('Cancel') }}</BaseButton>
      <BaseButton type="submit" :variant="danger ? 'danger' : 'primary'" :busy="task.busy" :disabled>
        {{ action }}
      </BaseButton>
    </template>
  </BaseDialog>
</template>
