<script setup lang="ts">
import { t } from '../../common/language/translate';
import type { CertificateForm, FormProblems } from '../../preload/contract';
import { visible } from '../text/visible';
import TextField from '../ui/TextField.vue';
import AltNamesField from './AltNamesField.vue';

defineProps<{ problems: FormProblems }>();
const form = defineModel<CertificateForm>({ required: true });

const FIELDS = [
  { id: 'organization', label: t('Organisation') },
  { id: 'organizationalUnit', label: t('Department') },
  { id: 'locality', label: t('City') },
  { id: 'state', label: t('State or province') },
  { id: 'country', label: t('Country'), placeholder: t('Two letters, such as DE') },
  { id: 'email', label: t('Email') },
] as {
  id: 'organization' | 'organizationalUnit' | 'locality' | 'state' | 'country' | 'email';
  label: string;
  placeholder?: string;
}[];
</script>

<template>
  <div class="stack">
    <TextField
      v-model="form.commonName"
      :label="t('Common name')"
      :placeholder="t('A person, a company or a host')"
      :error="problems.commonName"
      data-autofocus
    />
    <div class="columns">
      <TextField
        v-for="{ id, label, placeholder } in FIELDS"
        :key="id"
        v-model="form[id]"
        :label
        :placeholder
        :error="problems[id]"
      />
      <TextField
        v-for="(attribute, index) in form.otherAttributes"
        :key="index"
        v-model="attribute.value"
        :label="visible(attribute.type)"
        :error="index === 0 ? problems.otherAttributes : undefined"
      />
    </div>
    <AltNamesField v-model="form.altNames" :error="problems.altNames" />
  </div>
</template>
