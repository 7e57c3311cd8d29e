import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { casePath, expect, test } from '../support';
import { expectAccessible } from './support/axe';
import { Issued } from './support/issuer';
import {
  answer,
  button,
  chooseFromMenu,
  details,
  dialog,
  field,
  noDialog,
  pickFiles,
  row,
  rows,
  view,
} from './support/steps';

test('a folder is opened by a typed password, remembered ones and a list', async ({ app }) => {
  const root = Issued.root(app.folder, 'Example Root');
  const folder = join(app.folder, 'inbox');
  const make = (name, password, into = folder) =>
    root.issue(`/CN=${name}`).pfx(join(into, `${name}.pfx`), password);
  const earlier = make('earlier', 'house password', app.folder);
  await app.importFiles([earlier], 'house password');

  for (const name of ['first', 'second']) make(name, 'shared');
  make('open', '');
  make('familiar', 'house password');
  make('Müller', 'listed;one');
  copyFileSync(earlier, join(folder, 'again.pfx'));
  copyFileSync(casePath('truncated.pfx'), join(folder, 'truncated.pfx'));
  writeFileSync(join(folder, 'notes.txt'), 'Call the bank.');
  writeFileSync(
    join(folder, 'more.zip'),
    zipSync({ 'zipped.pfx': readFileSync(make('zipped', 'shared', app.folder)) }),
  );
  const csv = join(app.folder, 'passwords.csv');
  writeFileSync(csv, 'Datei;Kennwort\r\nMüller.pfx;"listed;one"\r\n', 'latin1');

  await app.willOpen(folder);
  await chooseFromMenu(app, 'More ways to add files', 'Import a folder…');
  const batch = dialog(app, /^Import \d+ files/);
  const result = (name) => batch.getByRole('listitem').filter({ hasText: name });
  await expect(batch).toContainText('Skipped 1 unrelated file');
  await expect(result('open.pfx')).toContainText('Imported');
  await expect(result('truncated.pfx')).toContainText(/Failed.*cut short/);
  await expect(result('first.pfx')).toContainText('Needs a password');
  await expect(field(batch, 'Password')).toBeFocused();

  await answer(batch, 'Password', 'no such');
  await expect(batch.getByRole('alert')).toContainText('opened none');
  await answer(batch, 'Password', 'shared');
  await expect(batch).toContainText('That password opened 3 files');
  await button(batch, 'Try remembered passwords').click();
  await expect(result('familiar.pfx')).toContainText('Imported');
  await app.willOpen(csv);
  await button(batch, 'Use a password list…').click();
  await expect(batch.getByRole('status')).toContainText('6 imported, 1 already here, 1 failed.');

  await button(batch, 'Tag the new entries…').click();
  await answer(dialog(app, /^Tags/), 'New tags', 'Inbox');
  await button(batch, 'Done').click();
  await expect(view(app, 'Inbox')).toHaveText(/Inbox\s*6/);
  await expect(rows(app)).toHaveCount(7);

  await test.step('a loose key and its certificate become one entry', async () => {
    const loose = root.issue('/CN=Loose');
    await pickFiles(app, loose.keyPath);
    await expect(row(app, 'Key only')).toHaveCount(1);
    await pickFiles(app, loose.certificatePath);
    await expect(details(app)).toContainText('private key present');
    await expect(row(app, 'Key only')).toHaveCount(0);
    await expect(rows(app)).toHaveCount(8);
  });
});

test('a slow batch shows its progress and can be cancelled', async ({ app }) => {
  const folder = join(app.folder, 'slow');
  mkdirSync(folder);
  for (let index = 0; index < 200; index++)
    copyFileSync(casePath('million-iterations.p12'), join(folder, `${index}.p12`));

  await app.drop([folder]);
  const batch = dialog(app, 'Import 200 files');
  await expect(batch.getByRole('progressbar')).toHaveAttribute('max', '200');
  await expectAccessible(app, 'progress');
  await button(batch, 'Cancel').click();
  await expect(batch.getByRole('status')).toContainText('not tried');
  await expect(button(batch, 'Continue')).toBeVisible();
  await app.page.keyboard.press('Escape');
  await noDialog(app);
  await expect(rows(app)).toHaveCount(0);
});

test('a file opened from the system is shown, and imported only on request', async ({ keyfold }) => {
  const app = await keyfold.start({ files: [casePath('accented-names.p12')] });
  const preview = dialog(app, 'accented-names.p12');
  await answer(preview, 'Password', 'wrong');
  await expect(preview.getByRole('alert')).toContainText('Wrong password');
  await answer(preview, 'Password', 'secret');
  await expect(preview).toContainText('Ñandú Ejemplo');
  await expect(preview.getByRole('treeitem')).toHaveCount(3);
  expect(await app.rows()).toEqual([]);

  await expect(button(preview, 'Import')).toBeFocused();
  await app.page.keyboard.press('Enter');
  await expect(row(app, 'Příklad 证书')).toHaveCount(1);
  await noDialog(app);
});
