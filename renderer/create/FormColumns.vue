<template>
  <div class="layout"><slot /></div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 240px;
  gap: 20px;
}

.layout > :deep(:last-child) {
  padding-left: 20px;
  border-left: 1px solid var(--line);
}
</style>
