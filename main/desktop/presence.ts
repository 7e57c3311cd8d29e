// What the app does while it has a window or an identity in use, and that it rests otherwise.

import { app, dialog } from 'electron';
import { t, translated } from '../../common/language/translate';
import { inert } from '../actions/inert-text';
import { getSettings } from '../actions/protection';
import { isTrashed } from '../library/catalog/entries';
import { AutoLock } from './auto-lock';
import type { Desktop } from './desktop';

/** An entry that goes to the trash is not to be used any more. */
function stopUsingTrashed({ workspace, uses }: Desktop): void {
  for (const { id, sha1, isOwn, failure } of uses.seen) {
    const entry = isOwn && failure === null ? workspace.library.catalog.entry(id) : null;
    if (entry === undefined || (entry && isTrashed(entry)))
      uses.end('stopped', (use) => use.sha1 === sha1).catch(() => undefined);
  }
}

/** `settled` resolves when the window's requests have ended. */
export function startPresence(desktop: Desktop, settled: () => Promise<void>): void {
  const { workspace, window, uses, background } = desktop;
  const isInUse = (): boolean => uses.seen.length > 0;
  const autoLock = new AutoLock({
    idleMinutes: () => (desktop.mayHavePassword() ? getSettings(workspace).lockAfterMinutes : 0),
    isWorkElsewhere: isInUse,
    lock: () => desktop.lock(),
  });
  window.on('used', () => autoLock.noteUse());

  let isQuitting = false;
  app.on('before-quit', () => (isQuitting = true));
  const isResting = (): boolean => !window.current && !isInUse() && !isQuitting;
  const adjust = (): void => {
    if (isQuitting) return;
    if (window.current) workspace.watch();
    else workspace.unwatch();
    autoLock.setWatching(!isResting());
    // With no timer left to lock it later, it locks now. An import that is running is left to finish.
    if (isResting()) void settled().then(() => isResting() && desktop.lockLibrary());
  };
  window.on('page-gone', adjust);
  window.on('opened', () => {
    try {
      workspace.catchUp();
    } catch {
      // The window's own requests report a library that cannot be read.
    }
    adjust();
  });

  let failures = 0;
  uses.follow(() => {
    const before = failures;
    failures = uses.seen.filter(({ failure }) => failure !== null).length;
    if (failures > before && !window.current && !isQuitting) window.show();
    window.send('uses-changed', undefined);
    background.updateTray();
    adjust();
  });
  workspace.on('changed', () => stopUsingTrashed(desktop));
  adjust();
}

/** The command line's uses go on: it ends them itself. */
export async function endUsesForQuit({ uses }: Desktop): Promise<void> {
  await uses.close();
  while (!(await uses.end('quit', ({ isOwn }) => isOwn))) {
    const stuck = uses.list().filter(({ isOwn }) => isOwn);
    const { response } = await dialog.showMessageBox({
      type: 'warning',
      title: 'Keyfold',
      message: t('A client’s certificate could not be removed, so browsers may still use it.'),
      detail: [
        ...stuck.map(({ name, failure }) => inert([name, translated(failure ?? '')].join(': '))),
        t('If you quit now, Keyfold tries again when it next starts.'),
      ].join('\n\n'),
      buttons: [t('Quit Anyway'), t('Try Again')],
      defaultId: 1,
      cancelId: 0,
    });
    if (response === 0) return;
  }
}
