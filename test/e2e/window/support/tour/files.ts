import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { casePath, type Keyfold } from '../../../support/keyfold';
import type { Issued } from '../issuer';
import {
  answer,
  button,
  chooseFromMenu,
  closeDialog,
  details,
  dialog,
  field,
  menuItem,
  noDialog,
  pickFiles,
  row,
  text,
  typePassword,
  view,
} from '../steps';
import { type Visit, visitDialog } from './visit';

export async function exporting(app: Keyfold, visit: Visit) {
  await row(app, 'Harbour').click();
  await button(details(app), 'Export…').click();
  const form = dialog(app);
  await field(form, 'Java').check();
  await typePassword(form, 'una contraseña bien larga');
  await expect(form.locator('.notice.warning, .notice.danger').first()).toBeVisible();
  await visit('export');
  await field(form, 'Custom').check();
  await field(form, 'Generate a strong password').check();
  await visit('export-custom');
  await app.willSave(join(app.folder, 'Harbour Foods e-invoicing.pfx'));
  await button(form, 'Export…').click();
  await expect(button(dialog(app), 'Show')).toBeVisible();
  await visit('exported');
  await button(dialog(app), 'Show').click();
  await expect.poll(async () => (await app.dialogs()).at(-1).kind).toBe('message');
  await closeDialog(app);
}

export async function importing(app: Keyfold, visit: Visit, issuer: Issued) {
  const dataTransfer = await app.page.evaluateHandle(() => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([], 'client.pfx'));
    return dragged;
  });
  await app.page.dispatchEvent('body', 'dragenter', { dataTransfer });
  await expect(text(app.page, 'Drop to import')).toBeVisible();
  await visit('drop');
  await app.page.dispatchEvent('body', 'dragleave');

  await pickFiles(app, casePath('modern.p12'));
  await answer(dialog(app), 'Password', 'wrong');
  await visitDialog(app, visit, 'password', 'alert');

  const folder = join(app.folder, 'clients');
  mkdirSync(folder);
  const make = (name: string, password: string) =>
    issuer.issue(`/CN=${name} Example Ltd`).pfx(join(folder, `${name.toLowerCase()}.pfx`), password);
  await pickFiles(
    app,
    make('Boulder', 'one'),
    make('Margie', 'two'),
    make('Nod', ''),
    make('Southridge', ''),
    casePath('truncated.pfx'),
  );
  await expect(field(dialog(app), 'Password')).toBeVisible();
  await visit('import');
  await button(dialog(app), 'Finish later').click();
  await noDialog(app);
  await view(app, 'Needs a password').click();
  await visitDialog(app, visit, 'waiting', 'listitem');

  await app.inMain(
    ({ electron }, path) => electron.app.emit('open-file', { preventDefault() {} }, path),
    make('Vanarsdel', ''),
  );
  await visitDialog(app, visit, 'preview', 'tree');
}

export async function creating(app: Keyfold, visit: Visit, issuer: Issued) {
  await button(app.page, 'New').click();
  await visit('new-menu');
  await menuItem(app, 'Certificate…').click();
  await field(dialog(app), 'Common name').fill('intranet.contoso.example');
  await answer(dialog(app), 'Country', 'DEU');
  await visitDialog(app, visit, 'new-certificate', 'alert');

  await app.menu('new-certificate');
  await field(dialog(app), 'Country').fill('DE');
  await field(dialog(app), 'Authority').check();
  await answer(dialog(app), 'Common name', 'Wide World Root');
  await noDialog(app);
  await expect(details(app)).toContainText('Wide World Root');
  await app.menu('renew');
  await visitDialog(app, visit, 'reissue');

  await app.menu('new-request');
  await answer(dialog(app), 'Common name', 'Wide World customs portal');
  await expect(button(details(app), 'Copy request')).toBeVisible();
  await visit('request');
  await chooseFromMenu(app, 'More actions', 'Sign…');
  await visitDialog(app, visit, 'sign');

  const { keyPath, certificatePath } = issuer.issue('/CN=shop.wingtip.example');
  await chooseFromMenu(app, 'New', 'PFX from files…');
  await app.willOpen(keyPath, certificatePath, casePath('traditional-encrypted.key'));
  await button(dialog(app), 'Add files…').click();
  await visitDialog(app, visit, 'new-pfx', 'tree');
}
