import { expect } from '@playwright/test';
import type { Keyfold } from '../../../support/keyfold';
import { button, dialog, noDialog, row, text, view } from '../steps';
import { type Visit, visitDialog } from './visit';

/** NSS lets every key out, so the main process's answers are stood in for: those of macOS, and of a key that is kept. */
async function keysThatStay(app: Keyfold, visit: Visit) {
  const store = await app.call('system:list');
  const [{ name, sha1 }] = store.foreign;
  const willCopy = (state: string) =>
    app.willReply('system:copy', [{ name, sha1, state, id: null, error: null }]);

  await willCopy('key-kept');
  await button(app.page, 'Copy into Keyfold…').click();
  await button(dialog(app), 'Copy').click();
  await expect(button(dialog(app), 'Add without the key')).toBeVisible();
  await visit('key-stays-in-store');
  await willCopy('certificate-only');
  await button(dialog(app), 'Add without the key').click();
  await expect(text(dialog(app), 'Certificate only')).toBeVisible();
  await visitDialog(app, visit, 'certificate-only');

  // Opening the view reads the store again.
  await view(app, 'All').click();
  await app.willReply('system:list', { ...store, canReleaseKey: false });
  await view(app, 'Not in Keyfold').click();
  await expect.poll(() => app.inMain(({ replies }) => replies.size)).toBe(0);
  await button(app.page, 'Copy into Keyfold…').click();
  await expect(dialog(app, 'Copy from Keychain Access').getByRole('listitem')).toHaveCount(4);
  await visit('keychain-access');
  await button(dialog(app), 'Only watch the expiry…').click();
  await expect(button(dialog(app), 'Add without the key')).toBeVisible();
  await visitDialog(app, visit, 'only-watch');
}

/** Only on Linux is the system's store the test's own. */
export async function systemStore(app: Keyfold, visit: Visit) {
  await view(app, 'Not in Keyfold').click();
  await visit('system-store');
  await button(app.page, 'Copy into Keyfold…').click();
  await visitDialog(app, visit, 'copy-from-store');
  await keysThatStay(app, visit);
  await view(app, 'All').click();

  await row(app, 'Contoso').click();
  await app.menu('use');
  await expect(dialog(app)).toBeVisible();
  await visit('use-for-a-while');
  await button(dialog(app), 'Use now').click();
  await expect(button(app.page, 'Extend by an hour')).toBeVisible();
  await noDialog(app);
  await visit('in-use');
  await button(app.page, 'Stop').click();
  await expect(button(app.page, 'Extend by an hour')).toBeHidden();

  await app.menu('check-computer');
  await expect(dialog(app)).toBeVisible();
  await visit('before-check-computer');
  await button(dialog(app), 'Check').click();
  await expect(button(dialog(app), 'Copy report')).toBeVisible();
  await visitDialog(app, visit, 'check-computer');
}
