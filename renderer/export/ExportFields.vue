<script setup lang="ts">
import { t } from '../../common/language/translate';
import type { ExportOptions } from '../../preload/contract';
import CheckBox from '../ui/CheckBox.vue';
import ChoiceGroup from '../ui/ChoiceGroup.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import AliasField from './AliasField.vue';
import CustomPfxFields from './CustomPfxFields.vue';
import type { ExportForm, ExportProblems, ExportSubject, Relevance } from './form';
import ProtectionFields from './ProtectionFields.vue';

defineProps<{
  subject: ExportSubject;
  options: ExportOptions;
  relevant: Relevance;
  problems: ExportProblems;
}>();
const form = defineModel<ExportForm>({ required: true });

const GROUPINGS = [
  { id: 'file-each', label: t('A file for each entry, in a folder') },
  { id: 'one-file', label: t('All entries in one file') },
] as const;
const PROFILES = [
  { id: 'modern', label: t('Modern: AES-256') },
  { id: 'compatible', label: t('Compatible: 3DES') },
] as const;
</script>

<template>
  <ChoiceGroup v-if="relevant.grouping" v-model="form.grouping" :label="t('Files')" :options="GROUPINGS" />
  <ProtectionFields v-if="relevant.password" v-model="form" :subject :several="relevant.fileEach" :problems />
  <AliasField v-if="relevant.friendlyName" v-model="form" :subject />
  <div v-if="relevant.root || relevant.keychain" class="stack tight">
    <CheckBox v-if="relevant.chain" v-model="form.includeChain" :label="t('Include the chain of issuers')" />
    <CheckBox
      v-if="relevant.root"
      v-model="form.includeRoot"
      :label="t('Include the root certificate')"
      :disabled="relevant.chain && !form.includeChain"
    />
    <CheckBox
      v-if="relevant.keychain"
      v-model="form.saveInKeychain"
      :label="t('Save the password in the system keychain')"
    />
  </div>
  <TextField
    v-if="relevant.keychain && form.saveInKeychain"
    v-model="form.keychainName"
    :label="t('Keychain item name')"
    :error="problems.keychainName"
  />
  <SelectField v-if="relevant.profile" v-model="form.profile" :label="t('Profile')" :options="PROFILES" />
  <CustomPfxFields v-if="relevant.custom" v-model="form.custom" :options :problems />
</template>
