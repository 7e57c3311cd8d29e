<script setup lang="ts">
defineProps<{ label: string }>();
</script>

<template>
  <label class="choice">
    <slot />
    <span>{{ label }}</span>
  </label>
</template>

<style scoped>
.choice {
  display: flex;
  align-self: flex-start;
  gap: 8px;
}

.choice :slotted(input) {
  flex: none;
  width: 14px;
  height: 14px;
  margin: 2px 0 0;
}

.choice:has(:disabled) {
  color: var(--text-soft);
}
</style>
