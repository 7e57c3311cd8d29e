import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { taxNumberOf } from '../../common/entry-row';
import { t } from '../../common/language/translate';
import { COLUMN_IDS, type ColumnId, type Layout, type Order } from '../../common/layout';
import { coalesce } from '../bridge/coalesce';
import { invoke } from '../bridge/invoke';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import type { Menu } from '../ui/menu';
import { COLUMNS, columnsShown } from './columns';

const BY_EXPIRY: Order = { column: 'notAfter', descending: false };

/** Columns, order, density and panes. The main process remembers them for this desktop. */
export const useLayout = defineStore('layout', () => {
  const library = useLibrary();
  const settings = useSettings();
  const changed = shallowRef<Layout | null>(null);
  /** The width that the list has for its columns. */
  const room = shallowRef(0);

  const values = computed<Layout>(() => changed.value ?? settings.info?.layout ?? {});
  const order = computed(() => values.value.order ?? BY_EXPIRY);
  const rowHeight = computed(() => (values.value.compact ? 28 : 49));
  const hasTaxNumbers = computed(() => library.rows.some((row) => !row.trashedAt && taxNumberOf(row)));
  const columns = computed(() => columnsShown(values.value, room.value, hasTaxNumbers.value));

  const save = coalesce(() => invoke('app:save-layout', values.value));

  function change(part: Layout): Promise<void> {
    changed.value = { ...values.value, ...part };
    return save();
  }

  /** The columns in sight count as chosen from now on, so that one which the user adds pushes out no other. */
  function pinned(): Layout['shown'] {
    const inSight = Object.fromEntries(columns.value.map((id) => [id, true]));
    return { issuerName: false, keyLabel: false, ...values.value.shown, ...inSight };
  }

  function toggleColumn(id: ColumnId): Promise<void> {
    const shown = { ...pinned(), [id]: !columns.value.includes(id) };
    return change({ shown, order: !shown[id] && order.value.column === id ? undefined : values.value.order });
  }

  function resizeColumns(widths: Layout['widths']): Promise<void> {
    return change({ shown: pinned(), widths: { ...values.value.widths, ...widths } });
  }

  function sortBy(column: ColumnId): Promise<void> {
    return change({
      order: { column, descending: order.value.column === column && !order.value.descending },
    });
  }

  function reset(): Promise<void> {
    changed.value = {};
    return save();
  }

  return { values, room, order, rowHeight, columns, change, toggleColumn, resizeColumns, sortBy, reset };
});

export function layoutMenu(): Menu {
  const layout = useLayout();
  const { compact = false } = layout.values;
  return [
    COLUMN_IDS.filter((id) => id !== 'name').map((id) => ({
      label: COLUMNS[id].label,
      checked: layout.columns.includes(id),
      run: () => layout.toggleColumn(id),
    })),
    [{ label: t('Compact rows'), checked: compact, run: () => layout.change({ compact: !compact }) }],
    [{ label: t('Reset the layout'), run: layout.reset }],
  ];
}
