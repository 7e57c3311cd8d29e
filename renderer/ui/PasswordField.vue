<script setup lang="ts">
import { Eye, EyeOff } from '@lucide/vue';
import { useTemplateRef, watch } from 'vue';
import { t } from '../../common/language/translate';
import { onMainEvent } from '../bridge/events';
import FormField, { type FieldProps } from './FormField.vue';
import IconButton from './IconButton.vue';

defineOptions({ inheritAttrs: false });
const props = defineProps<FieldProps>();
const value = defineModel<string>({ required: true });
const input = useTemplateRef('input');
const shown = defineModel<boolean>('shown', { default: false });

/** Selects the text too, so that it is ready to be typed over after a wrong try. */
function focus(): void {
  input.value?.focus();
  input.value?.select();
}

watch(
  () => props.error,
  (error) => error && focus(),
);
defineExpose({ focus });

onMainEvent('locked', () => {
  value.value = '';
  shown.value = false;
});
</script>

<template>
  <FormField v-slot="{ control }" :label :hint :error>
    <div class="password">
      <input
        ref="input"
        v-model="value"
        v-bind="{ ...control, ...$attrs }"
        :type="shown ? 'text' : 'password'"
        autocomplete="off"
      />
      <IconButton
        :icon="shown ? EyeOff : Eye"
        :label="shown ? t('Hide typing') : t('Show typing')"
        @click="shown = !shown"
      />
    </div>
  </FormField>
</template>

<style scoped>
.password {
  position: relative;
}

input {
  padding-right: 32px;
}

button {
  position: absolute;
  top: 4px;
  right: 4px;
}
</style>
