<script setup lang="ts">
import SafeText from '../ui/SafeText.vue';
import ValueLine from '../ui/ValueLine.vue';
import CopyButton from './CopyButton.vue';
import type { Fact } from './facts';

defineProps<{ facts: Fact[] }>();
</script>

<template>
  <dl class="facts">
    <template
      v-for="({ label, lines, note, copy }, index) in facts.filter((fact) => fact.lines.length)"
      :key="index"
    >
      <dt>{{ label }}</dt>
      <dd>
        <div class="value">
          <ValueLine v-for="(line, at) in lines" :key="at" :text="line" />
          <p v-if="note" class="hint"><SafeText :text="note" /></p>
        </div>
        <CopyButton :label :text="copy ?? lines.join('\n')" />
      </dd>
    </template>
    <slot />
  </dl>
</template>

<style scoped>
.facts {
  display: grid;
  grid-template-columns: minmax(84px, min-content) minmax(0, 1fr);
  gap: 6px 10px;
}

/* Wide enough for most labels, so that the values of neighbouring lists line up. */
.facts:not(:lang(en)) {
  grid-template-columns: minmax(104px, min-content) minmax(0, 1fr);
}

.facts :deep(dt) {
  max-width: 160px;
  color: var(--text-soft);
  overflow-wrap: break-word;
}

.facts > dd {
  display: flex;
  margin-right: -12px;
}

.value {
  flex: 1;
  min-width: 0;
  cursor: text;
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
