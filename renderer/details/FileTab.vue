<script setup lang="ts">
import { computed } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { CertificateView, EntryDetails, SourceView } from '../../preload/contract';
import { saveOriginal } from '../export/start';
import DetailSection from '../facts/DetailSection.vue';
import FactList from '../facts/FactList.vue';
import { algorithmFacts, type Fact } from '../facts/facts';
import FileSummary from '../facts/FileSummary.vue';
import { useSettings } from '../library/settings';

const { details, certificate } = defineProps<{
  details: EntryDetails;
  certificate: CertificateView | undefined;
}>();
const settings = useSettings();

const isOwn = computed(() => certificate === details.chain.certificates[0]);
const keyFacts = computed(() => [
  ...(certificate
    ? algorithmFacts(certificate)
    : [{ label: t('Key'), lines: [translated(details.row.keyLabel ?? '')] }]),
  { label: t('Windows provider'), lines: isOwn.value ? details.row.providers : [] },
]);

function arrival({ origin, importedAt }: SourceView): Fact {
  return {
    label: origin === 'generated' ? t('Created') : t('Imported'),
    lines: [settings.formats.moment(importedAt)],
  };
}
</script>

<template>
  <FileSummary
    v-for="(source, index) in details.sources"
    :key="index"
    :title="
      details.sources.length > 1
        ? t('File {number} of {count}', { number: index + 1, count: details.sources.length })
        : t('File')
    "
    :file="source"
    :more="[arrival(source)]"
  >
    <button
      v-if="!details.row.trashedAt"
      type="button"
      class="link"
      @click="saveOriginal(details.row, index + 1)"
    >
      {{ t('Save this file…') }}
    </button>
  </FileSummary>
  <DetailSection v-if="details.row.keyLabel" :title="isOwn ? t('Algorithms') : t('Issuer’s algorithms')">
    <FactList :facts="keyFacts" />
  </DetailSection>
</template>

<style scoped>
.link {
  align-self: flex-start;
  margin-left: 94px;
}
</style>
