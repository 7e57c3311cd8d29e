<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';

const { variant = 'plain', type = 'button' } = defineProps<{
  variant?: 'plain' | 'primary' | 'danger';
  type?: 'button' | 'submit';
  busy?: boolean;
}>();
</script>

<template>
  <button :type class="button" :class="variant" :aria-busy="busy || undefined">
    <LoaderCircle v-if="busy" :size="14" class="spinner" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  max-width: 100%;
  height: fit-content;
  min-height: 32px;
  padding: 4px 12px;
  border: 1px solid transparent;
  border-radius: var(--radius);
  font-weight: 500;
  line-height: 1.2;
  text-align: center;
}

.plain {
  border-color: var(--line-strong);
  background: var(--surface-raised);
  color: var(--text);
}

.plain:hover:enabled {
  background: linear-gradient(var(--hover) 0 0) var(--surface-raised);
}

.primary {
  background: var(--accent);
  color: var(--on-accent);
}

.primary:hover:enabled {
  background: var(--accent-hover);
}

.danger {
  background: var(--danger-fill);
  color: var(--on-accent);
}

.button:disabled {
  opacity: 0.5;
}
</style>
