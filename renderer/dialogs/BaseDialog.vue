<script setup lang="ts">
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { onUnmounted, useId, useTemplateRef } from 'vue';
import { visible } from '../text/visible';
import { returnFocus } from '../ui/focus';
import NoticeBox from '../ui/NoticeBox.vue';

export interface DialogProps {
  title: string;
  description?: string;
  size?: 'small' | 'medium' | 'large';
  error?: string | null;
}

const { size = 'small', description = '', error = null } = defineProps<DialogProps>();
const emit = defineEmits<{ close: []; submit: [] }>();
const form = useTemplateRef('form');
const descriptionId = useId();

const opener = document.activeElement;
// Deferred, because the dialog's focus trap would take the focus back during this tick.
onUnmounted(() => setTimeout(returnFocus, 0, opener));

/** Starts on the control marked `data-autofocus`, with its text selected. */
function focusFirst(event: Event): void {
  const first = form.value?.querySelector<HTMLElement>('[data-autofocus]');
  if (!first) return;
  event.preventDefault();
  first.focus();
  if (first instanceof HTMLInputElement) first.select();
}
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-scrim">
        <!-- A stray click outside must not throw away what was typed. -->
        <DialogContent
          class="dialog"
          :class="size"
          :aria-describedby="description ? descriptionId : undefined"
          @interact-outside.prevent
          @open-auto-focus="focusFirst"
          @close-auto-focus.prevent
        >
          <form ref="form" novalidate @submit.prevent="emit('submit')">
            <div class="dialog-head">
              <DialogTitle>{{ visible(title) }}</DialogTitle>
              <p v-if="description" :id="descriptionId" class="soft">{{ visible(description) }}</p>
            </div>
            <div v-if="$slots.default" class="dialog-body stack"><slot /></div>
            <NoticeBox v-if="error" tone="danger" :text="error" role="alert" class="dialog-error" />
            <div class="dialog-foot">
              <div class="cluster"><slot name="aside" /></div>
              <div class="dialog-buttons"><slot name="buttons" /></div>
            </div>
          </form>
        </DialogContent>
      </DialogOverlay>
    </DialogPortal>
  </DialogRoot>
</template>

<!-- Not scoped: the dialog is drawn in a portal. -->
<style>
.dialog-scrim {
  position: fixed;
  z-index: 20;
  inset: 0;
  display: grid;
  place-items: center;
  background: var(--scrim);
}

.dialog {
  width: 440px;
  max-width: calc(100vw - 32px);
  border-radius: 12px;
  outline: none;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

.dialog.medium {
  width: 580px;
}

.dialog.large {
  width: 780px;
}

/* Translations are longer, and a drop-down list cannot wrap. */
.dialog.large:not(:lang(en)) {
  width: 852px;
}

.dialog > form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 32px);
}

.dialog-head {
  padding: 18px 20px 8px;
  overflow-wrap: anywhere;
}

.dialog-head h2 {
  display: -webkit-box;
  overflow: hidden;
  font-size: 16px;
  font-weight: 600;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.dialog-head p {
  margin-top: 4px;
  user-select: text;
}

.dialog-body {
  position: relative;
  padding: 6px 20px;
  overflow-y: auto;
  /* A line at each edge past which there is more; the covers scroll with the content. */
  background:
    linear-gradient(var(--surface-raised) 0 0) top / 100% 2px no-repeat local,
    linear-gradient(var(--surface-raised) 0 0) bottom / 100% 2px no-repeat local,
    linear-gradient(var(--line) 0 0) top / 100% 1px no-repeat,
    linear-gradient(var(--line) 0 0) bottom / 100% 1px no-repeat;
}

.dialog-error {
  margin: 6px 20px 0;
}

.dialog-foot,
.dialog-buttons {
  display: flex;
  flex-wrap: wrap;
  justify-content: end;
  gap: 8px;
}

.dialog-foot {
  padding: 12px 20px 18px;
}

.dialog-foot > .cluster {
  flex: auto;
}

.dialog-foot > .cluster:empty {
  display: none;
}

.dialog-foot .cluster > label {
  align-self: center;
}

.dialog-buttons > button {
  min-width: 76px;
}
</style>
