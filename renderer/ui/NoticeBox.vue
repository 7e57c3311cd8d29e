<script setup lang="ts">
import { X } from '@lucide/vue';
import { t } from '../../common/language/translate';
import { visible } from '../text/visible';
import IconButton from './IconButton.vue';
import { TONE_ICONS, type Tone } from './tones';

const { tone = 'info', text = '' } = defineProps<{ tone?: Tone; text?: string; dismissible?: boolean }>();
defineEmits<{ dismiss: [] }>();
</script>

<template>
  <div class="notice" :class="tone">
    <component :is="TONE_ICONS[tone]" :size="15" class="icon" />
    <div class="body">
      <p>
        <slot>{{ visible(text) }}</slot>
      </p>
      <div v-if="$slots.actions" class="actions"><slot name="actions" /></div>
    </div>
    <IconButton
      v-if="dismissible"
      :icon="X"
      :label="t('Dismiss')"
      class="dismiss"
      @click="$emit('dismiss')"
    />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 8px;
  padding: 8px 11px;
  border-radius: var(--radius);
  background: var(--selected);
}

.good {
  background: var(--good-surface);
  color: var(--good);
}

.warning {
  background: var(--warning-surface);
  color: var(--warning);
}

.danger {
  background: var(--danger-surface);
  color: var(--danger);
}

.icon {
  margin-top: 2px;
}

.body {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.body p {
  display: inline;
  margin-right: 8px;
  user-select: text;
}

.actions {
  display: inline-flex;
  flex-wrap: wrap;
  gap: 0 14px;
}

.actions :deep(.link) {
  color: inherit;
  font-weight: 600;
  text-decoration: underline;
  text-underline-offset: 2px;
}

.dismiss {
  margin: -3px -6px -3px 0;
}
</style>
