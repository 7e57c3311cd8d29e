import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHAINS } from '../../support/chains';
import { expect, test } from '../support';
import { daysFromNow, Issued } from './support/issuer';
import { certificatesIn } from './support/read-back';
import {
  answer,
  button,
  closeDialog,
  details,
  dialog,
  fact,
  field,
  messages,
  names,
  noDialog,
  row,
  rows,
  searchBox,
  selectAll,
  view,
} from './support/steps';

/** Five identities, which the list shows in this order. */
async function fill(app) {
  const bank = Issued.root(app.folder, 'Example Root').authority('Example Bank CA');
  const issued = [
    bank.issue('/O=Northwind/CN=Payroll', { until: -3 }),
    bank.issue('/O=Harbour/CN=José Núñez', { until: 6 }),
    bank.issue('/CN=Gateway', {
      until: 45,
      extensions: ['subjectAltName=DNS:edi.litware.example', '1.2.3.4=DER:04:02:AB:CD'],
    }),
    bank.issue('/CN=Archive', { until: 200 }),
    bank.issue('/CN=北京分公司', { until: 900 }),
  ];
  await app.importFiles(
    issued.map((one, index) => one.pfx(join(app.folder, `${index}.pfx`), 'secret')),
    'secret',
  );
  await expect(names(app)).toHaveText(['Payroll', 'José Núñez', 'Gateway', 'Archive', '北京分公司']);
  return { bank, issued };
}

test('entries are found by search, views, the chart and sorting', async ({ app }) => {
  const { issued } = await fill(app);
  await expect(row(app, 'Payroll')).toContainText(/Expired \d days ago/);
  await expect(row(app, 'José')).toContainText(/in \d days/);

  await row(app, 'Gateway').click();
  await details(app).getByRole('tab', { name: 'Notes' }).click();
  await details(app).getByRole('textbox').fill('Ask Zoë before renewing');
  await row(app, 'Payroll').click();

  const { fingerprint256, fingerprint, serialNumber } = new X509Certificate(issued[3].certificate);
  const searches = [
    ['JOSE nunez', 'José Núñez'],
    [fingerprint256, 'Archive'],
    ['northwind', 'Payroll'],
    [fingerprint.replaceAll(':', ''), 'Archive'],
    ['litware', 'Gateway'],
    [serialNumber, 'Archive'],
    ['北京', '北京分公司'],
    ['zoe', 'Gateway'],
  ];
  await app.menu('find');
  await expect(searchBox(app)).toBeFocused();
  for (const [query, name] of searches) {
    await searchBox(app).fill(query);
    await expect(names(app)).toHaveText([name]);
  }
  await searchBox(app).fill('nobody');
  await button(app.page, 'Clear filter').click();

  await view(app, 'Expired').click();
  await expect(names(app)).toHaveText(['Payroll']);
  await view(app, 'Expiring in 30 days').click();
  await expect(names(app)).toHaveText(['José Núñez']);
  await view(app, 'Settings').click();
  await field(dialog(app), 'Warning period in days').fill('0');
  await expect(dialog(app).getByRole('alert')).toBeVisible();
  await field(dialog(app), 'Warning period in days').fill('60');
  await closeDialog(app);
  await expect(view(app, 'Expiring in 60 days')).toHaveText(/days\s*2/);

  await view(app, 'All').click();
  const [today, then] = [new Date(), daysFromNow(200)];
  const bar = app.page
    .getByRole('toolbar')
    .getByRole('button')
    .nth((then.getMonth() - today.getMonth() + 12) % 12);
  await expect(bar).toHaveAccessibleName(/: 1 expiring/);
  await bar.click();
  await expect(names(app)).toHaveText(['Archive']);
  await bar.click();

  await button(app.page, 'Name').click();
  await expect(names(app)).toHaveText(['Archive', 'Gateway', 'José Núñez', 'Payroll', '北京分公司']);
  await button(app.page, 'Name').click();
  await expect(names(app).first()).toHaveText('北京分公司');

  await searchBox(app).fill('harbour');
  for (const [format, label, content] of [
    ['csv', /^CSV/, /José Núñez/],
    ['json', /^JSON/, /"sha256"/],
    ['ics', /^Calendar/, /BEGIN:VEVENT/],
  ] as const) {
    const path = join(app.folder, `inventory.${format}`);
    await app.willSave(path);
    await button(app.page, 'Save report…').click();
    await dialog(app).getByLabel(label).check();
    await button(dialog(app), 'Save…').click();
    await noDialog(app);
    expect(readFileSync(path, 'utf8')).toMatch(content);
    expect(readFileSync(path, 'utf8')).not.toContain('Payroll');
  }
});

test('the keyboard and the context menu select, tag, remove and undo', async ({ app }) => {
  await fill(app);
  const { keyboard } = app.page;
  const selected = app.page.getByRole('row', { selected: true }).locator('.name');

  await searchBox(app).press('ArrowDown');
  for (const key of ['ArrowDown', 'Shift+ArrowDown', 'ControlOrMeta+End', 'Space']) await keyboard.press(key);
  await expect(selected).toHaveText(['José Núñez', 'Gateway', '北京分公司']);

  await keyboard.press('Shift+F10');
  await app.page.getByRole('menuitem', { name: 'Tags…' }).press('Enter');
  await expect(field(dialog(app), 'New tags')).toBeFocused();
  await keyboard.type('Banking, VPN\n');
  await expect(view(app, 'Banking')).toHaveText(/Banking\s*3/);
  await expect(app.page.getByRole('grid')).toBeFocused();

  await keyboard.press('Delete');
  await expect(names(app)).toHaveText(['Payroll', 'Archive']);
  await expect(button(messages(app), 'Undo')).toBeVisible();
  await keyboard.press('ControlOrMeta+z');
  await expect(selected).toHaveCount(3);

  await row(app, 'Payroll').click();
  await row(app, 'Gateway').click({ modifiers: ['ControlOrMeta'] });
  await row(app, 'Gateway').click({ button: 'right' });
  await app.page.getByRole('menuitem', { name: 'Tags…' }).click();
  await expect(field(dialog(app), 'VPN')).toBeChecked({ indeterminate: true });
  await field(dialog(app), 'VPN').click();
  await button(dialog(app), 'Save').click();
  await expect(view(app, 'VPN')).toHaveText(/VPN\s*4/);
  await view(app, 'Banking').click();
  await expect(rows(app)).toHaveCount(3);

  await test.step('an action never reaches a row that a search has hidden', async () => {
    await selectAll(app);
    await searchBox(app).fill('gateway');
    await app.menu('remove');
    await expect(view(app, 'Trash')).toHaveText(/Trash\s*1/);
    await view(app, 'Trash').click();
    await rows(app).click();
    await app.page.keyboard.press('ControlOrMeta+c');
    await expect.poll(() => app.clipboard()).toMatch(/^Gateway.*\tIn the trash\t/m);
    await button(details(app), 'Restore').click();
    await expect(view(app, 'All')).toHaveText(/All\s*5/);
  });
});

test('details show the chain, extensions, warnings and a renewal', async ({ app }) => {
  const { bank } = await fill(app);
  const pane = details(app);

  await row(app, 'Gateway').click();
  await pane.getByRole('tab', { name: 'Extensions' }).click();
  await expect(pane.getByRole('tabpanel')).toContainText(
    /edi\.litware\.example.*1\.2\.3\.4.*04.?02.?ab.?cd/i,
  );
  await pane.getByRole('tab', { name: 'File' }).click();
  await expect(fact(pane, 'Holds')).toHaveText('1 private key, 3 certificates');
  await pane.getByRole('tab', { name: 'Overview' }).click();
  await pane.getByRole('treeitem', { name: 'Example Bank CA' }).click();
  const issuer = new X509Certificate(bank.certificate);
  await button(pane, 'Copy SHA-256').click();
  await expect.poll(() => app.clipboard()).toBe(issuer.fingerprint256);
  await button(pane, 'Copy as PEM').click();
  await expect
    .poll(async () => certificatesIn(await app.clipboard()))
    .toEqual(certificatesIn(bank.certificate));

  await test.step('a renewal ends the warnings, until the user says otherwise', async () => {
    await row(app, 'José').click();
    await expect(pane).toContainText('No renewal is in the library yet');
    const renewal = bank.issue('/O=Harbour/CN=José Núñez', { from: -1, until: 700 });
    await app.importFiles([renewal.pfx(join(app.folder, 'renewal.pfx'), 'secret')], 'secret');
    await expect(pane).toContainText('Replaced by a newer certificate');
    await expect(view(app, 'Expiring')).toHaveText(/days\s*0/);

    await button(pane, 'Compare').click();
    await expect(dialog(app).getByRole('rowheader', { name: 'Subject', exact: true })).toBeVisible();
    await field(dialog(app), 'Only differences').check();
    await expect(dialog(app).getByRole('rowheader', { name: /Differs: Valid until/ })).toBeVisible();
    await expect(dialog(app).getByRole('rowheader', { name: 'Subject', exact: true })).toBeHidden();
    await closeDialog(app);

    await button(pane, 'Not replaced').click();
    await expect(view(app, 'Expiring')).toHaveText(/days\s*1/);
    await button(pane, 'Undo').click();
    await expect(view(app, 'Replaced')).toHaveText(/Replaced\s*1/);
  });

  await test.step('warnings', async () => {
    const lapsed = bank.authority('Lapsed CA', { until: -10 });
    const weak = lapsed.issue('/CN=Weak', { from: 5, key: 'rsa-1024', digest: 'sha1' });
    await app.importFiles([weak.pfx(join(app.folder, 'weak.pfx'), 'secret')], 'secret');
    await row(app, 'Weak').click();
    await expect(row(app, 'Weak')).toContainText('Starts');
    await expect(pane.locator('.notice')).toHaveCount(4);
    for (const cause of [/1024/, /SHA-1/, /Lapsed CA/, /not (yet )?valid/]) {
      await expect(pane.locator('.notice').filter({ hasText: cause })).not.toHaveCount(0);
    }
  });

  await test.step('a certificate’s text stays text', async () => {
    const odd = bank.issue('/CN=<img src=x> invoice\u202excod.exe\u001b[31m');
    await app.importFiles([odd.certificatePath]);
    await row(app, 'invoice').click();
    await expect(fact(pane, 'Subject')).toHaveText('<img src=x> invoice‹U+202E›xcod.exe‹U+001B›[31m');
    await expect(app.page.locator('img')).toHaveCount(0);
    expect(await app.page.locator('body').innerText()).not.toContain('\u202e');
    await app.menu('rename');
    await answer(dialog(app), 'Name', '<b>bold</b>');
    await expect(pane.getByRole('heading', { level: 2 })).toHaveText('<b>bold</b>');
  });
});

test('a chain with sound signatures but an unfit issuer is not shown as good', async ({ app }) => {
  const [, certificates] = CHAINS.find(([name]) => name === 'an end entity as issuer');
  const file = join(app.folder, 'chain.der');
  writeFileSync(file, Buffer.concat(certificates.map(({ der }) => der)));
  await app.importFiles([file]);
  await row(app, 'User').click();
  await expect(details(app)).toContainText('Chain · not valid');
  await expect(details(app).getByRole('treeitem')).toHaveText([
    'Root',
    /Middle\s*had no right to issue/,
    'User',
  ]);
});
