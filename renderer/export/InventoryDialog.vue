<script setup lang="ts">
import { ref } from 'vue';
import type { InventoryFormat } from '../../preload/contract';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import { idsOf, useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { useList } from '../list/store';
import { announceSaved } from '../toasts/saved';
import ChoiceGroup from '../ui/ChoiceGroup.vue';

const emit = defineEmits<{ close: [] }>();

const FORMATS: { id: InventoryFormat; label: string }[] = [
  { id: 'xlsx', label: 'Excel workbook, for a colleague' },
  { id: 'csv', label: 'CSV, for other programs' },
  { id: 'json', label: 'JSON, for scripts' },
  { id: 'ics', label: 'Calendar, with an event for each expiry' },
];

const everything = useLibrary().rows.filter((row) => !row.trashedAt);
const listed = useList().rows;
const selected = useSelection().rows;
const scopes = [
  {
    id: 'listed',
    name: 'Those in the list now',
    rows: listed,
    offered: listed.length > 0 && listed.length !== everything.length,
  },
  { id: 'all', name: 'The whole library', rows: everything, offered: true },
  { id: 'selected', name: 'Those selected', rows: selected, offered: selected.length > 1 },
]
  .filter(({ offered }) => offered)
  .map(({ id, name, rows }) => ({ id, rows, label: `${name} (${rows.length.toLocaleString()})` }));

const format = ref<InventoryFormat>('xlsx');
const scope = ref(scopes[0]?.id ?? 'all');

async function submit(): Promise<void> {
  const ids = idsOf(scopes.find(({ id }) => id === scope.value)?.rows ?? []);
  const saved = await call('entries:save-inventory', { ids, format: format.value });
  if (!saved) return;
  announceSaved(saved.fileName, saved.place);
  emit('close');
}
</script>

<template>
  <FormDialog
    title="Save a report"
    description="It says who the certificates belong to and when they expire. It holds no keys or passwords."
    action="Save…"
    :submit
    @close="emit('close')"
  >
    <ChoiceGroup v-model="format" label="Format" :options="FORMATS" />
    <ChoiceGroup v-if="scopes.length > 1" v-model="scope" label="Entries" :options="scopes" />
  </FormDialog>
</template>
