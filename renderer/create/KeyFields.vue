<script setup lang="ts">
import { computed } from 'vue';
import type { CertificateForm, FormProblems, KeyKind, Purpose } from '../../preload/contract';
import ChoiceLabel from '../ui/ChoiceLabel.vue';
import FormField from '../ui/FormField.vue';
import SelectField from '../ui/SelectField.vue';

const { oldKeyLabel = null } = defineProps<{
  problems: FormProblems;
  withDays: boolean;
  oldKeyLabel?: string | null;
}>();
const form = defineModel<CertificateForm>({ required: true });
const sameKey = defineModel<boolean>('sameKey', { required: true });

const PURPOSES: Record<Purpose, string> = {
  client: 'Client authentication',
  server: 'Server authentication',
  email: 'Email protection',
  'code-signing': 'Code signing',
};
const KEY_KINDS: Record<KeyKind, string> = {
  'rsa-2048': 'RSA 2048',
  'rsa-3072': 'RSA 3072',
  'rsa-4096': 'RSA 4096',
  'p-256': 'EC P-256',
  'p-384': 'EC P-384',
  ed25519: 'Ed25519',
};

const keys = computed(() => [
  ...Object.entries(KEY_KINDS).map(([id, name]) => ({ id, label: `New ${name} key` })),
  ...(oldKeyLabel ? [{ id: 'same', label: `The same key (${oldKeyLabel})` }] : []),
]);
const key = computed<string>({
  get: () => (sameKey.value ? 'same' : form.value.keyKind),
  set: (id) => {
    sameKey.value = id === 'same';
    if (id !== 'same') form.value.keyKind = id as KeyKind;
  },
});
</script>

<template>
  <div class="stack">
    <fieldset class="stack tight">
      <legend>Purpose</legend>
      <ChoiceLabel v-for="(label, id) in PURPOSES" :key="id" :label>
        <input
          v-model="form.purposes"
          type="checkbox"
          :value="id"
          :aria-invalid="Boolean(problems.purposes)"
        />
      </ChoiceLabel>
      <p v-if="problems.purposes" class="hint tone-danger" role="alert">{{ problems.purposes }}</p>
    </fieldset>
    <SelectField v-model="key" label="Key" :options="keys" :error="problems.keyKind" />
    <FormField v-if="withDays" v-slot="{ control }" label="Days of validity" :error="problems.days">
      <input v-model="form.days" v-bind="control" type="number" min="1" />
    </FormField>
  </div>
</template>

<style scoped>
legend {
  margin-bottom: 8px;
  font-weight: 500;
}
</style>
