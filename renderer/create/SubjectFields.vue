<script setup lang="ts">
import type { CertificateForm, FormProblems } from '../../preload/contract';
import { visible } from '../text/visible';
import FormField from '../ui/FormField.vue';
import TextField from '../ui/TextField.vue';

defineProps<{ problems: FormProblems }>();
const form = defineModel<CertificateForm>({ required: true });

const FIELDS = [
  { id: 'organization', label: 'Organisation' },
  { id: 'organizationalUnit', label: 'Department' },
  { id: 'locality', label: 'City' },
  { id: 'state', label: 'State or province' },
  { id: 'country', label: 'Country', placeholder: 'Two letters, such as DE' },
  { id: 'email', label: 'Email' },
] as {
  id: 'organization' | 'organizationalUnit' | 'locality' | 'state' | 'country' | 'email';
  label: string;
  placeholder?: string;
}[];

function onAltNames(event: Event): void {
  form.value.altNames = (event.target as HTMLTextAreaElement).value.split('\n');
}
</script>

<template>
  <div class="stack">
    <TextField
      v-model="form.commonName"
      label="Common name"
      placeholder="A person, a company or a host"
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
    <FormField
      v-slot="{ control }"
      label="Alternative names"
      hint="One a line: host names, IP addresses, email addresses or URIs."
      :error="problems.altNames"
    >
      <textarea v-bind="control" rows="2" :value="form.altNames.join('\n')" @input="onAltNames" />
    </FormField>
  </div>
</template>
