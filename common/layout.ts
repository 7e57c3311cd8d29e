/** In the order of the list. */
export const COLUMN_IDS = [
  'name',
  'taxNumber',
  'issuerName',
  'notAfter',
  'keyLabel',
  'tags',
  'file',
  'addedAt',
] as const;
export type ColumnId = (typeof COLUMN_IDS)[number];

export interface Order {
  column: ColumnId;
  descending: boolean;
}

/** How the user has arranged the window. What is absent follows the window's size and the entries. */
export interface Layout {
  shown?: Partial<Record<ColumnId, boolean>>;
  /** In CSS pixels, as are the panes. */
  widths?: Partial<Record<ColumnId, number>>;
  order?: Order;
  compact?: boolean;
  sidebar?: number;
  details?: number;
}
