import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support';
import { Issued } from './support/issuer';
import { openssl } from './support/read-back';
import {
  button,
  details,
  dialog,
  messages,
  names,
  noDialog,
  row,
  rows,
  searchBox,
  selectAll,
  view,
} from './support/steps';

test.skip(process.platform !== 'linux', 'Only the NSS database can be a temporary one.');

test('identities are installed, swapped for a renewal, removed and copied from the store', async ({
  keyfold,
}) => {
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
  await expect(messages(app)).toContainText('can use them now');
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

  await view(app, 'Not in Keyfold').click();
  await button(app.page, 'Copy into Keyfold…').click();
  await button(dialog(app), 'Copy').click();
  await expect(messages(app)).toContainText('Copied “Stranger” into Keyfold.');
  await expect(view(app, 'Not in Keyfold')).toHaveCount(0);
  expect((await app.rows()).find(({ name }) => name === 'Stranger').kind).toBe('identity');

  await app.menu('check-computer');
  await dialog(app).getByRole('checkbox').check();
  await button(dialog(app), 'Check').click();
  await expect(dialog(app).getByText('Works', { exact: true })).toHaveCount(6);
  await button(dialog(app), 'Copy report').click();
  await expect.poll(() => app.clipboard()).toMatch(/^passed +Installing and removing/m);
  expect(keyCount()).toBe(2);
  await button(dialog(app), 'Close').click();

  // Stop is pressed in the very turn in which the first progress shows.
  const many = join(keyfold.folder, 'many.pem');
  const issue = (index) =>
    openssl(
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=Many${index}`.split(
        ' ',
      ),
    );
  writeFileSync(many, Array.from({ length: 30 }, (_, index) => issue(index)).join(''));
  await app.importFiles([many]);
  await searchBox(app).fill('Many');
  await selectAll(app);
  await app.menu('install');
  await dialog(app).evaluate((form) => {
    const stop = () => [...form.querySelectorAll('button')].find(({ innerText }) => innerText === 'Stop');
    new MutationObserver(() => form.querySelector('progress') && stop()?.click()).observe(form, {
      childList: true,
      subtree: true,
    });
  });
  await button(dialog(app), 'Install').click();
  const report = dialog(app, /^Installed \d+ of 30 entries$/);
  await expect(report).toContainText('Stopped');
  expect(keyCount()).toBe(2 + 30 - (await report.getByText('Stopped').count()));
});
