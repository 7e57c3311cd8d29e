<script setup lang="ts">
import { t } from '../../common/language/translate';
import type { ExportOptions } from '../../preload/contract';
import PasswordField from '../ui/PasswordField.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import type { CustomFields, ExportProblems } from './form';

defineProps<{ options: ExportOptions; problems: ExportProblems }>();
const fields = defineModel<CustomFields>({ required: true });

const DEFAULT = t('As the profile');
const UNCHANGED = t('As it came');
const KEY_USAGES = [
  { id: '', label: UNCHANGED },
  { id: 'exchange', label: t('Key exchange') },
  { id: 'signature', label: t('Signature only') },
] as const;
const KEY_SETS = [
  { id: '', label: UNCHANGED },
  { id: 'machine', label: t('The machine’s') },
  { id: 'user', label: t('The user’s') },
] as const;

const choices = (names: string[]): { id: string; label: string }[] => [
  { id: '', label: DEFAULT },
  ...names.map((id) => ({ id, label: id })),
];
</script>

<template>
  <div class="columns">
    <SelectField v-model="fields.keyPbe" :label="t('Key encryption')" :options="choices(options.pbes)" />
    <SelectField
      v-model="fields.certificatePbe"
      :label="t('Certificate encryption')"
      :options="choices(options.pbes)"
    />
    <TextField
      v-model="fields.iterations"
      :label="t('Iterations')"
      inputmode="numeric"
      :placeholder="DEFAULT"
      :error="problems.iterations"
    />
    <SelectField v-model="fields.mac" label="MAC" :options="choices(options.macs)" />
    <TextField
      v-model="fields.macIterations"
      :label="t('MAC iterations')"
      inputmode="numeric"
      :placeholder="DEFAULT"
      :error="problems.macIterations"
    />
    <PasswordField
      v-model="fields.macPassword"
      :label="t('Separate MAC password')"
      :placeholder="t('None', { context: 'no password' })"
    />
    <SelectField v-model="fields.keyUsage" :label="t('Windows key usage')" :options="KEY_USAGES" />
    <TextField v-model="fields.cspName" :label="t('Windows CSP name')" :placeholder="UNCHANGED" />
    <SelectField v-model="fields.keySet" :label="t('Windows key set')" :options="KEY_SETS" />
  </div>
  <TextField
    v-model="fields.authorityNames"
    :label="t('Names for the issuers')"
    :hint="t('Nearest first, separated by commas. If a name has a comma, use semicolons.')"
  />
</template>
