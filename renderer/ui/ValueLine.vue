<script setup lang="ts">
// One line of a value. Bytes in hex are set in fixed width and wrap only between two bytes.
import { computed } from 'vue';
import SafeText from './SafeText.vue';

const { text } = defineProps<{ text: string }>();
const bytes = computed(() =>
  /^-?[0-9A-F]{2}(:[0-9A-F]{2}){1,1000}$/.test(text) ? text.split(/(?<=:)/) : null,
);
</script>

<template>
  <p v-if="bytes" class="hex">
    <template v-for="(byte, index) in bytes" :key="index">{{ byte }}<wbr /></template>
  </p>
  <p v-else><SafeText :text /></p>
</template>

<style scoped>
.hex {
  font: 11.5px/18px var(--font-mono);
}
</style>
