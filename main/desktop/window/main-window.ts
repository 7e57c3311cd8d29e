import { EventEmitter } from 'node:events';
import { BrowserWindow, nativeTheme, screen, type WebContents } from 'electron';
import type { Command, Events } from '../../../preload/contract';
import { SAFE_PREFERENCES } from '../hardening/lockdown';
import { emit } from '../ipc/router';
import { offerEditMenu } from '../menus/edit-menu';
import type { Preferences } from '../preferences';
import { loadUi, reloadAfterCrashes } from './crash-recovery';
import { MINIMUM_SIZE, placeWindow } from './placement';

/** The page's own background, shown until it paints and while the window is resized. */
const background = (): string => (nativeTheme.shouldUseDarkColors ? '#191c23' : '#ffffff');

/** The app's one window. The app may outlive it. `page-gone`: the page closed or crashed. */
export class MainWindow extends EventEmitter<{ opened: []; used: []; 'page-gone': [] }> {
  current: BrowserWindow | undefined;

  constructor(
    private readonly preferences: Preferences,
    private readonly preload: string,
  ) {
    super();
    nativeTheme.on('updated', () => this.current?.setBackgroundColor(background()));
  }

  get contents(): WebContents | undefined {
    return this.current?.webContents;
  }

  /** Opens the window, or brings it to the front. */
  show(): BrowserWindow {
    if (!this.current) {
      const created = (this.current = this.create());
      this.emit('opened');
      return created;
    }
    if (this.current.isMinimized()) this.current.restore();
    this.current.show();
    return this.current;
  }

  send<E extends keyof Events>(event: E, payload: Events[E]): void {
    if (this.contents) emit(this.contents, event, payload);
  }

  /** Progress events count as use, so that the idle lock does not interrupt a long import or export. */
  sendProgress<E extends Extract<keyof Events, `${string}-progress`>>(event: E, progress: Events[E]): void {
    this.send(event, progress);
    this.emit('used');
  }

  command(command: Command): void {
    const { webContents } = this.show();
    const send = (): void => this.send('command', command);
    if (webContents.isLoading()) webContents.once('did-stop-loading', send);
    else send();
    this.emit('used');
  }

  private create(): BrowserWindow {
    const { bounds, maximized } = this.preferences.values;
    const screens = screen.getAllDisplays().map(({ workArea }) => workArea);
    const window = new BrowserWindow({
      ...placeWindow(bounds, screen.getPrimaryDisplay().workArea, screens),
      minWidth: MINIMUM_SIZE.width,
      minHeight: MINIMUM_SIZE.height,
      title: 'Keyfold',
      backgroundColor: background(),
      webPreferences: { ...SAFE_PREFERENCES, preload: this.preload },
    });
    if (maximized) window.maximize();

    const remember = (): void =>
      this.preferences.update({ bounds: window.getNormalBounds(), maximized: window.isMaximized() });
    window.on('close', remember);
    // Windows logs off without closing windows.
    window.on('session-end', remember);
    window.on('closed', () => {
      this.current = undefined;
      this.emit('page-gone');
    });
    window.webContents.on('render-process-gone', () => this.emit('page-gone'));
    window.webContents.on('input-event', () => this.emit('used'));
    offerEditMenu(window);
    reloadAfterCrashes(window);
    loadUi(window);
    return window;
  }
}
