<script setup lang="ts">
/** `label` is the whole sentence, with the numbers. */
defineProps<{ label: string; done: number; total: number }>();
</script>

<template>
  <label class="stack tight">
    <span>{{ label }}</span>
    <progress :value="done" :max="total" />
  </label>
</template>

<style scoped>
progress {
  width: 100%;
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: var(--line);
}

progress::-webkit-progress-value {
  background: var(--accent);
}
</style>
