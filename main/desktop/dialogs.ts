import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { app, dialog, type FileFilter, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { t } from '../../common/language/translate';
import { KeyfoldError } from '../engine/errors';
import type { Preferences } from './preferences';
import type { MainWindow } from './window/main-window';

const allFiles = (): FileFilter => ({ name: t('All files'), extensions: ['*'] });
/** A native message box does not scroll. */
const MAX_LINES = 20;

function firstLines(text: string): string {
  const lines = text.trimEnd().split('\n');
  if (lines.length <= MAX_LINES) return text;
  return `${lines.slice(0, MAX_LINES).join('\n')}\n\n${t('Copy or save the list to see the rest.')}`;
}

/** Native dialogs. They start in the folder used last, and count as cancelled once the window is gone. */
export class Dialogs {
  private revocation = new AbortController();

  constructor(
    private readonly window: MainWindow,
    private readonly preferences: Preferences,
  ) {}

  /** Empty if the user cancelled. */
  async open(
    title: string,
    properties: OpenDialogOptions['properties'],
    filter?: FileFilter,
  ): Promise<string[]> {
    const defaultPath = this.folder('openFolder');
    const filters = filter ? [filter, allFiles()] : [];
    const answer = await this.ask((parent) =>
      dialog.showOpenDialog(parent, { title, defaultPath, filters, properties }),
    );
    const paths = answer && !answer.canceled ? answer.filePaths : [];
    if (paths[0]) this.preferences.update({ openFolder: dirname(paths[0]) });
    return paths;
  }

  /** The user has agreed to replace the file, if it exists. */
  async saveFile(title: string, fileName: string): Promise<string | null> {
    const extension = /\.(\w+)$/.exec(fileName)?.[1];
    const answer = await this.askWhereToSave((parent) =>
      dialog.showSaveDialog(parent, {
        title,
        defaultPath: join(this.folder('saveFolder'), fileName),
        // Windows hides the extension and puts the filter's back.
        filters: extension
          ? [
              { name: t('{type} file', { type: extension.toUpperCase() }), extensions: [extension] },
              allFiles(),
            ]
          : [],
        properties: ['createDirectory', 'showOverwriteConfirmation', 'dontAddToRecent'],
      }),
    );
    if (!answer?.filePath) return null;
    this.preferences.update({ saveFolder: dirname(answer.filePath) });
    return answer.filePath;
  }

  async saveFolder(title: string): Promise<string | null> {
    const answer = await this.askWhereToSave((parent) =>
      dialog.showOpenDialog(parent, {
        title,
        buttonLabel: t('Save Here'),
        defaultPath: this.folder('saveFolder'),
        properties: ['openDirectory', 'createDirectory'],
      }),
    );
    const folder = answer?.filePaths[0];
    if (folder) this.preferences.update({ saveFolder: folder });
    return folder ?? null;
  }

  async showSecret(title: string, secret: string): Promise<void> {
    const { signal } = this.revocation;
    await this.ask((parent) =>
      dialog.showMessageBox(parent, { title: 'Keyfold', message: title, detail: firstLines(secret), signal }),
    );
  }

  /** For a step that the page must not be able to take by itself. */
  async confirm(message: string, detail: string, action: string): Promise<boolean> {
    const options = {
      title: 'Keyfold',
      message,
      detail,
      buttons: [action, t('Cancel')],
      cancelId: 1,
      noLink: true,
    };
    return (await this.ask((parent) => dialog.showMessageBox(parent, options)))?.response === 0;
  }

  /** Takes secrets off the screen, and voids the save dialogs that are open: whoever answers them may be a stranger. */
  revoke(): void {
    this.revocation.abort();
    this.revocation = new AbortController();
  }

  private async askWhereToSave<T extends { canceled: boolean }>(
    show: (parent: BrowserWindow) => Promise<T>,
  ): Promise<T | null> {
    const { signal } = this.revocation;
    const answer = await this.ask(show);
    if (!answer || answer.canceled) return null;
    if (signal.aborted)
      throw new KeyfoldError('locked', 'The library locked meanwhile, so nothing was saved.');
    return answer;
  }

  private folder(kind: 'openFolder' | 'saveFolder'): string {
    return this.preferences.values[kind] ?? app.getPath('home');
  }

  private async ask<T>(show: (parent: BrowserWindow) => Promise<T>): Promise<T | null> {
    const parent = this.window.current;
    if (!parent) return null;
    const answered = new AbortController();
    const closed = once(parent, 'closed', { signal: answered.signal }).then(() => null);
    return Promise.race([closed, show(parent)]).finally(() => answered.abort());
  }
}
