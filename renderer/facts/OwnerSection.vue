<script setup lang="ts">
import { computed } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { CertificateView } from '../../preload/contract';
import DetailSection from './DetailSection.vue';
import FactList from './FactList.vue';
import type { Fact } from './facts';

const { owner } = defineProps<{ owner: CertificateView['owner'] }>();

const facts = computed<Fact[]>(() => {
  const fact = (label: string, text: string | undefined): Fact => ({ label, lines: text ? [text] : [] });
  const [first, ...others] = [...owner.identifiers, ...owner.personal].map(({ scheme, written }) =>
    fact(translated(scheme), written),
  );
  if (!first) return [];
  // The numbers after the first are the responsible person's.
  return [
    fact(t('Name'), owner.name),
    first,
    fact(t('Kind'), owner.profile && translated(owner.profile)),
    fact(t('SAT number'), owner.certificateNumber),
    fact(t('Responsible'), owner.responsible),
    ...others,
  ];
});
</script>

<template>
  <DetailSection v-if="facts.length" :title="t('Owner')"><FactList :facts /></DetailSection>
</template>
