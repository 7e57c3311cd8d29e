import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { Requests } from '../../../preload/contract';

type Items = Parameters<Requests['menu:popup']>[0]['items'];

/** Resolves with the id of the item chosen, or null. */
export function popUpMenu(window: BrowserWindow, items: Items): Promise<string | null> {
  return new Promise((resolve) => {
    const template = items.map((item): MenuItemConstructorOptions => {
      if (item === 'separator') return { type: 'separator' };
      // A single & would mark a mnemonic and vanish from an entry's name.
      return {
        label: item.label.replaceAll('&', '&&'),
        enabled: item.enabled,
        click: () => resolve(item.id),
      };
    });
    // macOS reports that the menu closed before it reports the click.
    Menu.buildFromTemplate(template).popup({ window, callback: () => setTimeout(resolve, 100, null) });
  });
}

/** Electron gives text fields and selected text no menu of their own. */
export function offerEditMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return;
    const copy = { role: 'copy', enabled: editFlags.canCopy } as const;
    const field: MenuItemConstructorOptions[] = [
      { role: 'undo', enabled: editFlags.canUndo },
      { role: 'redo', enabled: editFlags.canRedo },
      { type: 'separator' },
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll', enabled: editFlags.canSelectAll },
    ];
    Menu.buildFromTemplate(isEditable ? field : [copy]).popup({ window });
  });
}
