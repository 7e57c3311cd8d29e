<script setup lang="ts">
import { computed } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { CertificateForm, FormProblems, KeyKind } from '../../preload/contract';
import SelectField from '../ui/SelectField.vue';
import PurposeField from './PurposeField.vue';

const { oldKeyLabel = null } = defineProps<{
  problems: FormProblems;
  oldKeyLabel?: string | null;
}>();
const form = defineModel<CertificateForm>({ required: true });
const sameKey = defineModel<boolean>('sameKey', { required: true });

const KEY_KINDS: Record<KeyKind, string> = {
  'rsa-2048': 'RSA 2048',
  'rsa-3072': 'RSA 3072',
  'rsa-4096': 'RSA 4096',
  'p-256': 'EC P-256',
  'p-384': 'EC P-384',
  ed25519: 'Ed25519',
};

const keys = computed(() => [
  ...Object.entries(KEY_KINDS).map(([id, keyType]) => ({ id, label: t('New {keyType} key', { keyType }) })),
  ...(oldKeyLabel
    ? [{ id: 'same', label: t('The same key ({keyType})', { keyType: translated(oldKeyLabel) }) }]
    : []),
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
    <PurposeField v-model="form.purposes" :error="problems.purposes" />
    <SelectField v-model="key" :label="t('Key')" :options="keys" :error="problems.keyKind" />
    <slot />
  </div>
</template>
