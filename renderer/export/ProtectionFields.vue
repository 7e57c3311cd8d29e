<script setup lang="ts">
import { computed, watch } from 'vue';
import { t } from '../../common/language/translate';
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
    { id: 'typed', label: t('Type a password'), offered: true },
    {
      id: 'kept',
      label: subject.ids.length > 1 ? t('Keep their passwords') : t('Keep its password'),
      offered: subject.hasPassword,
    },
    {
      id: 'generated',
      label: several ? t('Generate one password for all') : t('Generate a strong password'),
      offered: true,
    },
    { id: 'generated-each', label: t('Generate a password for each'), offered: several },
    { id: 'empty', label: t('Use the empty password'), offered: format === 'pfx' && target === 'custom' },
    {
      id: 'none',
      label: subject.hasKey ? t('Leave the key unencrypted') : t('No password'),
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
  <ChoiceGroup v-model="form.protection" :label="t('Protection')" :options="choices" />
  <div v-if="form.protection === 'typed'" class="typed">
    <PasswordField
      v-model="form.password"
      v-model:shown="form.isPasswordShown"
      :label="t('New password')"
      :error="problems.password"
    />
    <PasswordField
      v-if="!form.isPasswordShown"
      v-model="form.repeatedPassword"
      v-model:shown="form.isPasswordShown"
      :label="t('Repeat the password')"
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
