<script setup lang="ts">
import type { ExportOptions } from '../../preload/contract';
import PasswordField from '../ui/PasswordField.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import type { CustomFields, ExportProblems } from './form';

defineProps<{ options: ExportOptions; problems: ExportProblems }>();
const fields = defineModel<CustomFields>({ required: true });

const DEFAULT = 'As the profile';
const UNCHANGED = 'As it came';
const KEY_USAGES = [
  { id: '', label: UNCHANGED },
  { id: 'exchange', label: 'Key exchange' },
  { id: 'signature', label: 'Signature only' },
] as const;
const KEY_SETS = [
  { id: '', label: UNCHANGED },
  { id: 'machine', label: 'The machine’s' },
  { id: 'user', label: 'The user’s' },
] as const;

const choices = (names: string[]): { id: string; label: string }[] => [
  { id: '', label: DEFAULT },
  ...names.map((id) => ({ id, label: id })),
];
</script>

<template>
  <div class="columns">
    <SelectField v-model="fields.keyPbe" label="Key encryption" :options="choices(options.pbes)" />
    <SelectField
      v-model="fields.certificatePbe"
      label="Certificate encryption"
      :options="choices(options.pbes)"
    />
    <TextField
      v-model="fields.iterations"
      label="Iterations"
      inputmode="numeric"
      :placeholder="DEFAULT"
      :error="problems.iterations"
    />
    <SelectField v-model="fields.mac" label="MAC" :options="choices(options.macs)" />
    <TextField
      v-model="fields.macIterations"
      label="MAC iterations"
      inputmode="numeric"
      :placeholder="DEFAULT"
      :error="problems.macIterations"
    />
    <PasswordField v-model="fields.macPassword" label="Separate MAC password" placeholder="None" />
    <SelectField v-model="fields.keyUsage" label="Windows key usage" :options="KEY_USAGES" />
    <TextField v-model="fields.cspName" label="Windows CSP name" :placeholder="UNCHANGED" />
    <SelectField v-model="fields.keySet" label="Windows key set" :options="KEY_SETS" />
  </div>
  <TextField
    v-model="fields.authorityNames"
    label="Names for the issuers"
    hint="Nearest first, separated by commas. If a name has a comma, use semicolons."
  />
</template>
