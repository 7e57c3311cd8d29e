import type { MenuItemConstructorOptions as Item } from 'electron';
import { t } from '../../../common/language/translate';

type Labels = { [Name in NonNullable<Item['role']>]?: string };

/** Electron's own labels are English on every system. */
const labels = (): Labels => ({
  undo: t('Undo', { context: 'Edit menu' }),
  redo: t('Redo'),
  cut: t('Cut'),
  copy: t('Copy'),
  paste: t('Paste'),
  selectAll: t('Select All'),
  resetZoom: t('Actual Size'),
  zoomIn: t('Zoom In'),
  zoomOut: t('Zoom Out'),
  togglefullscreen: t('Toggle Full Screen'),
  toggleDevTools: t('Toggle Developer Tools'),
  close: t('Close Window'),
  minimize: t('Minimize'),
  zoom: t('Zoom', { context: 'Window menu of macOS' }),
  front: t('Bring All to Front'),
  about: t('About Keyfold'),
  services: t('Services'),
  hide: t('Hide Keyfold'),
  hideOthers: t('Hide Others'),
  unhide: t('Show All'),
  quit: t('Quit Keyfold'),
});

export type Role = keyof Labels;

export function roleItem(role: Role, enabled = true): Item {
  return { role, label: labels()[role], enabled };
}
