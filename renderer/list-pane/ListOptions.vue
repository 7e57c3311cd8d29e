<script setup lang="ts">
import { Columns3 } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import { layoutMenu } from '../list/layout';
import { useList } from '../list/store';
import { tagMenu } from '../list/tags';
import { tagOf } from '../list/views';
import MenuButton from '../ui/MenuButton.vue';

const ANY = t('any', { context: 'number of days' });

defineProps<{ asksDays: boolean }>();
const list = useList();
const tag = computed(() => tagOf(list.view));

function onDays({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  // Any keyboard's digits will do, and nothing else is taken.
  target.value = target.value.normalize('NFKC').replace(/\D/g, '');
  list.showNextDays(target.value ? Number(target.value) : null);
}
</script>

<template>
  <div class="options hint">
    <label v-if="asksDays">
      {{ t('Expiring within (days)') }}
      <input
        :value="list.days"
        class="control"
        inputmode="numeric"
        maxlength="4"
        :placeholder="ANY"
        :size="Math.max(ANY.length, 4)"
        @input="onDays"
      />
    </label>
    <span class="space" />
    <template v-if="tag !== null">
      <button
        v-for="{ label, run } in tagMenu(tag).flat()"
        :key="label"
        type="button"
        class="link"
        @click="run()"
      >
        {{ label }}
      </button>
    </template>
    <MenuButton :menu="layoutMenu()">
      <button type="button" class="link"><Columns3 :size="13" /> {{ t('Columns') }}</button>
    </MenuButton>
  </div>
</template>

<style scoped>
.options {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 12px;
  padding: 0 16px 6px;
  white-space: nowrap;
}

label,
button {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 24px;
}

input.control {
  width: auto;
  height: 24px;
  padding: 0 6px;
  color: var(--text);
}

.space {
  flex: 1;
}
</style>
