<script setup lang="ts">
import { computed } from 'vue';
import type { CertificateView } from '../../preload/contract';
import DetailSection from './DetailSection.vue';
import FactList from './FactList.vue';
import type { Fact } from './facts';

const { owner } = defineProps<{ owner: CertificateView['owner'] }>();

const facts = computed<Fact[]>(() => {
  const fact = (label: string, text: string | undefined): Fact => ({ label, lines: text ? [text] : [] });
  const [first, ...others] = [...owner.identifiers, ...owner.personal].map(({ scheme, written }) =>
    fact(scheme, written),
  );
  if (!first) return [];
  // The numbers after the first are the responsible person's.
  return [
    fact('Name', owner.name),
    first,
    fact('Kind', owner.profile),
    fact('SAT number', owner.certificateNumber),
    fact('Responsible', owner.responsible),
    ...others,
  ];
});
</script>

<template>
  <DetailSection v-if="facts.length" title="Owner"><FactList :facts /></DetailSection>
</template>
