import { expect } from '@playwright/test';
import type { Keyfold } from '../../../support/keyfold';
import { button, dialog, noDialog, row, view } from '../steps';
import { type Visit, visitDialog } from './visit';

/** Only on Linux is the system's store the test's own. */
export async function systemStore(app: Keyfold, visit: Visit) {
  await view(app, 'Not in Keyfold').click();
  await visit('system-store');
  await button(app.page, 'Copy into Keyfold…').click();
  await visitDialog(app, visit, 'copy-from-store');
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
