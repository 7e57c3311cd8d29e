import type { MenuItemConstructorOptions as Item } from 'electron';
import { t } from '../../../common/language/translate';
import type { Command } from '../../../preload/contract';
import { type Role, roleItem } from './roles';

const commandTable = (): Record<Command, [label: string, accelerator?: string]> => ({
  'import-files': [t('&Import Files…'), 'CmdOrCtrl+O'],
  'import-folder': [t('Import &Folder…'), 'CmdOrCtrl+Shift+O'],
  'import-clipboard': [t('Import from &Clipboard'), 'CmdOrCtrl+Shift+V'],
  'new-certificate': [t('&New Certificate…'), 'CmdOrCtrl+N'],
  'new-request': [t('New Certificate &Request…'), 'CmdOrCtrl+Shift+N'],
  'new-pfx': [t('New &PFX from Files…')],
  export: [t('&Export…'), 'CmdOrCtrl+E'],
  'export-inventory': [t('Sa&ve Report…'), 'CmdOrCtrl+Shift+E'],
  'copy-password': [t('Copy &Password'), 'CmdOrCtrl+Shift+C'],
  'show-password': [t('Show Pass&word')],
  rename: [t('&Rename')],
  tag: [t('&Tags…'), 'CmdOrCtrl+T'],
  renew: [t('Re&new…')],
  compare: [t('&Compare')],
  install: [t('&Install in System Store…')],
  use: [t('&Use Now…'), 'CmdOrCtrl+U'],
  'write-to-client': [t('Write to the C&lient…')],
  remove: [t('&Move to Trash')],
  find: [t('&Find'), 'CmdOrCtrl+F'],
  'show-expiring': [t('&Expiring Soon')],
  'show-revoked': [t('Re&voked')],
  check: [t('Chec&k for Revocation…')],
  'check-all': [t('&Check All for Revocation…')],
  'test-server': [t('Test with a &Server…')],
  'ask-site': [t('&Which Certificate Does This Site Want?')],
  'show-expired': [t('E&xpired')],
  history: [t('&History…')],
  backup: [t('&Back Up…')],
  restore: [t('&Restore…')],
  verify: [t('&Verify')],
  'recovery-key': [t('Recovery &Key…')],
  settings: [t('&Settings…'), 'CmdOrCtrl+,'],
  guide: [t('Keyfold &Guide'), 'F1'],
  shortcuts: [t('&Keyboard Shortcuts'), 'CmdOrCtrl+/'],
  'check-computer': [t('&Check This Computer…')],
  lock: [t('&Lock'), 'CmdOrCtrl+L'],
});

export interface MenuOptions {
  isMac: boolean;
  devTools: boolean;
  run(command: Command): void;
}

export function menuTemplate({ isMac, devTools, run }: MenuOptions): Item[] {
  const table = commandTable();
  const commands = (...ids: Command[]): Item[] =>
    ids.map((id) => ({ id, label: table[id][0], accelerator: table[id][1], click: () => run(id) }));
  const roles = (...names: Role[]): Item[] => names.map((role) => roleItem(role));
  const menu = (label: string, ...groups: Item[][]): Item => ({
    label,
    submenu: groups.flatMap((group, index): Item[] =>
      index > 0 && group.length > 0 ? [{ type: 'separator' }, ...group] : group,
    ),
  });

  const shared = [
    menu(
      t('&File'),
      commands('import-files', 'import-folder', 'import-clipboard'),
      commands('new-certificate', 'new-request', 'new-pfx'),
      commands('export', 'export-inventory'),
      isMac ? [] : commands('settings'),
      roles(isMac ? 'close' : 'quit'),
    ),
    menu(t('&Edit'), roles('undo', 'redo'), roles('cut', 'copy', 'paste', 'selectAll'), commands('find')),
    menu(
      t('&View'),
      commands('show-expiring', 'show-expired', 'show-revoked'),
      roles('resetZoom', 'zoomIn', 'zoomOut'),
      roles('togglefullscreen'),
      devTools ? roles('toggleDevTools') : [],
    ),
    menu(
      t('E&ntry'),
      commands('copy-password', 'show-password'),
      commands('use'),
      commands('rename', 'tag', 'compare'),
      commands('renew', 'write-to-client', 'install'),
      commands('check', 'test-server'),
      commands('remove'),
    ),
    menu(
      t('&Library'),
      commands('check-all', 'ask-site'),
      commands('backup', 'restore', 'verify', 'history'),
      commands('recovery-key', 'lock'),
    ),
  ];
  const help = commands('guide', 'shortcuts', 'check-computer');
  if (!isMac) return [...shared, menu(t('&Help'), help, roles('about'))];
  const application = menu(
    'Keyfold',
    roles('about'),
    commands('settings'),
    roles('services'),
    roles('hide', 'hideOthers', 'unhide'),
    roles('quit'),
  );
  const window = menu(t('Window'), roles('minimize', 'zoom'), roles('front'));
  return [application, ...shared, { ...window, role: 'window' }, { ...menu(t('&Help'), help), role: 'help' }];
}
