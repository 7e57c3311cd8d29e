<script setup lang="ts">
import type { Token } from 'marked';
import { computed, nextTick, shallowRef, useTemplateRef, watch, type VNodeChild } from 'vue';
import { t } from '../../common/language/translate';
import BaseDialog from '../dialogs/BaseDialog.vue';
import BaseButton from '../ui/BaseButton.vue';
import { isHeading, loadPage, type Place, placeOf, sectionOf } from './pages';
import { type Follow, render } from './render';

const { topic } = defineProps<{ topic: 'guide' | 'shortcuts' }>();
const emit = defineEmits<{ close: [] }>();
const text = useTemplateRef('text');

const trail = shallowRef<Place[]>([{ page: 'guide.md', anchor: '' }]);
const page = computed(() => trail.value.at(-1)?.page ?? '');
const tokens = shallowRef<Token[]>([]);
const chapters = computed(() => tokens.value.filter(isHeading).filter(({ depth }) => depth === 2));

function scrollTo(anchor: string): void {
  const heading = text.value?.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`);
  if (heading) heading.scrollIntoView();
  else text.value?.scrollTo(0, 0);
  text.value?.focus();
}

watch(
  trail,
  async (places) => {
    const all = await loadPage(page.value, document.documentElement.lang);
    if (places !== trail.value) return;
    tokens.value = topic === 'shortcuts' && places.length === 1 ? sectionOf(all, 'shortcuts') : all;
    await nextTick();
    scrollTo(places.at(-1)?.anchor ?? '');
  },
  { immediate: true },
);

const follow: Follow = (href) => {
  const place = placeOf(href, page.value);
  return place && (() => (trail.value = [...trail.value, place]));
};
const PageText = (): VNodeChild => render(tokens.value, follow);
</script>

<template>
  <BaseDialog
    :title="topic === 'guide' ? t('Keyfold guide') : t('Keyboard shortcuts')"
    :size="topic === 'guide' ? 'large' : 'medium'"
    @close="emit('close')"
  >
    <div class="help">
      <nav v-if="chapters.length" class="stack tight" :aria-label="t('Contents')">
        <button
          v-for="{ anchor, text: name } in chapters"
          :key="anchor"
          type="button"
          class="link"
          @click="scrollTo(anchor)"
        >
          {{ name }}
        </button>
      </nav>
      <article ref="text" tabindex="0" :aria-label="t('Text')" data-autofocus><PageText /></article>
    </div>
    <template #aside>
      <BaseButton v-if="trail.length > 1" @click="trail = trail.slice(0, -1)">{{ t('Back') }}</BaseButton>
    </template>
    <template #buttons>
      <BaseButton variant="primary" @click="emit('close')">{{ t('Close') }}</BaseButton>
    </template>
  </BaseDialog>
</template>

<style scoped>
.help {
  display: flex;
  gap: 20px;
  height: 520px;
  min-height: 0;
}

nav {
  flex: 0 0 140px;
  padding: 2px;
  overflow-y: auto;
}

nav .link {
  text-align: left;
}

article {
  flex: 1;
  padding-right: 12px;
  outline: none;
  overflow-y: auto;
  line-height: 1.5;
  user-select: text;
}

article :deep(:is(p, ul, ol, table, pre)) {
  margin: 0 0 10px;
}

article :deep(:is(h3, h4, h5)) {
  margin: 0 0 6px;
  padding-top: 8px;
  font-size: 13px;
  font-weight: 600;
}

article :deep(h3) {
  font-size: 15px;
}

article :deep(:is(ul, ol)) {
  padding-left: 20px;
  list-style: revert;
}

article :deep(table) {
  width: 100%;
  border-collapse: collapse;
}

article :deep(:is(th, td)) {
  padding: 4px 12px 4px 0;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}

article :deep(:is(strong, th)) {
  font-weight: 600;
}

article :deep(pre) {
  white-space: pre-wrap;
}

article :deep(.link) {
  text-decoration: underline;
}
</style>
