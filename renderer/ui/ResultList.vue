<script setup lang="ts">
import { ref } from 'vue';
import { t, translated } from '../../common/language/translate';
import { visible } from '../text/visible';
import SafeText from './SafeText.vue';
import { TONE_ICONS, type Tone } from './tones';

export interface ResultLine {
  name: string;
  tone: Tone;
  status: string;
  notes: string[];
}

// Drawing thousands of lines at once would stall the window.
const PAGE = 100;

defineProps<{ label: string; lines: ResultLine[] }>();
const shown = ref(PAGE);
</script>

<template>
  <ul class="results" :aria-label="label" tabindex="0">
    <li v-for="(line, index) in lines.slice(0, shown)" :key="index">
      <component :is="TONE_ICONS[line.tone]" :size="15" :class="`tone-${line.tone}`" />
      <SafeText :text="line.name" class="name" />
      <span class="status" :class="`tone-${line.tone}`">
        {{ line.status }}
        <slot name="actions" :index :line />
      </span>
      <p v-for="note in line.notes" :key="note" class="hint">{{ visible(translated(note)) }}</p>
    </li>
    <li v-if="lines.length > shown">
      <button type="button" class="link" @click="shown += PAGE * 5">
        {{ t('Show more ({count, number} left)', { count: lines.length - shown }) }}
      </button>
    </li>
  </ul>
</template>

<style scoped>
.results {
  flex-shrink: 1;
  min-height: 36px;
  max-height: 300px;
  overflow-y: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  overflow-wrap: anywhere;
  user-select: text;
}

li {
  display: grid;
  grid-template-columns: 15px minmax(0, 1fr) auto;
  gap: 1px 8px;
  padding: 7px 10px;
}

li + li {
  border-top: 1px solid var(--line-soft);
}

svg {
  margin-top: 2px;
}

.name {
  text-align: left;
}

.status {
  display: flex;
  align-items: center;
  align-self: start;
  gap: 4px;
}

/* Buttons must not make their line taller. */
.status > :deep(button) {
  margin-block: -6px;
}

.hint,
.link {
  grid-column: 2 / -1;
}
</style>
