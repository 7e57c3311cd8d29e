<script setup lang="ts">
import { CircleX } from '@lucide/vue';
import { computed, useId } from 'vue';
import { translated } from '../../common/language/translate';
import { visible } from '../text/visible';

export interface FieldProps {
  label: string;
  hint?: string;
  error?: string | null;
}

const props = defineProps<FieldProps>();
const id = useId();
const control = computed(() => ({
  id,
  class: 'control',
  'aria-invalid': Boolean(props.error),
  'aria-describedby': props.error || props.hint ? `${id}-note` : undefined,
}));
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <slot :control />
    <p v-if="error" :id="`${id}-note`" class="error tone-danger" role="alert">
      <CircleX :size="13" />{{ visible(translated(error)) }}
    </p>
    <p v-else-if="hint" :id="`${id}-note`" class="hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}

label {
  font-weight: 500;
}

.error {
  display: flex;
  gap: 5px;
  font-size: 12px;
  overflow-wrap: anywhere;
}

.error svg {
  margin-top: 2px;
}
</style>
