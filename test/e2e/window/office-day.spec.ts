import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils, write } from '@e965/xlsx';
import { expect, test } from '../support';
import { expectAccessible } from './support/axe';
import { daysFromNow, Issued } from './support/issuer';
import {
  answer,
  button,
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

const DAYS_LEFT = {
  Padaria: 12,
  Oficina: 28,
  Mercado: 41,
  Clínica: 50,
  Livraria: 90,
  Pousada: 130,
  Gráfica: 170,
  Fazenda: 210,
  Ótica: 250,
  Serraria: -4,
};
const CLIENTS = Object.entries(DAYS_LEFT).map(([trade, until], index) => ({
  name: `${trade} Exemplo`,
  cnpj: `0${index}.222.333/0001-8${index}`,
  password: `senha-${trade}`,
  until,
}));

test('an office imports its clients, finishes the next day, renews one and reports', async ({ app }) => {
  const authority = Issued.root(app.folder, 'AC Exemplo');
  const inbox = join(app.folder, 'clients');

  /** As ICP-Brasil issues them, under the kind of alias that Windows leaves. */
  function issue({ name, cnpj, password, until }, path: string, from?: number) {
    const digits = cnpj.replace(/\D/g, '');
    const otherNames = `otherName:2.16.76.1.3.3;OCTETSTRING:${digits},otherName:2.16.76.1.3.2;OCTETSTRING:JOANA LIMA`;
    const extensions = ['extendedKeyUsage=clientAuth', `subjectAltName=${otherNames}`];
    return authority
      .issue(`/C=BR/O=ICP-Brasil/CN=${name}:${digits}`, { from, until, extensions })
      .pfx(path, password, '-name', `{${randomUUID()}}`);
  }

  async function useList(clients) {
    const lines = clients.map(({ name, cnpj, password }) => [name, cnpj, password]);
    const path = join(app.folder, 'senhas.xlsx');
    const book = utils.book_new(utils.aoa_to_sheet([['Cliente', 'CNPJ', 'Senha'], ...lines]));
    writeFileSync(path, write(book, { type: 'buffer' }));
    await app.willOpen(path);
    await button(dialog(app), 'Use a password list…').click();
  }

  const [good, bad] = [CLIENTS.slice(0, 5), CLIENTS.slice(5)];

  await test.step('a folder, and a workbook with five bad rows', async () => {
    for (const client of CLIENTS) issue(client, join(inbox, `${client.name}.pfx`));
    await app.drop([inbox]);
    await expect(dialog(app)).toContainText('10 waiting for a password');
    await useList([...good, ...bad.map((client, index) => ({ ...client, password: `antiga-${index}` }))]);
    await expect(dialog(app).getByRole('status').first()).toHaveText('5 imported, 5 waiting for a password.');
    await expect(dialog(app).getByText('The list’s password is wrong')).toHaveCount(5);
    await button(dialog(app), 'Finish later').click();
    await expect(names(app)).toHaveText(good.map(({ name }) => name));
  });

  await test.step('after a restart, those five are finished', async () => {
    await app.restart();
    await expect(searchBox(app)).toBeFocused();
    await expect(view(app, 'Needs a password')).toHaveText(/5$/);
    await view(app, 'Needs a password').click();
    await button(dialog(app), 'Enter passwords…').click();
    await answer(dialog(app, 'Import 5 files'), 'Password', bad[0].password);
    await expect(dialog(app)).toContainText('4 waiting for a password');
    await useList(bad.slice(1));
    await button(dialog(app), 'Done').click();
    await noDialog(app);
    await expect(rows(app)).toHaveCount(10);
    await expect(view(app, 'Needs a password')).toBeHidden();
  });

  await test.step('the same folder again asks for nothing', async () => {
    await app.drop([inbox]);
    await expect(dialog(app).getByRole('status')).toHaveText('10 already here.');
    await button(dialog(app), 'Done').click();
    await noDialog(app);
    await expect(rows(app)).toHaveCount(10);
  });

  await test.step('a renewal', async () => {
    const renewal = { ...CLIENTS[0], password: 'nova senha', until: 377 };
    await row(app, 'Padaria').click();
    await app.willOpen(issue(renewal, join(app.folder, 'renovado.pfx'), -1));
    await app.menu('renew');
    await button(dialog(app), 'Choose the file…').click();
    await answer(dialog(app, 'Import renovado.pfx'), 'Password', renewal.password);
    await expect(messages(app)).toContainText('It is the renewal of “Padaria Exemplo”.');
    await expect(view(app, 'Replaced')).toHaveText(/Replaced\s*1/);
  });

  await test.step('a client is found by its dotted tax number', async () => {
    await searchBox(app).fill(CLIENTS[6].cnpj);
    await expect(rows(app)).toHaveText([/Gráfica Exemplo.*e-CNPJ · JOANA LIMA.*06\.222\.333\/0001-86/]);
    await searchBox(app).press('Enter');
    await expect(fact(details(app), 'CNPJ')).toHaveText('06.222.333/0001-86');
    await expect(fact(details(app), 'Responsible')).toHaveText('JOANA LIMA');
    await expectAccessible(app, 'a client');
    await button(app.page, 'Clear filter').click();
  });

  await test.step('who expires in the next 45 days goes to a colleague', async () => {
    const due = CLIENTS.slice(1, 3);
    await field(app.page, 'Expiring within (days)').fill('45');
    await expect(names(app)).toHaveText(due.map(({ name }) => name));
    await selectAll(app);
    await app.page.keyboard.press('ControlOrMeta+c');
    await expect
      .poll(() => app.clipboard())
      .toMatch(/^Name\tTax number\t.*\r?\nOficina Exemplo\t01\.222\.333\/0001-81\t.*\r?\nMercado.*\r?\n$/);

    const path = join(app.folder, 'report.xlsx');
    await app.willSave(path);
    await button(app.page, 'Save report…').click();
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
  });
});
