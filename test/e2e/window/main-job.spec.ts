import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { casePath, expect, test } from '../support';
import { readPem, readPfx, snapshot } from './support/read-back';
import {
  answer,
  button,
  chooseFromMenu,
  choosePassword,
  closeDialog,
  details,
  dialog,
  exportSelected,
  fact,
  field,
  messages,
  names,
  noDialog,
  openTab,
  pickFiles,
  row,
  rows,
  view,
} from './support/steps';

const MANIFEST = JSON.parse(readFileSync(casePath('manifest.json'), 'utf8'));
const LIBRARY_PASSWORD = 'correct horse battery';
const FILES = [
  { file: 'modern.p12', key: 'RSA 2048', cipher: /AES-256/ },
  { file: 'legacy-rc2.pfx', key: 'RSA 2048', cipher: /RC2/ },
  { file: 'key-p-256.p12', key: 'EC P-256', cipher: /AES-256/ },
];

for (const keychain of [true, false]) {
  test.describe(keychain ? 'with a keychain' : 'with no keychain', () => {
    test.use({ keychain });

    for (const { file, key, cipher } of FILES) {
      test(`${file} is imported, shown and, after a restart, exported`, async ({ app }) => {
        const { keys, certs, pairs } = MANIFEST.find((entry) => entry.file === file).expect;
        await expect(app.page.getByRole('heading', { name: 'Drop your certificates here' })).toBeVisible();

        await (keychain ? pickFiles(app, casePath(file)) : app.drop([casePath(file)]));
        await expect(field(dialog(app), 'Remember it, encrypted in the library')).toBeChecked();
        await answer(dialog(app), 'Password', 'secret');
        if (!keychain) await choosePassword(dialog(app, 'Choose a library password'), LIBRARY_PASSWORD);

        await expect(rows(app)).toHaveCount(1);
        await openTab(app, 'File');
        await expect(details(app).getByRole('tabpanel')).toContainText(key);
        await expect(details(app).getByRole('tabpanel')).toContainText(cipher);
        await openTab(app, 'Overview');
        await expect(fact(details(app), 'Private key')).toContainText('matches the certificate');
        await expect(fact(details(app), 'SHA-256')).toHaveText(
          pairs[keys[0]].toUpperCase().match(/../g).join(':'),
        );
        await expect(details(app).getByRole('treeitem')).toHaveCount(3);
        await expect(details(app)).toContainText('complete, signatures verified');

        await app.restart();
        await rows(app).click();
        if (!keychain) {
          await button(details(app), 'Copy password').click();
          await answer(dialog(app, 'Unlock the library'), 'Library password', LIBRARY_PASSWORD);
          await expect.poll(() => app.clipboard()).toBe('secret');
        }

        const pfx = await exportSelected(app, 'pfx', 'out.pfx', 'new password');
        const pem = await exportSelected(app, 'pem', 'out.pem', 'pem password');
        const encrypted = await exportSelected(app, 'pkcs8', 'encrypted.key', 'key password');
        const clear = await exportSelected(app, 'pkcs8', 'clear.key');
        const text = (path) => readFileSync(path, 'utf8');
        expect(readPfx(pfx, 'new password')).toEqual({ keys, certs });
        expect(readPem(text(pem), 'pem password')).toEqual({ keys, certs });
        expect(readPem(text(encrypted), 'key password').keys).toEqual(keys);
        expect(readPem(text(clear)).keys).toEqual(keys);
        for (const path of [pem, encrypted]) expect(text(path)).toContain('BEGIN ENCRYPTED PRIVATE KEY');
        if (process.platform !== 'win32') {
          for (const path of [pfx, pem, encrypted, clear]) expect(statSync(path).mode & 0o777).toBe(0o600);
        }
      });
    }
  });
}

test('a wrong password, a truncated file and a web page each get their message and change nothing', async ({
  app,
}) => {
  await app.importFiles([casePath('key-p-256.p12')], 'secret');
  await expect(rows(app)).toHaveCount(1);
  const before = snapshot(app.home);

  await pickFiles(app, casePath('wrong-password.p12'));
  await answer(dialog(app), 'Password', 'not-it');
  await expect(field(dialog(app), 'Password')).toHaveAccessibleDescription(/Wrong password/);
  await expect(field(dialog(app), 'Password')).toBeFocused();
  await closeDialog(app);

  for (const [file, cause] of [
    ['truncated.pfx', /cut short/],
    ['login-page.pfx', /web page/],
  ] as const) {
    await pickFiles(app, casePath(file));
    await expect(dialog(app, `Cannot import ${file}`)).toContainText(cause);
    await closeDialog(app);
  }

  await expect(rows(app)).toHaveCount(1);
  // The index is a cache, written whenever there is time.
  const stored = (files) => Object.entries(files).filter(([name]) => !name.includes('index'));
  expect(stored(snapshot(app.home))).toEqual(stored(before));
});

test('a password is asked for only where one is needed, and a part with its own is named', async ({
  app,
}) => {
  await pickFiles(app, casePath('empty-password.pfx'));
  await expect(messages(app)).toContainText('Imported');
  await noDialog(app);

  await app.setClipboard(readFileSync(casePath('bag-attributes.pem'), 'utf8'));
  await rows(app).click();
  await app.inMain(({ electron }) => electron.BrowserWindow.getAllWindows()[0].webContents.paste());
  await expect(messages(app)).toContainText('Already in the library');

  await pickFiles(app, casePath('key-password.jceks'));
  await answer(dialog(app), 'Password', 'secret');
  await expect(dialog(app)).toContainText(/has a password of its own: the key “.+”/);
  await answer(dialog(app), 'Password', 'not-it');
  await expect(dialog(app).getByRole('alert')).toContainText(/Wrong password for this part: the key “.+”/);
  await answer(dialog(app), 'Password', 'another');
  await noDialog(app);
  await expect(rows(app)).toHaveCount(1);
});

test('an entry is renamed, gives out its password, and goes through the trash', async ({ app }) => {
  await pickFiles(app, casePath('modern.p12'));
  await answer(dialog(app), 'Password', 'wrong at first');
  await expect(dialog(app).getByRole('alert')).toBeVisible();
  await answer(dialog(app), 'Password', 'secret');

  await chooseFromMenu(app, 'More actions', 'Rename…');
  await answer(dialog(app), 'Name', 'Payroll');
  await expect(names(app)).toHaveText(['Payroll']);

  await button(details(app), 'Copy password').click();
  await expect.poll(() => app.clipboard()).toBe('secret');
  await chooseFromMenu(app, 'More actions', 'Save password in keychain…');
  await answer(dialog(app), 'Item name', 'Payroll PFX');
  await expect(messages(app)).toContainText('Saved the password in the keychain');
  if (process.platform === 'linux') {
    const env = { ...process.env, ...(await app.environment()) };
    expect(String(execFileSync('secret-tool', ['lookup', 'account', 'Payroll PFX'], { env }))).toBe('secret');
  }

  await chooseFromMenu(app, 'More actions', 'Move to trash');
  await expect(rows(app)).toHaveCount(0);
  await button(messages(app), 'Undo').click();
  await row(app, 'Payroll').click();
  await app.page.keyboard.press('Delete');
  await expect(view(app, 'Trash')).toHaveText(/Trash\s*1/);
  await view(app, 'Trash').click();
  await button(app.page, 'Empty trash…').click();
  await expect(dialog(app)).toContainText('1 private key will be lost');
  await button(dialog(app), 'Delete').click();
  await expect(app.page.getByRole('heading', { name: 'Drop your certificates here' })).toBeVisible();
});
