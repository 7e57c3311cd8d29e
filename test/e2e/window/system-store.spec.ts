import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '../support';
import { Issued } from './support/issuer';
import {
  button,
  details,
  dialog,
  messages,
  names,
  noDialog,
  row,
  rows,
  selectAll,
  view,
} from './support/steps';

test.skip(process.platform !== 'linux', 'Only the NSS database can be a temporary one.');

test('identities are installed, swapped for a renewal and removed', async ({ keyfold }) => {
  const database = `sql:${(await keyfold.environment()).KEYFOLD_NSS_DB}`;
  const certutil = (...args) =>
    String(execFileSync('certutil', ['-d', database, ...args], { stdio: 'pipe' }));
  const keyCount = () => certutil('-K').match(/^<\s*\d+>/gm)?.length;
  const root = Issued.root(keyfold.folder, 'Example Root');
  const make = (name, file, terms = {}) =>
    root.issue(`/CN=${name}`, terms).pfx(join(keyfold.folder, file), 'secret');

  certutil('-N', '--empty-password');
  execFileSync('pk12util', [
    '-d',
    database,
    '-i',
    make('Stranger', 'stranger.pfx', { until: 12 }),
    '-W',
    'secret',
  ]);
  const app = await keyfold.start();
  await app.importFiles([make('Portal', 'portal.pfx', { until: 9 }), make('Mail', 'mail.pfx')], 'secret');

  await view(app, 'Not in Keyfold').click();
  await expect(app.page.getByRole('row', { name: /Stranger/ })).toContainText(/in 1\d days/);

  await view(app, 'All').click();
  await selectAll(app);
  await button(details(app), 'Install in system store…').click();
  await button(dialog(app), 'Install').click();
  await expect(rows(app).getByRole('img', { name: 'In the system store' })).toHaveCount(2);
  expect(keyCount()).toBe(3);

  await app.importFiles([make('Portal', 'renewed.pfx', { from: -1, until: 700 })], 'secret');
  await button(app.page, 'Swap them…').click();
  await button(dialog(app), 'Swap').click();
  await noDialog(app);
  await view(app, 'In the system store').click();
  await expect(names(app)).toHaveText(['Mail', 'Portal']);
  await expect(row(app, 'Replaced')).toHaveCount(0);
  expect(keyCount()).toBe(3);

  await row(app, 'Mail').click();
  await button(details(app), 'Remove from system store').click();
  await button(dialog(app), 'Remove').click();
  await expect(messages(app)).toContainText('Removed “Mail”');
  await expect(names(app)).toHaveText(['Portal']);
  expect(keyCount()).toBe(2);
});
