<script setup lang="ts">
import { computed } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { CertificateView } from '../../preload/contract';
import CopyButton from '../facts/CopyButton.vue';
import { colonHex } from '../text/words';
import ValueLine from '../ui/ValueLine.vue';

const { certificate } = defineProps<{ certificate: CertificateView }>();

const blocks = computed(() => [
  {
    title: t('Subject'),
    note: '',
    lines: certificate.subjectAttributes.map(({ type, value }) => `${type}=${value}`),
  },
  { title: t('Issuer'), note: '', lines: [certificate.issuer] },
  ...certificate.extensions.map(({ oid, name, critical, lines, hex }) => ({
    title: translated(name ?? oid),
    note: [name && oid, critical && t('critical')].filter(Boolean).join(' · '),
    lines: lines?.map(translated) ?? [colonHex(hex)],
  })),
]);
</script>

<template>
  <section v-for="({ title, note, lines }, index) in blocks" :key="index">
    <div class="value">
      <h3>
        {{ title }} <span class="hint">{{ note }}</span>
      </h3>
      <ValueLine v-for="(line, at) in lines" :key="at" :text="line" />
    </div>
    <CopyButton :label="title" :text="lines.join('\n')" />
  </section>
  <p v-if="!certificate.extensions.length" class="soft">{{ t('This certificate has no extensions.') }}</p>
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
