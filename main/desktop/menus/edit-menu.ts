import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { roleItem } from './roles';

/** Electron gives text fields and selected text no menu of their own. */
export function offerEditMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return;
    const copy = roleItem('copy', editFlags.canCopy);
    const field: MenuItemConstructorOptions[] = [
      roleItem('undo', editFlags.canUndo),
      roleItem('redo', editFlags.canRedo),
      { type: 'separator' },
      roleItem('cut', editFlags.canCut),
      copy,
      roleItem('paste', editFlags.canPaste),
      roleItem('selectAll', editFlags.canSelectAll),
    ];
    Menu.buildFromTemplate(isEditable ? field : [copy]).popup({ window });
  });
}
