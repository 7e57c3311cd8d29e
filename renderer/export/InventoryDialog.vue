<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import type { InventoryFormat } from '../../preload/contract';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import { idsOf, useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { useList } from '../list/store';
import { formatNumber } from '../text/words';
import { announceSaved } from '../toasts/saved';
import ChoiceGroup from '../ui/ChoiceGroup.vue';
import NoticeBox from '../ui/NoticeBox.vue';

const emit = defineEmits<{ close: [] }>();

const FORMATS: { id: InventoryFormat; label: string }[] = [
  { id: 'xlsx', label: t('Excel workbook, for a colleague') },
  { id: 'csv', label: t('CSV, for other programs') },
  { id: 'json', label: t('JSON, for scripts') },
  { id: 'ics', label: t('Calendar, with an event for each expiry') },
];

const library = useLibrary();
const everything = library.rows.filter((row) => !row.trashedAt);
const listed = useList().rows;
const selected = useSelection().rows;
const scopes = [
  {
    id: 'listed',
    name: t('Those in the list now'),
    rows: listed,
    offered: listed.length > 0 && listed.length !== everything.length,
  },
  { id: 'all', name: t('The whole library'), rows: everything, offered: true },
  { id: 'selected', name: t('Those selected'), rows: selected, offered: selected.length > 1 },
]
  .filter(({ offered }) => offered)
  .map(({ id, name, rows }) => ({ id, rows, label: `${name} (${formatNumber(rows.length)})` }));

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
    :title="t('Save a report')"
    :description="
      t(
        'It says who the certificates belong to and when they expire. It holds no keys, and no password unless a file’s name, a tag or a note has one.',
      )
    "
    :action="t('Save…')"
    :submit
    @close="emit('close')"
  >
    <NoticeBox
      v-if="library.status?.waiting"
      tone="warning"
      :text="
        t(
          '{count, plural, one {# file still needs a password. Its expiry is unknown, and it is not in the report.} other {# files still need a password. Their expiry is unknown, and they are not in the report.}}',
          { count: library.status.waiting },
        )
      "
    />
    <ChoiceGroup v-model="format" :label="t('Format')" :options="FORMATS" />
    <ChoiceGroup v-if="scopes.length > 1" v-model="scope" :label="t('Entries')" :options="scopes" />
  </FormDialog>
</template>
