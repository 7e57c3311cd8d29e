<script setup lang="ts">
import { computed } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { EntryDetails } from '../../preload/contract';
import { copyPem } from '../entries/operations';
import CertificateSummary from '../facts/CertificateSummary.vue';
import DetailSection from '../facts/DetailSection.vue';
import FactList from '../facts/FactList.vue';
import OnlineSection from '../online/OnlineSection.vue';
import SourceSummary from './SourceSummary.vue';

const { details } = defineProps<{ details: EntryDetails }>();
const chosen = defineModel<number>({ required: true });

const keyNote = computed(() => {
  const unverified = details.warnings.some(({ code }) => code === 'unverified-pair');
  if (!details.row.hasKey) return null;
  return unverified
    ? t('Here, but Keyfold cannot confirm that it fits')
    : t('Here, and it matches the certificate');
});
const factsWithoutCertificate = computed(() => {
  const { subject, altNames, keyLabel } = details.row;
  return [
    { label: t('Subject'), lines: subject ? [subject] : [] },
    { label: t('Also valid for'), lines: altNames },
    { label: t('Key'), lines: keyLabel ? [translated(keyLabel)] : [] },
  ];
});
const source = computed(() => details.sources.find(({ origin }) => origin === 'imported'));
</script>

<template>
  <CertificateSummary
    v-if="details.chain.certificates.length"
    v-model="chosen"
    :chain="details.chain"
    :key-note
    :replaced="details.row.replacedBy !== null"
  >
    <template #standing><OnlineSection :entry="details.row" /></template>
    <template #default="{ certificate }"
      ><button type="button" class="link" @click="copyPem(details.row.id, 'certificate', certificate.sha256)">
        {{ t('Copy as PEM') }}
      </button></template
    >
  </CertificateSummary>
  <DetailSection
    v-else-if="details.row.keyLabel"
    :title="details.row.kind === 'request' ? t('Request') : t('Key')"
  >
    <FactList :facts="factsWithoutCertificate" />
  </DetailSection>
  <SourceSummary v-if="source" :entry="details.row" :source />
</template>

<style scoped>
.link {
  align-self: flex-start;
  margin-left: 94px;
}
</style>
