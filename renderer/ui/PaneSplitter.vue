<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { ARROW_STEPS, clampWidth, followDrag, onWidthChange } from './width';

/** The draggable edge of the element that holds it. A double click asks for the usual width again. */
const props = defineProps<{ label: string; edge: 'left' | 'right'; min: number; max: number }>();
const emit = defineEmits<{ resize: [width: number | undefined] }>();

const handle = useTemplateRef('handle');
const pane = computed(() => handle.value?.parentElement);
const width = ref(props.min);
onWidthChange(pane, () => (width.value = pane.value?.offsetWidth ?? 0));

function resizer(): (distance: number) => void {
  const from = pane.value?.offsetWidth ?? 0;
  return (distance) =>
    emit('resize', clampWidth(from + (props.edge === 'left' ? -distance : distance), props));
}

function onKeydown({ key }: KeyboardEvent): void {
  const step = ARROW_STEPS[key];
  if (step) resizer()(step);
}
</script>

<template>
  <div
    ref="handle"
    role="separator"
    aria-orientation="vertical"
    :aria-label="label"
    :aria-valuenow="width"
    :aria-valuemin="min"
    :aria-valuemax="max"
    tabindex="0"
    class="splitter"
    :style="{ [edge]: '-4px' }"
    @pointerdown="followDrag($event, resizer())"
    @dblclick="emit('resize', undefined)"
    @keydown="onKeydown"
  />
</template>

<style scoped>
.splitter {
  position: absolute;
  z-index: 2;
  inset-block: 0;
  width: 7px;
  outline-offset: -2px;
  cursor: col-resize;
  touch-action: none;
}

.splitter:hover {
  background: var(--accent-pale);
}
</style>
