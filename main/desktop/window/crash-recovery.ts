import { dialog, type BrowserWindow } from 'electron';
import { t } from '../../../common/language/translate';
import { UI_PAGE } from '../hardening/ui-scheme';

const LOOP_CRASHES = 3;
const LOOP_MILLISECONDS = 30_000;

async function wantsAnotherTry(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: t('Keyfold’s window keeps stopping.'),
    detail: t('Your library is not affected, and the keyfold command can still read it.'),
    buttons: [t('Try Again'), t('Close')],
    cancelId: 1,
  });
  return response === 0;
}

/** The page holds nothing that the library does not, so loading it again loses nothing. */
export function reloadAfterCrashes(window: BrowserWindow): void {
  let crashes: number[] = [];

  async function recover(): Promise<void> {
    crashes = [...crashes.filter((time) => Date.now() - time < LOOP_MILLISECONDS), Date.now()];
    const again = crashes.length < LOOP_CRASHES || (await wantsAnotherTry(window));
    if (window.isDestroyed()) return;
    if (again) loadUi(window);
    else window.close();
  }

  // Navigating from inside this event crashes Chromium's browser process.
  window.webContents.on('render-process-gone', () => setImmediate(() => void recover()));
}

export function loadUi(window: BrowserWindow): void {
  // A load fails when the window closes or its process dies, and both are handled where they happen.
  window.loadURL(UI_PAGE).catch(() => {});
}
