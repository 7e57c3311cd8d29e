<script setup lang="ts">
import { FileBadge, Layers } from '@lucide/vue';
import { computed, ref } from 'vue';
import { t } from '../../common/language/translate';
import { entryMenu } from '../entries/actions';
import { useLayout } from '../list/layout';
import { useSelection } from '../list/selection';
import BaseButton from '../ui/BaseButton.vue';
import EmptyState from '../ui/EmptyState.vue';
import PaneSplitter from '../ui/PaneSplitter.vue';
import EntryPanel from './EntryPanel.vue';

const layout = useLayout();
const selection = useSelection();
const tab = ref('overview');
const only = computed(() => (selection.rows.length === 1 ? selection.rows[0] : undefined));
const keys = computed(() => selection.rows.filter((row) => row.hasKey).length);
</script>

<template>
  <section
    class="pane"
    :aria-label="t('Details')"
    :style="{ '--dragged': layout.values.details && `${layout.values.details}px` }"
  >
    <div class="details">
      <EntryPanel v-if="only" v-model:tab="tab" :entry="only" />
      <EmptyState
        v-else-if="selection.rows.length"
        :icon="Layers"
        :title="t('{count, number} entries selected', { count: selection.rows.length })"
        :text="t('They hold {keys, plural, one {# private key} other {# private keys}}.', { keys })"
      >
        <div class="stack tight bulk">
          <BaseButton
            v-for="({ label, run }, index) in entryMenu(selection.rows).flat()"
            :key="label"
            :variant="index ? 'plain' : 'primary'"
            @click="run()"
          >
            {{ label }}
          </BaseButton>
        </div>
      </EmptyState>
      <EmptyState
        v-else
        :icon="FileBadge"
        :title="t('Nothing selected')"
        :text="t('Select an entry to see what is in it, or several to export or tag them together.')"
      />
    </div>
    <PaneSplitter
      :label="t('Width of the details')"
      edge="left"
      :min="300"
      :max="900"
      @resize="layout.change({ details: $event })"
    />
  </section>
</template>

<style scoped>
.pane {
  position: relative;
  flex: none;
  width: var(--dragged, clamp(346px, 30vw, 480px));
  max-width: calc(100% - 320px);
  border-left: 1px solid var(--line);
}

.details {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  height: 100%;
  padding: 16px 8px 20px 20px;
  overflow: hidden scroll;
}

.details > * {
  margin-right: 4px;
}

.bulk {
  width: 250px;
}
</style>
