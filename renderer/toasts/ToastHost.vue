<script setup lang="ts">
import { t } from '../../common/language/translate';
import { useDialogs } from '../dialogs/store';
import { useToasts } from './store';
import ToastItem from './ToastItem.vue';

const store = useToasts();
const dialogs = useDialogs();
</script>

<template>
  <section class="toasts" :aria-label="t('Messages')" aria-live="polite">
    <ToastItem
      v-for="toast in store.toasts"
      v-show="!toast.undo || !dialogs.stack.length"
      :key="toast.id"
      :toast
      @dismiss="store.dismiss(toast.id)"
      @undo="store.undo(toast)"
    />
  </section>
</template>

<style scoped>
/* Over the foot of the details, where they cover no row of the list. */
.toasts {
  position: fixed;
  z-index: 30;
  inset: auto 12px 12px auto;
  display: flex;
  flex-direction: column;
  gap: 8px;
  width: 300px;
  pointer-events: none;
}

/* Clear of a dialog's buttons. */
body:has(.dialog) .toasts {
  inset: 10px 12px auto auto;
}
</style>
