<script setup lang="ts">
import { EqualNot } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { t } from '../../common/language/translate';
import type { EntryDetails } from '../../preload/contract';
import { call } from '../bridge/call';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { useSettings } from '../library/settings';
import ExpiryLabel from '../list/ExpiryLabel.vue';
import BaseButton from '../ui/BaseButton.vue';
import CheckBox from '../ui/CheckBox.vue';
import SafeText from '../ui/SafeText.vue';
import { useTask } from '../ui/task';
import ValueLine from '../ui/ValueLine.vue';
import { compareEntries } from './comparison';

const { ids } = defineProps<{ ids: string[] }>();
const emit = defineEmits<{ close: [] }>();
const settings = useSettings();
const task = useTask();
const entries = shallowRef<EntryDetails[]>([]);
const onlyDifferences = ref(false);

const fields = computed(() =>
  compareEntries(entries.value, settings.formats).filter(({ differs }) => differs || !onlyDifferences.value),
);

void task.run(
  async () => (entries.value = await Promise.all(ids.map((id) => call('entries:details', { id })))),
);
</script>

<template>
  <BaseDialog :title="t('Compare')" size="large" :error="task.error" @close="emit('close')">
    <div class="scroller" role="group" :aria-label="t('Comparison')" tabindex="0">
      <table v-if="entries.length">
        <thead>
          <tr>
            <th scope="col">
              <span class="unseen">{{ t('Field') }}</span>
            </th>
            <th v-for="{ row } in entries" :key="row.id" scope="col">
              <SafeText :text="row.name" class="truncate" />
              <ExpiryLabel
                v-if="row.notAfter"
                :not-after="row.notAfter"
                :not-before="row.notBefore ?? ''"
                :replaced="row.replacedBy !== null"
                class="standing"
              />
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ label, values, differs } in fields" :key="label" :class="{ differs }">
            <th scope="row">
              <EqualNot
                v-if="differs"
                :size="13"
                role="img"
                :aria-label="t('Differs:')"
                :aria-hidden="false"
              />
              {{ label }}
            </th>
            <td v-for="(lines, side) in values" :key="side">
              <ValueLine v-for="(line, index) in lines" :key="index" :text="line" />
              <span v-if="!lines.length" class="soft">{{ t('None') }}</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <template #aside><CheckBox v-model="onlyDifferences" :label="t('Only differences')" /></template>
    <template #buttons>
      <BaseButton variant="primary" data-autofocus @click="emit('close')">{{ t('Close') }}</BaseButton>
    </template>
  </BaseDialog>
</template>

<style scoped>
.scroller {
  height: 520px;
  overflow-y: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
  user-select: text;
}

th,
td {
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
  overflow-wrap: anywhere;
  text-align: left;
  vertical-align: baseline;
}

thead th {
  position: sticky;
  z-index: 1;
  top: 0;
  background: var(--surface-sunken);
  font-weight: 600;
}

.standing {
  font-weight: 400;
}

thead th:first-child {
  width: 210px;
}

tbody th {
  position: relative;
  padding-left: 28px;
  color: var(--text-soft);
  font-weight: 400;
}

svg {
  position: absolute;
  top: 9px;
  left: 9px;
  color: var(--accent-text);
}

.differs {
  background: var(--selected);
}
</style>
