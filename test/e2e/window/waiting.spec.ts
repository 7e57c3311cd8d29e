import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { casePath, expect, test } from '../support';
import { expectAccessible } from './support/axe';
import { Issued } from './support/issuer';
import { answer, button, dialog, noDialog, pickFiles, rows, view } from './support/steps';

test('files that a workbook does not open wait across a restart, without their originals', async ({
  keyfold,
}) => {
  let app = await keyfold.start();
  const root = Issued.root(app.folder, 'Example Root');
  const folder = join(app.folder, 'inbox');
  mkdirSync(folder);
  const files = { '11222333000181': '001234', 'Bolt Ltda': 'changed', stranger: 'unlisted', spare: 'lost' };
  for (const [name, password] of Object.entries(files))
    root.issue(`/CN=${name}`).pfx(join(folder, `${name}.pfx`), password);
  const sheet = utils.aoa_to_sheet([
    ['Cliente', 'CNPJ', 'Senha'],
    ['Acme', '11.222.333/0001-81', { t: 'n', v: 1234, z: '000000' }],
    ['Bolt Ltda', '04.555.666/0001-00', 'outdated'],
  ]);
  const workbook = join(app.folder, 'passwords.xlsx');
  writeFileSync(workbook, write(utils.book_new(sheet), { type: 'buffer' }));

  await app.drop([folder]);
  const batch = dialog(app, 'Import 4 files');
  await app.willOpen(workbook);
  await button(batch, 'Use a password list…').click();
  await expect(batch).toContainText('The list has 2 rows and opened 1 file.');
  await expect(button(batch, 'Finish later')).toBeVisible();
  // Quitting with the dialog open must keep them too.
  await app.quit();
  rmSync(folder, { recursive: true });

  app = await keyfold.start();
  await expect(view(app, 'Needs a password')).toHaveText(/3$/);
  await view(app, 'Needs a password').click();
  const waiting = dialog(app, 'Needs a password');
  await expect(waiting.getByRole('listitem')).toHaveText([
    /Bolt Ltda\.pfx\s*The list’s password is wrong/,
    /spare\.pfx\s*Not in the list/,
    /stranger\.pfx\s*Not in the list/,
  ]);
  await expectAccessible(app, 'waiting');
  await button(waiting, 'Copy the list').click();
  await expect.poll(() => app.clipboard()).toContain('inbox/spare.pfx\tNot in the list');

  await button(waiting, 'Enter the password of inbox/Bolt Ltda.pfx').click();
  await answer(dialog(app, 'Import inbox/Bolt Ltda.pfx'), 'Password', 'changed');
  await button(waiting, 'Remove inbox/spare.pfx').click();
  await button(dialog(app, /^Remove/), 'Remove').click();
  await expect(waiting.getByRole('listitem')).toHaveCount(1);
  await button(waiting, 'Enter passwords…').click();
  await answer(dialog(app, 'Import inbox/stranger.pfx'), 'Password', 'unlisted');
  await expect(rows(app)).toHaveCount(3);
  await expect(view(app, 'Needs a password')).toHaveCount(0);

  await test.step('an encrypted ZIP is kept for later, and gives way to its files', async () => {
    const zip = join(app.folder, 'mail.zip');
    copyFileSync(casePath('../archives/aes-256.zip'), zip);
    await pickFiles(app, zip);
    await button(dialog(app, 'Import mail.zip'), 'Keep for later').click();
    await view(app, 'Needs a password').click();
    await button(waiting, 'Enter passwords…').click();
    await answer(dialog(app, 'Import mail.zip'), 'Password', 'zipped');
    const inside = dialog(app, 'Import 2 files');
    await answer(inside, 'Password', 'secret');
    await button(inside, 'Done').click();
    await noDialog(app);
    await expect(rows(app)).toHaveCount(5);
    await expect(view(app, 'Needs a password')).toHaveCount(0);
  });

  await test.step('two files of one name are told apart by when they came', async () => {
    for (const name of ['One', 'Two']) {
      await pickFiles(app, root.issue(`/CN=${name}`).pfx(join(app.folder, 'certificado.pfx'), 'unknown'));
      await button(dialog(app, 'Import certificado.pfx'), 'Keep for later').click();
      await noDialog(app);
    }
    await view(app, 'Needs a password').click();
    await expect(waiting.getByText(/^Kept since .*\d:\d\d/)).toHaveCount(2);
  });
});
