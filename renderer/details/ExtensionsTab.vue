<script setup lang="ts">
import { computed } from 'vue';
import type { CertificateView } from '../../preload/contract';
import SafeText from '../ui/SafeText.vue';
import CopyButton from './CopyButton.vue';

const { certificate } = defineProps<{ certificate: CertificateView }>();

const blocks = computed(() => [
  {
    title: 'Subject',
    note: '',
    lines: certificate.subjectAttributes.map(({ type, value }) => `${type} = ${value}`),
    mono: false,
  },
  { title: 'Issuer', note: '', lines: [certificate.issuer], mono: false },
  ...certificate.extensions.map(({ oid, name, critical, lines, hex }) => ({
    title: name ?? oid,
    note: [name && oid, critical && 'critical'].filter(Boolean).join(' · '),
    lines: lines ?? [hex],
    mono: lines === null,
  })),
]);
</script>

<template>
  <section v-for="({ title, note, lines, mono }, index) in blocks" :key="index">
    <div class="value">
      <h3>
        {{ title }} <span class="hint">{{ note }}</span>
      </h3>
      <p v-for="(line, at) in lines" :key="at" :class="{ mono }"><SafeText :text="line" /></p>
    </div>
    <CopyButton :label="title" :text="lines.join('\n')" />
  </section>
  <p v-if="!certificate.extensions.length" class="soft">This certificate has no extensions.</p>
</template>

<style scoped>
section {
  display: flex;
  margin-right: -12px;
}

.value {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
  user-select: text;
}

h3 {
  margin-bottom: 2px;
  font: inherit;
  font-weight: 600;
}

.hint {
  margin-left: 4px;
  font-weight: 400;
}
</style>
