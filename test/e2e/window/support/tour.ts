// A walk through every screen, for the accessibility check and for the screenshots.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { casePath, type Keyfold } from '../../support/keyfold';
import type { Issued } from './issuer';
import { fillSampleLibrary } from './sample-library';
import {
  answer,
  button,
  chooseFromMenu,
  choosePassword,
  closeDialog,
  details,
  dialog,
  field,
  messages,
  noDialog,
  openExport,
  pickFiles,
  row,
  rows,
  searchBox,
  typePassword,
  view,
} from './steps';

type Visit = (screen: string) => Promise<void>;

/** Opens a dialog from the menu bar, visits it and closes it. */
async function visitCommand(app: Keyfold, visit: Visit, command: string) {
  await app.menu(command);
  await expect(dialog(app)).toBeVisible();
  await visit(command);
  await closeDialog(app);
}

async function listAndDetails(app: Keyfold, visit: Visit) {
  await button(app.page, 'Save the recovery key…').click();
  await visit('recovery-key');
  await closeDialog(app);
  await visit('reminder');
  await button(app.page, 'No, thanks').click();
  await app.call('library:confirm-recovery-key');
  await expect(button(app.page, 'Save the recovery key…')).toBeHidden();

  await row(app, 'Harbour').click();
  for (const tab of ['Extensions', 'File', 'Notes', 'History', 'Overview']) {
    await details(app).getByRole('tab', { name: tab }).click();
    await expect(details(app).getByRole('tabpanel', { name: tab })).toBeVisible();
    await visit(tab === 'Overview' ? 'window' : tab.toLowerCase());
  }
  await row(app, 'Harbour').click({ button: 'right' });
  await expect(app.page.getByRole('menu')).toBeVisible();
  await visit('context-menu');
  await app.page.keyboard.press('Escape');
  for (const command of ['rename', 'tag', 'export-inventory', 'use', 'write-to-client', 'renew'])
    await visitCommand(app, visit, command);

  await row(app, 'Contoso').click({ modifiers: ['Shift'] });
  await visit('several');
  await app.page.getByRole('toolbar').getByRole('button').nth(2).click();
  await visit('month');
  await searchBox(app).fill('nobody');
  await visit('no-matches');
  await button(app.page, 'Clear filter').click();

  await view(app, 'Replaced').click();
  await rows(app).first().click();
  await button(details(app), 'Compare').click();
  await expect(dialog(app).getByRole('table')).toBeVisible();
  await visit('compare');
  await closeDialog(app);
  await app.menu('remove');
  await view(app, 'Trash').click();
  await rows(app).click();
  await expect(details(app)).toContainText('In the trash');
  await visit('trash');
  await button(app.page, 'Empty trash…').click();
  await visit('delete');
  await closeDialog(app);
  await view(app, 'All').click();
}

async function exporting(app: Keyfold, visit: Visit) {
  await row(app, 'Harbour').click();
  const form = await openExport(app);
  await field(form, 'Java').check();
  await typePassword(form, 'una contraseña bien larga');
  await expect(form).toContainText('non-ASCII');
  await visit('export');
  await field(form, 'Custom').check();
  await field(form, 'Generate a strong password').check();
  await visit('export-custom');
  await app.willSave(join(app.folder, 'Harbour Foods e-invoicing.pfx'));
  await button(form, 'Export…').click();
  await expect(dialog(app, 'Exported')).toBeVisible();
  await visit('exported');
  await button(dialog(app), 'Show').click();
  await expect.poll(async () => (await app.dialogs()).at(-1).kind).toBe('message');
  await closeDialog(app);
}

async function importing(app: Keyfold, visit: Visit, issuer: Issued) {
  const dataTransfer = await app.page.evaluateHandle(() => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([], 'client.pfx'));
    return dragged;
  });
  await app.page.dispatchEvent('body', 'dragenter', { dataTransfer });
  await expect(app.page.getByText('Drop to import')).toBeVisible();
  await visit('drop');
  await app.page.dispatchEvent('body', 'dragleave');

  await pickFiles(app, casePath('modern.p12'));
  await answer(dialog(app), 'Password', 'wrong');
  await expect(dialog(app).getByRole('alert')).toBeVisible();
  await visit('password');
  await closeDialog(app);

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
  await closeDialog(app);

  await app.inMain(
    ({ electron }, path) => electron.app.emit('open-file', { preventDefault() {} }, path),
    make('Vanarsdel', ''),
  );
  await expect(dialog(app).getByRole('tree')).toBeVisible();
  await visit('preview');
  await closeDialog(app);
}

async function creating(app: Keyfold, visit: Visit, issuer: Issued) {
  await button(app.page, 'New').click();
  await visit('new-menu');
  await app.page.getByRole('menuitem', { name: 'Certificate…', exact: true }).click();
  await field(dialog(app), 'Common name').fill('intranet.contoso.example');
  await answer(dialog(app), 'Country', 'DEU');
  await expect(dialog(app).getByRole('alert')).toBeVisible();
  await visit('new-certificate');
  await closeDialog(app);

  await app.menu('new-request');
  await answer(dialog(app), 'Common name', 'Wide World customs portal');
  await expect(details(app)).toContainText('Awaiting certificate');
  await visit('request');

  const { keyPath, certificatePath } = issuer.issue('/CN=shop.wingtip.example');
  await chooseFromMenu(app, 'New', 'PFX from files…');
  await app.willOpen(keyPath, certificatePath, casePath('traditional-encrypted.key'));
  await button(dialog(app), 'Add files…').click();
  await expect(dialog(app).getByRole('tree')).toBeVisible();
  await visit('new-pfx');
  await closeDialog(app);
}

async function awkwardNames(app: Keyfold, visit: Visit, issuer: Issued) {
  const awkward = [
    'Donaudampfschifffahrtsgesellschaftskapitänswitwenrentenkasse Zweigniederlassung Süd, elektronische Rechnungsstellung',
    'شركة المثال للتجارة والاستيراد والتصدير والخدمات اللوجستية المحدودة (٢٠٢٦)',
    'חברת דוגמה בע״מ',
    'उदाहरण प्राइवेट लिमिटेड',
    '<b>invoice\u202excod.exe',
  ];
  const files = awkward.map((name, index) =>
    issuer
      .issue(`/OU=awkward/CN=${[...name].slice(0, 60).join('')}`, { until: 20 + index * 9 })
      .pfx(join(app.folder, `${index}.pfx`), '', '-name', name),
  );
  await app.importFiles(files, undefined, { tags: ['Mandanten der Zweigniederlassung Süd'] });
  await searchBox(app).fill('awkward');
  for (const [index, screen] of ['long-name', 'right-to-left'].entries()) {
    await rows(app).nth(index).click();
    await expect(details(app).getByRole('tree')).toContainText(awkward[index].slice(0, 20));
    await visit(screen);
  }
  await searchBox(app).fill('');
}

async function protecting(app: Keyfold, visit: Visit) {
  for (const command of ['backup', 'verify', 'guide', 'shortcuts']) await visitCommand(app, visit, command);
  await app.menu('lock');
  await expect(dialog(app)).toBeVisible();
  await visit('library-password');
  await choosePassword(dialog(app), 'a sample password');
  await expect(messages(app)).toContainText('locked');
  await visitCommand(app, visit, 'settings');
  await view(app, 'Unlock…').click();
  await visit('unlock');
  await closeDialog(app);
}

export async function tour(app: Keyfold, moreEntries: number, visit: Visit) {
  await app.resize(1320, 800);
  await expect(button(app.page, 'Choose files…')).toBeVisible();
  await visit('welcome');

  const { issuers } = await fillSampleLibrary(app, moreEntries);
  await app.page.reload();
  if (process.platform === 'linux') {
    await view(app, 'Not in Keyfold').click();
    await visit('system-store');
    await view(app, 'All').click();
  }
  await listAndDetails(app, visit);
  await row(app, 'Contoso').click();
  await visitCommand(app, visit, 'install');
  await exporting(app, visit);
  await importing(app, visit, issuers.tax);
  await creating(app, visit, issuers.bank);
  await awkwardNames(app, visit, issuers.customs);
  await protecting(app, visit);
  await noDialog(app);
}
