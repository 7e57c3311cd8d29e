<script setup lang="ts">
import { LoaderCircle, X } from '@lucide/vue';
import { onMounted, onUnmounted } from 'vue';
import { visible } from '../text/visible';
import IconButton from '../ui/IconButton.vue';
import { TONE_ICONS } from '../ui/tones';
import type { Toast } from './store';

const { toast } = defineProps<{ toast: Toast }>();
const emit = defineEmits<{ dismiss: []; undo: [] }>();
let timer: number | undefined;

const hold = (): void => clearTimeout(timer);

function countDown(): void {
  hold();
  if (toast.tone === 'danger' || toast.tone === 'busy') return;
  timer = window.setTimeout(() => emit('dismiss'), toast.undo ? 15_000 : 5_000);
}

onMounted(countDown);
onUnmounted(hold);
</script>

<template>
  <div class="toast" @mouseenter="hold" @focusin="hold" @mouseleave="countDown" @focusout="countDown">
    <LoaderCircle v-if="toast.tone === 'busy'" :size="15" class="spinner" />
    <component :is="TONE_ICONS[toast.tone]" v-else :size="15" :class="`tone-${toast.tone}`" />
    <p>{{ visible(toast.message) }}</p>
    <button v-if="toast.undo" type="button" class="link" @click="emit('undo')">Undo</button>
    <IconButton :icon="X" label="Dismiss" @click="emit('dismiss')" />
  </div>
</template>

<style scoped>
.toast {
  display: flex;
  align-items: center;
  gap: 10px;
  max-width: 520px;
  padding: 7px 7px 7px 13px;
  border-radius: 9px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  pointer-events: auto;
}

p {
  overflow-wrap: anywhere;
}
</style>
