import { join } from 'node:path';
import { expect } from '@playwright/test';
import type { Keyfold } from '../../../support/keyfold';
import type { Issued } from '../issuer';
import { said } from '../language';
import {
  button,
  details,
  dialog,
  menuItem,
  noDialog,
  openTab,
  row,
  rows,
  searchBox,
  selectAll,
  view,
} from '../steps';
import { type Visit, visitCommand, visitDialog } from './visit';

export async function listAndDetails(app: Keyfold, visit: Visit) {
  await button(app.page, 'Save the recovery key…').click();
  await visitDialog(app, visit, 'recovery-key');
  await visit('reminder');
  await button(app.page, 'No, thanks').click();
  await app.call('library:confirm-recovery-key');
  await expect(button(app.page, 'Save the recovery key…')).toBeHidden();

  await row(app, 'Harbour').click();
  for (const tab of ['Extensions', 'File', 'Notes', 'History', 'Overview']) {
    await openTab(app, tab);
    await expect(details(app).getByRole('tabpanel', { name: said(app.page, tab) })).toBeVisible();
    await visit(tab === 'Overview' ? 'window' : tab.toLowerCase());
  }
  await row(app, 'Harbour').click({ button: 'right' });
  await expect(app.page.getByRole('menu')).toBeVisible();
  await visit('context-menu');
  await app.page.keyboard.press('Escape');
  for (const command of ['rename', 'tag', 'export-inventory', 'use', 'write-to-client', 'renew'])
    await visitCommand(app, visit, command);

  await button(app.page, 'Columns').click();
  await visit('columns');
  await app.page.keyboard.press('Escape');
  await row(app, 'Contoso').click({ modifiers: ['Shift'] });
  await visit('several');
  await app.page.getByRole('toolbar').getByRole('button').nth(2).click();
  await visit('month');
  await searchBox(app).fill('nobody');
  await visit('no-matches');
  await button(app.page, 'Clear filter').click();

  await view(app, 'Replaced').click();
  await rows(app).first().click();
  await expect(button(details(app), 'Compare')).toBeVisible();
  await visit('replaced');
  await button(details(app), 'Compare').click();
  await visitDialog(app, visit, 'compare', 'table');
  await app.menu('remove');
  await view(app, 'Trash').click();
  await rows(app).click();
  await expect(button(details(app), 'Delete for good…')).toBeVisible();
  await visit('trash');
  await button(app.page, 'Empty trash…').click();
  await visitDialog(app, visit, 'delete');
  await view(app, 'Customs').click();
  await button(app.page, 'Delete tag…').click();
  await visitDialog(app, visit, 'delete-tag');
  await view(app, 'All').click();
}

export async function doubtfulRenewal(app: Keyfold, visit: Visit, issuers: Issued[]) {
  const files = issuers.map((issuer, index) =>
    issuer
      .issue('/CN=Graphic Design', { until: 9 + index * 400, from: -300 + index * 290 })
      .pfx(join(app.folder, `design-${index}.pfx`), ''),
  );
  await app.importFiles(files);
  await searchBox(app).fill('Graphic');
  await expect(rows(app)).toHaveCount(2);
  await rows(app).first().click();
  await expect(button(details(app), 'No, both are in use')).toBeVisible();
  await visit('question');
  await button(app.page, 'Have a look…').click();
  await visitDialog(app, visit, 'questions', 'listitem');
  await selectAll(app);
  await rows(app).first().click({ button: 'right' });
  await menuItem(app, 'One replaces the other…').click();
  await expect(dialog(app)).toBeVisible();
  await visit('link');
  await button(dialog(app), 'Replace').click();
  await noDialog(app);
  await searchBox(app).fill('');
}

export async function awkwardNames(app: Keyfold, visit: Visit, issuer: Issued) {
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
