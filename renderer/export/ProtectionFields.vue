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
      id: 'kept',
      label: subject.ids.length > 1 ? 'Keep their passwords' : 'Keep its password',
      offered: subject.hasPassword,
    },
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
  <div v-if="form.protection === 'typed'" class="typed">
    <PasswordField
      v-model="form.password"
      v-model:shown="form.isPasswordShown"
      label="New password"
      :error="problems.password"
    />
    <PasswordField
      v-if="!form.isPasswordShown"
      v-model="form.repeatedPassword"
      v-model:shown="form.isPasswordShown"
      label="Repeat the password"
      :error="problems.repeatedPassword"
    />
  </div>
</template>

<style scoped>
.typed {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
}
</style>
