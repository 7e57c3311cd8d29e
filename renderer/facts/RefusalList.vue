<script setup lang="ts">
import { t, translated } from '../../common/language/translate';
import type { Refusal } from '../../preload/contract';
import DetailSection from './DetailSection.vue';

defineProps<{ refusals: Refusal[] }>();
</script>

<template>
  <DetailSection v-if="refusals.length" :title="t('Will not open in')">
    <ul class="stack tight">
      <li v-for="({ system, reason }, index) in refusals" :key="index">
        {{ translated(system) }}
        <p class="hint">{{ translated(reason) }}</p>
      </li>
    </ul>
  </DetailSection>
</template>

<style scoped>
ul {
  user-select: text;
}
</style>
