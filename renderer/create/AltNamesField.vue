<script setup lang="ts">
import { t } from '../../common/language/translate';
import FormField from '../ui/FormField.vue';

defineProps<{ error?: string }>();
const names = defineModel<string[]>({ required: true });

function onInput(event: Event): void {
  names.value = (event.target as HTMLTextAreaElement).value.split('\n');
}
</script>

<template>
  <FormField
    v-slot="{ control }"
    :label="t('Alternative names')"
    :hint="t('Host names, IP addresses, email addresses or URIs, one a line or separated by commas.')"
    :error
  >
    <textarea v-bind="control" rows="2" :value="names.join('\n')" @input="onInput" />
  </FormField>
</template>
