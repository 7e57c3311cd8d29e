import type { MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../../../preload/contract';

const COMMANDS: Record<Command, [label: string, accelerator?: string]> = {
  'import-files': ['&Import Files…', 'CmdOrCtrl+O'],
  'import-folder': ['Import &Folder…', 'CmdOrCtrl+Shift+O'],
  'import-clipboard': ['Import from &Clipboard', 'CmdOrCtrl+Shift+V'],
  'new-certificate': ['&New Certificate…', 'CmdOrCtrl+N'],
  'new-request': ['New Certificate &Request…', 'CmdOrCtrl+Shift+N'],
  'new-pfx': ['New &PFX from Files…'],
  export: ['&Export…', 'CmdOrCtrl+E'],
  'export-inventory': ['Sa&ve Report…', 'CmdOrCtrl+Shift+E'],
  'copy-password': ['Copy &Password', 'CmdOrCtrl+Shift+C'],
  'show-password': ['Show Pass&word'],
  rename: ['&Rename'],
  tag: ['&Tags…', 'CmdOrCtrl+T'],
  renew: ['Re&new…'],
  compare: ['&Compare'],
  install: ['&Install in System Store…'],
  use: ['&Use Now…', 'CmdOrCtrl+U'],
  'write-to-client': ['Write to the C&lient…'],
  remove: ['&Move to Trash'],
  find: ['&Find', 'CmdOrCtrl+F'],
  'show-expiring': ['&Expiring Soon'],
  'show-revoked': ['Re&voked'],
  check: ['Chec&k for Revocation…'],
  'check-all': ['&Check All for Revocation…'],
  'test-server': ['Test with a &Server…'],
  'ask-site': ['&Which Certificate Does This Site Want?'],
  'show-expired': ['E&xpired'],
  history: ['&History…'],
  backup: ['&Back Up…'],
  restore: ['&Restore…'],
  verify: ['&Verify'],
  'recovery-key': ['Recovery &Key…'],
  settings: ['&Settings…', 'CmdOrCtrl+,'],
  guide: ['Keyfold &Guide', 'F1'],
  shortcuts: ['&Keyboard Shortcuts', 'CmdOrCtrl+/'],
  'check-computer': ['&Check This Computer…'],
  lock: ['&Lock', 'CmdOrCtrl+L'],
};

export interface MenuOptions {
  isMac: boolean;
  devTools: boolean;
  run(command: Command): void;
}

export function menuTemplate({ isMac, devTools, run }: MenuOptions): Item[] {
  const commands = (...ids: Command[]): Item[] =>
    ids.map((id) => ({ id, label: COMMANDS[id][0], accelerator: COMMANDS[id][1], click: () => run(id) }));
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));
  const menu = (label: string, ...groups: Item[][]): Item => ({
    label,
    submenu: groups.flatMap((group, index): Item[] =>
      index > 0 && group.length > 0 ? [{ type: 'separator' }, ...group] : group,
    ),
  });

  const shared = [
    menu(
      '&File',
      commands('import-files', 'import-folder', 'import-clipboard'),
      commands('new-certificate', 'new-request', 'new-pfx'),
      commands('export', 'export-inventory'),
      isMac ? [] : commands('settings'),
      roles(isMac ? 'close' : 'quit'),
    ),
    menu('&Edit', roles('undo', 'redo'), roles('cut', 'copy', 'paste', 'selectAll'), commands('find')),
    menu(
      '&View',
      commands('show-expiring', 'show-expired', 'show-revoked'),
      roles('resetZoom', 'zoomIn', 'zoomOut'),
      roles('togglefullscreen'),
      devTools ? roles('toggleDevTools') : [],
    ),
    menu(
      'E&ntry',
      commands('copy-password', 'show-password'),
      commands('use'),
      commands('rename', 'tag', 'compare'),
      commands('renew', 'write-to-client', 'install'),
      commands('check', 'test-server'),
      commands('remove'),
    ),
    menu(
      '&Library',
      commands('check-all', 'ask-site'),
      commands('backup', 'restore', 'verify', 'history'),
      commands('recovery-key', 'lock'),
    ),
  ];
  const help = commands('guide', 'shortcuts', 'check-computer');
  if (!isMac) return [...shared, menu('&Help', help, roles('about'))];
  const application = menu(
    'Keyfold',
    roles('about'),
    commands('settings'),
    roles('services'),
    roles('hide', 'hideOthers', 'unhide'),
    roles('quit'),
  );
  return [application, ...shared, { role: 'windowMenu' }, { ...menu('&Help', help), role: 'help' }];
}
