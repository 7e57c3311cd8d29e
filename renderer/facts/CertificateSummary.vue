<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import type { ChainView } from '../../preload/contract';
import ChainTree from './ChainTree.vue';
import DetailSection from './DetailSection.vue';
import FactList from './FactList.vue';
import { certificateFacts } from './facts';
import OwnerSection from './OwnerSection.vue';
import ValidityBar from './ValidityBar.vue';

const { chain, keyNote = null } = defineProps<{
  chain: ChainView;
  keyNote?: string | null;
  replaced?: boolean;
}>();
const chosen = defineModel<number>({ default: 0 });
const certificate = computed(() => chain.certificates[chosen.value]);
</script>

<template>
  <template v-if="certificate">
    <OwnerSection :owner="certificate.owner" />
    <DetailSection :title="t('Validity')">
      <ValidityBar
        :not-before="certificate.notBefore"
        :not-after="certificate.notAfter"
        :replaced="replaced && chosen === 0"
      />
    </DetailSection>
    <slot name="standing" />
    <ChainTree v-model="chosen" :chain />
    <DetailSection :title="chosen === 0 ? t('Certificate') : t('Issuer’s certificate')">
      <FactList :facts="certificateFacts(certificate, chosen === 0 ? keyNote : null)" />
      <slot :certificate />
    </DetailSection>
  </template>
</template>
