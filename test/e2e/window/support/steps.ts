// What a user does in the window, by the English of the names that they see.
import { join } from 'node:path';
import { expect, type Locator, type Page } from '@playwright/test';
import type { Keyfold } from '../../support/keyfold';
import { said } from './language';

type Scope = Page | Locator;

export const button = (scope: Scope, name: string | RegExp) =>
  scope.getByRole('button', { name: said(scope, name), exact: true });
export const field = (scope: Scope, label: string) => scope.getByLabel(said(scope, label), { exact: true });
export const text = (scope: Scope, english: string) => scope.getByText(said(scope, english), { exact: true });
export const menuItem = ({ page }: Keyfold, name: string) =>
  page.getByRole('menuitem', { name: said(page, name), exact: true });

/** The topmost dialog, or the one with this title. */
export const dialog = ({ page }: Keyfold, name?: string | RegExp) =>
  page.getByRole('dialog', { name: name && said(page, name) }).last();
export const details = ({ page }: Keyfold) => page.getByRole('region', { name: said(page, 'Details') });
export const messages = ({ page }: Keyfold) => page.getByRole('region', { name: said(page, 'Messages') });
export const searchBox = ({ page }: Keyfold) => page.getByRole('searchbox');
export const rows = ({ page }: Keyfold) => page.getByRole('grid').getByRole('rowgroup').getByRole('row');
export const row = (app: Keyfold, text: string | RegExp) => rows(app).filter({ hasText: text });
export const names = (app: Keyfold) => rows(app).locator('.name');
export const view = ({ page }: Keyfold, name: string) =>
  page.getByRole('navigation').getByRole('button', { name: said(page, name, { counted: true }) });

/** The value beside a label in the details pane or a dialog. */
export const fact = (scope: Locator, label: string) => scope.locator(`dt:text-is("${label}") + dd`).first();

export const openTab = (app: Keyfold, name: string) =>
  details(app)
    .getByRole('tab', { name: said(app.page, name) })
    .click();

export const noDialog = ({ page }: Keyfold) => expect(page.locator('[role=dialog]')).toHaveCount(0);

/** To what is left of a 900 by 600 window inside the frame and menu bar of Windows. */
export async function shrinkWindow(app: Keyfold) {
  await app.inMain(({ electron }) => electron.BrowserWindow.getAllWindows()[0].setMinimumSize(884, 540));
  await app.resize(884, 540);
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(884);
}

export async function closeDialog(app: Keyfold) {
  const open = app.page.locator('[role=dialog]');
  const count = await open.count();
  await app.page.keyboard.press('Escape');
  await expect(open).toHaveCount(count - 1);
}

export async function chooseFromMenu(app: Keyfold, opener: string, item: string) {
  await button(app.page, opener).click();
  await menuItem(app, item).click();
}

export async function pickFiles(app: Keyfold, ...paths: string[]) {
  await app.willOpen(...paths);
  await button(app.page, 'Import…').click();
}

export async function answer(scope: Locator, label: string, text: string) {
  await field(scope, label).fill(text);
  await field(scope, label).press('Enter');
}

export async function typePassword(scope: Locator, password: string) {
  await field(scope, 'New password').fill(password);
  await field(scope, 'Repeat the password').fill(password);
}

export async function choosePassword(scope: Locator, password: string) {
  await typePassword(scope, password);
  await field(scope, 'Repeat the password').press('Enter');
}

export async function selectAll(app: Keyfold) {
  await rows(app).first().click();
  await app.page.keyboard.press('ControlOrMeta+a');
}

export async function openExport(app: Keyfold) {
  await button(details(app), 'Export…').click();
  const form = dialog(app, /^Export /);
  await expect(form).toBeVisible();
  return form;
}

/** Presses the export dialog's button, answers the native dialog with a new file's path and waits for the toast. */
export async function saveExport(app: Keyfold, fileName: string) {
  const path = join(app.folder, fileName);
  await app.willSave(path);
  await button(dialog(app), 'Export…').click();
  await expect(messages(app)).toContainText(`Saved ${fileName}`);
  await noDialog(app);
  return path;
}

/** Exports the selected entry with its whole chain. Without a password the key is left unencrypted. */
export async function exportSelected(app: Keyfold, format: string, fileName: string, password?: string) {
  const form = await openExport(app);
  await field(form, 'Format').selectOption(format);
  if (password) await typePassword(form, password);
  else await field(form, 'Leave the key unencrypted').check();
  if (format === 'pfx' || format === 'pem') await field(form, 'Include the root certificate').check();
  return saveExport(app, fileName);
}
