import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { casePath, expect, test } from '../support';
import { Issued } from './support/issuer';
import { certificatesIn, describePfx, readPem, readPfx } from './support/read-back';
import {
  answer,
  button,
  chooseFromMenu,
  choosePassword,
  closeDialog,
  details,
  dialog,
  fact,
  field,
  messages,
  noDialog,
  openExport,
  openTab,
  pickFiles,
  rows,
  saveExport,
  searchBox,
  selectAll,
  typePassword,
} from './support/steps';

async function willPickFolder(app, name) {
  const folder = join(app.folder, name);
  mkdirSync(folder);
  await app.willOpen(folder);
  return folder;
}

test('the destination picks the format and warns of what it will refuse', async ({ app }) => {
  await app.importFiles([casePath('legacy-rc2.pfx')], 'secret');
  await rows(app).click();
  await expect(fact(details(app), 'Name')).toHaveText('legacy-rc2.pfx');
  await expect(details(app)).not.toContainText(/RC2|RSA|OpenSSL/);
  await openTab(app, 'File');
  await expect(details(app)).toContainText(/Will not open in.*OpenSSL 3/);

  await test.step('an empty field is no choice of a clear key', async () => {
    const form = await openExport(app);
    await button(form, 'Export…').click();
    await expect(field(form, 'New password')).toHaveAccessibleDescription(/Type a password/);
    expect((await app.dialogs()).filter(({ kind }) => kind === 'save')).toEqual([]);
    await field(form, 'macOS or iOS').check();
    await field(form, 'Leave the key unencrypted').check();
    await expect(form).toContainText('Anyone who gets the file can use the private key');
    await expect(form).toContainText('macOS and iOS refuse');
    await closeDialog(app);
  });

  await test.step('a typed password is repeated or shown, and a weak one draws a warning', async () => {
    const form = await openExport(app);
    await field(form, 'New password').fill('Password2026!');
    await expect(form).toContainText('easy to guess');
    await field(form, 'New password').fill('lantern gravel oyster mint');
    await expect(form).not.toContainText('easy to guess');
    await answer(form, 'Repeat the password', 'lantern gravel oyster mnit');
    await expect(field(form, 'Repeat the password')).toHaveAccessibleDescription(/differ/);
    await button(form, 'Show typing').first().click();
    await expect(field(form, 'Repeat the password')).toHaveCount(0);
    expect(readPfx(await saveExport(app, 'shown.pfx'), 'lantern gravel oyster mint').keys).toHaveLength(1);
  });

  await test.step('its own password is kept, and the file is shown in its folder', async () => {
    await field(await openExport(app), 'Keep its password').check();
    const path = await saveExport(app, 'kept.pfx');
    expect(describePfx(path, 'secret')).toContain('AES-256-CBC');
    await button(messages(app), 'Show in folder').click();
    await expect.poll(() => app.inMain(({ shownInFolder }) => shownInFolder)).toEqual([path]);
  });

  await test.step('Java', async () => {
    const form = await openExport(app);
    await field(form, 'Java').check();
    await field(form, 'New password').fill('pässwörd');
    await expect(form).toContainText('non-ASCII');
    await typePassword(form, 'plain ascii');
    await expect(form).not.toContainText('non-ASCII');
    await field(form, 'Friendly name (alias)').fill('tomcat');
    await field(form, 'Include the chain of issuers').uncheck();
    const path = await saveExport(app, 'java.pfx');
    expect(describePfx(path, 'plain ascii')).toMatch(/TripleDES[^]*friendlyName: tomcat/);
    expect(readPfx(path, 'plain ascii').certs).toHaveLength(1);
  });

  await test.step('Custom', async () => {
    const form = await openExport(app);
    await field(form, 'Custom').check();
    await typePassword(form, 'custom');
    await field(form, 'Key encryption').selectOption('aes-128-cbc');
    await field(form, 'MAC').selectOption('sha512');
    await field(form, 'Windows CSP name').fill('Example Provider');
    await answer(form, 'Iterations', 'many');
    await expect(field(form, 'Iterations')).toHaveAccessibleDescription(/whole number/);
    await field(form, 'Iterations').fill('4321');
    const info = describePfx(await saveExport(app, 'custom.pfx'), 'custom');
    for (const part of ['MAC: sha512', 'AES-128-CBC, Iteration 4321', 'Example Provider'])
      expect(info).toContain(part);
  });

  await test.step('a server', async () => {
    const form = await openExport(app);
    await field(form, 'nginx, Apache, curl or Node.js').check();
    await expect(form.getByRole('status')).toHaveCount(0);
    await field(form, 'Leave the key unencrypted').check();
    const folder = await willPickFolder(app, 'server');
    await button(form, 'Export…').click();
    await noDialog(app);
    const [chain, certificate, key] = readdirSync(folder)
      .sort()
      .map((name) => readFileSync(join(folder, name), 'utf8'));
    expect(readPem(key).keys).toHaveLength(1);
    expect(certificatesIn(chain)).toEqual([...certificatesIn(certificate), expect.any(String)]);
  });

  await test.step('a generated password', async () => {
    const form = await openExport(app);
    await field(form, 'Firefox').check();
    await field(form, 'Generate a strong password').check();
    const path = join(app.folder, 'generated.pfx');
    await app.willSave(path);
    await button(form, 'Export…').click();
    await button(dialog(app, 'Exported'), 'Done').click();
    await button(dialog(app, 'Leave without the password?'), 'Cancel').click();
    await button(dialog(app, 'Exported'), 'Copy').click();
    await expect(messages(app)).toContainText('Copied the password');
    const password = await app.clipboard();
    expect(describePfx(path, password)).toContain('AES-256-CBC');
    expect(await app.page.content()).not.toContain(password);
    await button(dialog(app), 'Done').click();
    await noDialog(app);
  });

  await chooseFromMenu(app, 'More actions', 'Copy chain as PEM');
  await expect.poll(async () => certificatesIn(await app.clipboard())).toHaveLength(3);
});

test('a password that was not remembered is asked for on export, and a missing issuer is named', async ({
  app,
}) => {
  const leaf = Issued.root(app.folder, 'Absent Root').issue('/CN=Orphan');
  await pickFiles(app, casePath('modern.p12'));
  await field(dialog(app), 'Remember it, encrypted in the library').uncheck();
  await answer(dialog(app), 'Password', 'secret');
  await expect(fact(details(app), 'Password')).toContainText('Not remembered');

  const path = join(app.folder, 'out.pfx');
  await app.willSave(path);
  await choosePassword(await openExport(app), 'fresh');
  const prompt = dialog(app, 'Enter the original password');
  await answer(prompt, 'Password', 'wrong');
  await expect(prompt.getByRole('alert')).toBeVisible();
  await answer(prompt, 'Password', 'secret');
  await noDialog(app);
  expect(readPfx(path, 'fresh').certs).toHaveLength(2);

  await app.importFiles([leaf.keyPath, leaf.certificatePath]);
  await rows(app).filter({ hasText: 'Orphan' }).click();
  await expect(await openExport(app)).toContainText(/incomplete.*Absent Root/);
});

test('a bulk export gives each entry a safe name and a password of its own', async ({ app }) => {
  const root = Issued.root(app.folder, 'Example Root');
  const make = (name, index) =>
    root.issue(`/CN=holder ${index}`).pfx(join(app.folder, `${index}.pfx`), 'secret', '-name', name);
  const [forgotten, ...remembered] = ['Forgotten', '../up', 'CON', 'Twin', 'Twin'].map(make);
  await app.importFiles(remembered, 'secret');
  await app.importFiles([forgotten], 'secret', { remember: false });
  await expect(rows(app)).toHaveCount(5);

  await selectAll(app);
  const form = await openExport(app);
  await field(form, 'Generate a password for each').check();
  const folder = await willPickFolder(app, 'out');
  await button(form, 'Export…').click();

  const keys = new Set();
  const takePasswords = async (title, listName) => {
    await app.willSave(join(app.folder, listName));
    await button(dialog(app, title), 'Save to a file…').click();
    await expect(messages(app)).toContainText(listName);
    const list = Papa.parse<any>(readFileSync(join(app.folder, listName), 'utf8'), {
      header: true,
      skipEmptyLines: true,
    });
    for (const { file, password } of list.data) keys.add(readPfx(join(folder, file), password).keys[0]);
  };
  await takePasswords('Exported 4 of 5 entries', 'first.csv');
  await button(dialog(app), 'Enter the password for 1 entry…').click();
  await app.willSave(join(folder, 'Forgotten.pfx'));
  await answer(dialog(app, 'Enter the original password'), 'Password', 'secret');
  await button(dialog(app, /^Exported$/), 'Copy').click();
  await expect(messages(app)).toContainText('Copied');
  keys.add(readPfx(join(folder, 'Forgotten.pfx'), await app.clipboard()).keys[0]);

  expect(keys.size).toBe(5);
  expect(readdirSync(folder).sort()).toEqual([
    'Forgotten.pfx',
    'Twin (2).pfx',
    'Twin.pfx',
    '_CON.pfx',
    'up.pfx',
  ]);
});

test('aliases are shown and kept, several entries go into one file, and an expiry is repeated', async ({
  app,
}) => {
  await app.importFiles([casePath('../field/names/two-named-keys.p12')], 'secret');
  await rows(app).first().click();
  await expect(fact(details(app), 'Alias')).toContainText(/(signature|encryption)key/);
  const alias = field(await openExport(app), 'Friendly name (alias)');
  await expect(alias).toHaveValue(/^(signature|encryption)key$/);
  await closeDialog(app);

  await selectAll(app);
  const form = await openExport(app);
  await field(form, 'Generate a password for each').check();
  await field(form, 'All entries in one file').check();
  await expect(field(form, 'Generate a password for each')).toHaveCount(0);
  await typePassword(form, 'both');
  const info = describePfx(await saveExport(app, 'both.pfx'), 'both');
  for (const name of ['signaturekey', 'encryptionkey']) expect(info).toContain(`friendlyName: ${name}`);

  await test.step('each of an entry’s files can be saved, and search knows its provider', async () => {
    const [provider, copy] = [casePath('../field/names/provider.pfx'), join(app.folder, 'copy.pfx')];
    await app.importFiles([provider], 'secret');
    await searchBox(app).fill('enhanced cryptographic');
    await rows(app).click();
    await field(await openExport(app), 'Keep its password').check();
    await field(dialog(app), 'Include the chain of issuers').uncheck();
    await app.importFiles([await saveExport(app, 'second.pfx')], 'secret');
    await openTab(app, 'File');
    await expect(fact(details(app), 'Windows provider')).toContainText('Microsoft Enhanced');
    await app.willSave(copy);
    await button(details(app), 'Save this file…').nth(1).click();
    await expect(messages(app)).toContainText('Saved copy.pfx');
    expect(readFileSync(copy)).toEqual(readFileSync(join(app.folder, 'second.pfx')));
    await searchBox(app).fill('');
  });

  const lapsed = Issued.root(app.folder, 'Example Root').issue('/CN=Lapsed', { from: -400, until: -35 });
  await app.importFiles([lapsed.keyPath, lapsed.certificatePath]);
  await rows(app).filter({ hasText: 'Lapsed' }).click();
  await expect(await openExport(app)).toContainText(/“Lapsed” expired on /);
});
