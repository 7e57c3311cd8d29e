<script setup lang="ts">
import { LoaderCircle, X } from '@lucide/vue';
import { onMounted, onUnmounted, watch } from 'vue';
import { t } from '../../common/language/translate';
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
  if (toast.tone === 'busy') return;
  const needsTime = toast.undo || toast.action || toast.tone === 'danger';
  timer = window.setTimeout(() => emit('dismiss'), needsTime ? 15_000 : 5_000);
}

watch(
  () => toast.isOver?.(),
  (isOver) => isOver && emit('dismiss'),
);
onMounted(countDown);
onUnmounted(hold);
</script>

<template>
  <div class="toast" @mouseenter="hold" @focusin="hold" @mouseleave="countDown" @focusout="countDown">
    <LoaderCircle v-if="toast.tone === 'busy'" :size="15" class="spinner" />
    <component :is="TONE_ICONS[toast.tone]" v-else :size="15" :class="`tone-${toast.tone}`" />
    <div class="body">
      <p>{{ visible(toast.message) }}</p>
      <button v-if="toast.undo" type="button" class="link" @click="emit('undo')">{{ t('Undo') }}</button>
      <button v-if="toast.action" type="button" class="link" @click="toast.action.run()">
        {{ toast.action.label }}
      </button>
    </div>
    <IconButton :icon="X" :label="t('Dismiss')" @click="emit('dismiss')" />
  </div>
</template>

<style scoped>
.toast {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 7px 7px 7px 13px;
  border-radius: 9px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  pointer-events: auto;
}

.body {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 2px 10px;
  min-width: 0;
}

p {
  overflow-wrap: anywhere;
}
</style>
