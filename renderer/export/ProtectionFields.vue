<script setup lang="ts">
import { computed, watch } from 'vue';
import ChoiceGroup from '../ui/ChoiceGroup.vue';
import PasswordField from '../ui/PasswordField.vue';
import type { ExportForm, ExportProblems, ExportSubject, Protection } from './form';

const { subject, several } = defineProps<{
  subject: ExportSubject;
  several: boolean;
  problems: ExportProblems;
}>();
const form = defineModel<ExportForm>({ required: true });

const choices = computed(() => {
  const { format, target } = form.value;
  const all: { id: Protection; label: string; offered: boolean }[] = [
    { id: 'typed', label: 'Type a password', offered: true },
    {
      id: 'generated',
      label: several ? 'Generate one password for all' : 'Generate a strong password',
      offered: true,
    },
    { id: 'generated-each', label: 'Generate a password for each', offered: several },
    { id: 'empty', label: 'Use the empty password', offered: format === 'pfx' && target === 'custom' },
    {
      id: 'none',
      label: subject.hasKey ? 'Leave the key unencrypted' : 'No password',
      offered: format !== 'jks',
    },
  ];
  return all.filter(({ offered }) => offered);
});

watch(
  choices,
  (offered) => {
    if (!offered.some(({ id }) => id === form.value.protection)) form.value.protection = 'typed';
  },
  { immediate: true },
);
</script>

<template>
  <ChoiceGroup v-model="form.protection" label="Protection" :options="choices" />
  <PasswordField
    v-if="form.protection === 'typed'"
    v-model="form.password"
    label="New password"
    :error="problems.password"
  />
</template>
