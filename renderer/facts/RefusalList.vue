<script setup lang="ts">
import type { Refusal } from '../../preload/contract';
import DetailSection from './DetailSection.vue';

defineProps<{ refusals: Refusal[] }>();
</script>

<template>
  <DetailSection v-if="refusals.length" title="Will not open in">
    <ul class="stack tight">
      <li v-for="({ system, reason }, index) in refusals" :key="index">
        {{ system }}
        <p class="hint">{{ reason }}</p>
      </li>
    </ul>
  </DetailSection>
</template>

<style scoped>
ul {
  user-select: text;
}
</style>
