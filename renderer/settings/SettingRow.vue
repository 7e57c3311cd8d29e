<script setup lang="ts">
defineProps<{ title: string; text: string }>();
</script>

<template>
  <div class="setting">
    <div>
      <h3>{{ title }}</h3>
      <p class="hint">{{ text }}</p>
    </div>
    <div class="cluster"><slot /></div>
  </div>
</template>

<style scoped>
.setting {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  gap: 20px;
}

.setting + .setting {
  padding-top: 12px;
  border-top: 1px solid var(--line);
}

h3 {
  font: inherit;
  font-weight: 500;
}
</style>
