import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { casePath, expect, test } from '../support';
import { expectAccessible } from './support/axe';
import { snapshot } from './support/read-back';
import {
  answer,
  button,
  choosePassword,
  closeDialog,
  details,
  dialog,
  field,
  messages,
  noDialog,
  openExport,
  rows,
  view,
} from './support/steps';

test('a library password is set, locks the library, and is changed and removed', async ({ app }) => {
  await app.importFiles([casePath('modern.p12')], 'secret');
  await rows(app).click();

  await view(app, 'Lock').click();
  const setting = dialog(app, 'Set a library password');
  await choosePassword(setting, 'short');
  await expect(setting.getByRole('alert')).toContainText('at least 8');
  await field(setting, 'New password').fill('first password');
  await answer(setting, 'Repeat the password', 'first pasword');
  await expect(setting.getByRole('alert')).toContainText('differ');
  await choosePassword(setting, 'first password');
  await expect(view(app, 'Unlock…')).toBeVisible();
  await expect(rows(app)).toHaveCount(1);

  await button(details(app), 'Copy password').click();
  await answer(dialog(app, 'Unlock the library'), 'Library password', 'a guess');
  await expect(dialog(app).getByRole('alert')).toBeVisible();
  await answer(dialog(app), 'Library password', 'first password');
  await expect.poll(() => app.clipboard()).toBe('secret');

  await test.step('locking empties password fields', async () => {
    const typed = field(await openExport(app), 'New password');
    await typed.fill('half typed');
    await app.menu('lock');
    await expect(typed).toHaveValue('');
    await closeDialog(app);
  });

  await test.step('the recovery key’s file says what it is, and unlocking with it offers a new password', async () => {
    await app.call('library:unlock', { secret: 'first password' });
    const path = join(app.folder, 'key.txt');
    await app.willSave(path);
    await app.call('secret:save', { kind: 'recovery-key' });
    const [key, ...rest] = readFileSync(path, 'utf8').split('\n');
    expect(rest.join(' ')).toContain('recovery key of a Keyfold library');
    await app.menu('lock');
    await view(app, 'Unlock…').click();
    await answer(dialog(app), 'Library password', key);
    await choosePassword(dialog(app, 'Choose a new library password'), 'reset password');
    await noDialog(app);
  });

  await view(app, 'Settings').click();
  await button(dialog(app), 'Change…').click();
  await field(dialog(app), 'Current password').fill('a guess');
  await choosePassword(dialog(app), 'second password');
  await expect(field(dialog(app), 'Current password')).toHaveAttribute('aria-invalid', 'true');
  await answer(dialog(app), 'Current password', 'reset password');
  await button(dialog(app, 'Settings'), 'Remove…').click();
  await answer(dialog(app, 'Remove the library password'), 'Current password', 'second password');
  await expect(dialog(app, 'Settings')).toContainText('the system keychain protects your keys');

  await app.restart();
  await rows(app).click();
  await button(details(app), 'Copy password').click();
  await expect(messages(app)).toContainText('Copied the password');
  await app.menu('show-password');
  await expect
    .poll(async () => (await app.dialogs()).at(-1))
    .toMatchObject({ kind: 'message', detail: 'secret' });
});

test('the recovery key ends its reminder and opens the library after the keyring is wiped', async ({
  app,
}) => {
  test.skip(process.platform !== 'linux', 'Only a private keyring can be wiped.');
  await app.importFiles([casePath('modern.p12')], 'secret');
  await button(app.page, 'Save the recovery key…').click();
  await expect(button(dialog(app), 'I have stored it')).toBeDisabled();
  await button(dialog(app), 'Copy').click();
  await button(dialog(app), 'I have stored it').click();
  const recoveryKey = await app.clipboard();
  await noDialog(app);
  await expect(button(app.page, 'Save the recovery key…')).toBeHidden();

  await app.quit();
  await app.keyring!.wipe();
  await app.start();
  await rows(app).click();
  await button(details(app), 'Copy password').click();
  await answer(dialog(app, 'Enter the recovery key'), 'Recovery key', recoveryKey.slice(0, -2));
  await expect(dialog(app).getByRole('alert')).toBeVisible();
  await expectAccessible(app, 'recovery');
  await answer(dialog(app), 'Recovery key', recoveryKey);
  await expect.poll(() => app.clipboard()).toBe('secret');
});

test('a damaged file is reported, and a backup brings its entry back', async ({ app }) => {
  await app.importFiles([casePath('modern.p12'), casePath('key-p-256.p12')], 'secret');
  await app.menu('verify');
  await expect(dialog(app, 'The library is intact')).toContainText('Checked 2 files');
  await closeDialog(app);

  const backup = join(app.folder, 'backup.age');
  await app.willSave(backup);
  await app.menu('backup');
  await field(dialog(app), 'Passphrase').fill('four plain words here');
  await answer(dialog(app), 'Repeat the passphrase', 'four plain words here');
  await expect(messages(app)).toContainText('Backed up 2 files');

  await app.quit();
  const bundle = Object.keys(snapshot(app.home)).find((name) => name.startsWith('bundles'))!;
  writeFileSync(join(app.home, bundle), 'overwritten by another program');
  await app.start();
  await expect(rows(app)).toHaveCount(1);
  await expectAccessible(app, 'damage notice');
  await button(app.page, 'Show details').click();
  await expect(dialog(app, 'Damaged files').getByRole('listitem')).toHaveCount(1);
  await expectAccessible(app, 'damaged files');
  await closeDialog(app);

  await app.willOpen(backup);
  await app.menu('restore');
  await answer(dialog(app), 'Passphrase', 'a guess');
  await expect(dialog(app).getByRole('alert')).toBeVisible();
  await answer(dialog(app), 'Passphrase', 'four plain words here');
  await expect(dialog(app, 'The backup is restored')).toContainText('1 file added');
  await closeDialog(app);
  await expect(rows(app)).toHaveCount(2);
});
