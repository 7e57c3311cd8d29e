import { libraryStatus } from '../actions/protection';
import { Uses } from '../actions/system/use';
import type { Workspace } from '../actions/workspace';
import { Background } from './background/background';
import { Dialogs } from './dialogs';
import type { AppLanguage } from './language';
import type { OpenedFiles } from './opened-files';
import type { Preferences } from './preferences';
import { SavedPlaces } from './saved-places';
import { Held } from './secrets/held';
import { SecretClipboard } from './secrets/secret-clipboard';
import type { MainWindow } from './window/main-window';

/** What the IPC handlers work with. */
export class Desktop {
  readonly clipboard = new SecretClipboard();
  readonly savedPlaces = new SavedPlaces();
  readonly dialogs: Dialogs;
  readonly uses: Uses;
  readonly background: Background;
  held: Held;

  constructor(
    readonly workspace: Workspace,
    readonly window: MainWindow,
    readonly openedFiles: OpenedFiles,
    readonly preferences: Preferences,
    readonly language: AppLanguage,
  ) {
    this.dialogs = new Dialogs(window, preferences);
    this.uses = new Uses(workspace);
    this.background = new Background(workspace, this.uses, window, preferences);
    this.held = new Held(workspace);
    // An import that is running is left to finish.
    window.on('page-gone', () => (this.held = new Held(workspace)));
    workspace.on('locked', () => {
      this.held.cancelImports();
      this.held = new Held(workspace);
      this.dialogs.revoke();
      void this.clipboard.clear();
      window.send('locked', undefined);
    });
  }

  /** The user has left, so no client stays in use. A removal that fails shows in the list of uses. */
  lock(): void {
    this.uses.end('locked', () => true).catch(() => undefined);
    this.lockLibrary();
  }

  /** A library without a password cannot be locked: its key is in the keychain. */
  lockLibrary(): void {
    if (this.mayHavePassword()) this.workspace.lock();
  }

  mayHavePassword(): boolean {
    try {
      return libraryStatus(this.workspace).protection === 'password';
    } catch {
      return true;
    }
  }
}
