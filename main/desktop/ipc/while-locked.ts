import type { Channel } from '../../../preload/contract';
import type { Workspace } from '../../actions/workspace';
import { KeyfoldError } from '../../engine/errors';

/** These change nothing that is stored, or are a way in. Any other request, a new one too, waits for the password. */
const OPEN_WHILE_LOCKED: ReadonlySet<string> = new Set<Channel>([
  'app:info',
  'app:language',
  'app:set-language',
  'app:take-opened',
  'app:save-layout',
  'settings:get',
  'library:status',
  'library:unlock',
  'library:lock',
  'library:set-password',
  'backup:pick',
  'entries:list',
  'entries:first',
  'entries:details',
  'entries:copy-table',
  'entries:save-inventory',
  'clipboard:text',
  'import:pick',
  'import:paste',
  'import:preview',
  'import:cancel',
  'import:close',
  'import:waiting',
  'import:copy-waiting',
  'export:options',
  'export:warnings',
  'export:aliases',
  'export:show-saved',
  'assembly:pick',
  'assembly:add-password',
  'assembly:remove-file',
  'assembly:close',
  'create:check',
  'create:authorities',
  'create:renewal-plan',
  'create:renewal-form',
  'online:plan',
  'online:cancel',
  'system:list',
  'background:get',
  'use:list',
  'use:stop',
  'history:list',
  'reminder:addressee',
  'reminder:open',
  'system:cancel',
  'system:check',
]);

export function refuseWhileLocked(workspace: Workspace, channel: string): void {
  if (!OPEN_WHILE_LOCKED.has(channel) && workspace.library.vault.status().locked)
    throw new KeyfoldError('locked', 'The library is locked.');
}
