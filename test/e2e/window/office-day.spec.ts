import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { expect, test } from '../support';
import { expectAccessible } from './support/axe';
import { daysFromNow } from './support/issuer';
import { CLIENTS, Office } from './support/office';
import {
  answer,
  button,
  closeDialog,
  details,
  dialog,
  fact,
  field,
  messages,
  noDialog,
  row,
  rows,
  searchBox,
  selectAll,
  view,
} from './support/steps';

const WRONG = 'The list’s password is wrong';
const ABSENT = 'Not in the list';

/** By the client's place: what stands in the password's cell, and what Keyfold can say of it. */
const BAD_ROWS = new Map<number, [cell: string | number, result: string]>([
  [10, ['last year’s', WRONG]],
  [21, ['', ABSENT]],
  // The spreadsheet has dropped the leading zeros.
  [31, [Number(CLIENTS[31].password), WRONG]],
  [43, ['ask Joana', WRONG]],
  // Nothing in this file's name leads to its row.
  [54, [CLIENTS[54].password.toUpperCase(), ABSENT]],
]);

test('an office imports its clients, finishes the next day, renews one and reports', async ({ app }) => {
  test.slow();
  const office = new Office(app.folder);
  const total = () => view(app, 'All');

  async function useList(clients) {
    await app.willOpen(office.workbook(clients));
    await button(dialog(app), 'Use a password list…').click();
  }

  await test.step('a folder, and a workbook with five bad rows', async () => {
    for (const client of CLIENTS) office.issue(client);
    await app.drop([office.inbox]);
    await expect(dialog(app)).toContainText('200 waiting for a password');
    await useList(
      CLIENTS.map((client, index) => ({ ...client, password: BAD_ROWS.get(index)?.[0] ?? client.password })),
    );
    await expect(dialog(app)).toContainText('195 imported, 5 waiting for a password.', { timeout: 90_000 });
    for (const [index, [, result]] of BAD_ROWS)
      await expect(dialog(app).getByRole('listitem').filter({ hasText: CLIENTS[index].file })).toContainText(
        result,
      );
    await expect(dialog(app)).toContainText('Its client may still be there');
    await expectAccessible(app, 'a batch with bad rows');
    await button(dialog(app), 'Finish later').click();
    await expect(total()).toHaveText(/195$/);

    await button(app.page, 'Save report…').click();
    await expect(dialog(app)).toContainText('5 files still need a password. Their expiry is unknown');
    await closeDialog(app);
  });

  await test.step('after a restart, those five are finished', async () => {
    await app.restart();
    await expect(searchBox(app)).toBeFocused();
    await expect(view(app, 'Needs a password')).toHaveText(/5$/);
    await view(app, 'Needs a password').click();
    await button(dialog(app), 'Enter passwords…').click();
    await answer(dialog(app, 'Import 5 files'), 'Password', CLIENTS[10].password);
    await expect(dialog(app)).toContainText('4 waiting for a password');
    await useList(CLIENTS);
    await button(dialog(app), 'Done').click();
    await noDialog(app);
    await expect(total()).toHaveText(/200$/);
    await expect(view(app, 'Needs a password')).toBeHidden();
  });

  await test.step('the same folder again asks for nothing', async () => {
    await app.drop([office.inbox]);
    await expect(dialog(app).getByRole('status')).toHaveText('200 already here.');
    await expect(
      dialog(app)
        .getByText(/download \(/)
        .nth(1),
    ).toHaveText('clients/download (9).pfx');
    await button(dialog(app), 'Done').click();
    await noDialog(app);
    await expect(total()).toHaveText(/200$/);
  });

  await test.step('a renewal', async () => {
    const renewal = { ...CLIENTS[4], password: 'nova senha', until: 377 };
    await row(app, renewal.name).click();
    await app.willOpen(office.issue(renewal, join(app.folder, 'renovado.pfx'), -1));
    await app.menu('renew');
    await button(dialog(app), 'Choose the file…').click();
    await answer(dialog(app, 'Import renovado.pfx'), 'Password', renewal.password);
    await expect(messages(app)).toContainText('It is the renewal of “Livraria Aurora”.');
    await expect(view(app, 'Replaced')).toHaveText(/Replaced\s*1/);
  });

  await test.step('a client is found by its dotted tax number', async () => {
    await searchBox(app).fill('04.151.333/0001-81');
    await expect(rows(app)).toHaveText([/Papelaria Litoral.*e-CNPJ · JOANA LIMA.*04\.151\.333\/0001-81/]);
    await searchBox(app).press('Enter');
    await expect(fact(details(app), 'CNPJ')).toHaveText('04.151.333/0001-81');
    await expect(fact(details(app), 'Responsible')).toHaveText('JOANA LIMA');
    await expectAccessible(app, 'a client');
    await button(app.page, 'Clear filter').click();
  });

  await test.step('who expires in the next 45 days goes to a colleague', async () => {
    const due = CLIENTS.slice(5).filter(({ until }) => until <= 45);
    const copied = async () => {
      await app.page.keyboard.press('ControlOrMeta+c');
      return (await app.clipboard())
        .trimEnd()
        .split(/\r?\n/)
        .map((line) => line.split('\t'));
    };
    await field(app.page, 'Expiring within (days)').fill('45');
    await expect(app.page.getByText(`${due.length} entries`)).toBeVisible();
    await selectAll(app);
    await expect
      .poll(async () => (await copied()).map((cells) => cells.slice(0, 2)))
      .toEqual([['Name', 'Tax number'], ...due.map(({ name, cnpj }) => [name, cnpj])]);
    expect((await copied())[0]).not.toContain('File');

    const path = join(app.folder, 'report.xlsx');
    await app.willSave(path);
    await button(app.page, 'Save report…').click();
    await expect(dialog(app)).not.toContainText('need a password');
    await expectAccessible(app, 'the report');
    await button(dialog(app), 'Save…').click();
    await noDialog(app);
    const lines = utils.sheet_to_json<any>(read(readFileSync(path), { cellDates: true }).Sheets.Certificates);
    expect(lines).toMatchObject(due.map(({ name, cnpj }) => ({ Name: name, 'Tax number': cnpj })));
    for (const [index, { until }] of due.entries()) {
      // Midnight may pass while the test runs.
      expect(Math.abs(lines[index]['Days left'] - until)).toBeLessThanOrEqual(1);
      expect(Math.abs(lines[index].Expires.getTime() - daysFromNow(until).getTime())).toBeLessThan(
        2 * 86_400_000,
      );
    }

    await button(app.page, 'Columns').click();
    await app.page.getByRole('menuitemcheckbox', { name: 'File' }).click();
    await app.page.keyboard.press('Escape');
    await selectAll(app);
    await expect.poll(async () => (await copied())[1].at(-1)).toBe(due[0].file);
  });
});
