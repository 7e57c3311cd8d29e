<script setup lang="ts">
import { t, translated } from '../../common/language/translate';
import type { FileView } from '../../preload/contract';
import NoticeBox from '../ui/NoticeBox.vue';
import DetailSection from './DetailSection.vue';
import FactList from './FactList.vue';
import { fileFacts, protectionFacts, type Fact } from './facts';
import RefusalList from './RefusalList.vue';

const { more = [] } = defineProps<{ title: string; file: FileView; more?: Fact[] }>();
</script>

<template>
  <DetailSection :title>
    <FactList :facts="[...fileFacts(file), ...more]" />
    <slot />
    <NoticeBox v-for="warning in file.warnings" :key="warning" tone="warning" :text="translated(warning)" />
  </DetailSection>
  <DetailSection v-if="file.protection.length" :title="t('Protection')">
    <FactList :facts="protectionFacts(file)" />
  </DetailSection>
  <RefusalList :refusals="file.refusals" />
</template>
