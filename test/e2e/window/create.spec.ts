import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAuthority } from '../../support/authority';
import { mutualTlsHandshake } from '../../support/mutual-tls';
import { expect, test } from '../support';
import { Issued } from './support/issuer';
import { openssl, readPem, readPfx, requireOpenSsl } from './support/read-back';
import {
  answer,
  button,
  chooseFromMenu,
  closeDialog,
  details,
  dialog,
  exportSelected,
  field,
  messages,
  names,
  noDialog,
  openExport,
  pickFiles,
  row,
  rows,
  saveExport,
  typePassword,
  view,
} from './support/steps';

test('a request, signed by a CA, becomes a PFX that completes mutual TLS, and is renewed', async ({
  app,
}) => {
  requireOpenSsl();
  const authority = createAuthority(app.folder);
  const importReply = async (request, days) => {
    const path = join(app.folder, `reply-${days}.pem`);
    writeFileSync(path, authority.sign(request, days) + authority.intermediate + authority.root);
    await app.willOpen(path);
    await button(details(app), 'Import the reply…').click();
    await expect(view(app, 'Awaiting certificate')).toBeHidden();
    await expect(details(app)).toContainText('private key present');
  };

  await chooseFromMenu(app, 'New', 'Certificate request…');
  await field(dialog(app), 'Organisation').fill('Harbour Foods');
  await answer(dialog(app), 'Common name', 'Harbour client');
  await expect(view(app, 'Awaiting certificate')).toHaveText(/certificate\s*1/);
  await button(details(app), 'Save request…').click();
  const request = await saveExport(app, 'saved.csr');
  await app.willOpen(request);
  await button(details(app), 'Import the reply…').click();
  await expect(dialog(app, 'That file is not the reply')).toContainText('It is the request itself');
  await closeDialog(app);
  await importReply(readFileSync(request, 'utf8'), 20);

  const first = await exportSelected(app, 'pfx', 'client.pfx', 'handshake');
  expect(await mutualTlsHandshake(authority, { pfx: readFileSync(first), passphrase: 'handshake' })).toBe(
    'Harbour client',
  );

  await app.menu('tag');
  await answer(dialog(app), 'New tags', 'Customs');
  await chooseFromMenu(app, 'More actions', 'Renew…');
  await dialog(app).getByRole('radio', { name: /^No/ }).check();
  await button(dialog(app), 'Make a request…').click();
  await expect(field(dialog(app), 'Organisation')).toHaveValue('Harbour Foods');
  await button(dialog(app), 'Create request').click();
  await button(details(app), 'Copy request').click();
  await expect(messages(app)).toContainText('Copied the request');
  await importReply(await app.clipboard(), 400);

  await expect(row(app, 'Replaced')).toHaveCount(1);
  await expect(details(app).getByRole('list', { name: 'Tags' })).toHaveText('Customs');
  const second = await exportSelected(app, 'pfx', 'renewed.pfx', 'handshake');
  expect(readPfx(second, 'handshake').keys).not.toEqual(readPfx(first, 'handshake').keys);
});

test('bad input is explained beside its field and nothing typed is lost', async ({ app }) => {
  await chooseFromMenu(app, 'New', 'Certificate…');
  const form = dialog(app, 'New certificate');
  const mistakes = {
    Country: ['DEU', 'DE'],
    Email: ['nobody@', 'it@example.com'],
    'Days of validity': ['0', '90'],
  };
  await field(form, 'Common name').fill('bücher.example');
  await field(form, 'Server authentication').check();
  await field(form, 'Alternative names').fill('a.example, b.example');
  await field(form, 'Key').selectOption('p-384');
  for (const [label, [wrong]] of Object.entries(mistakes)) await field(form, label).fill(wrong);
  await button(form, 'Create certificate').click();
  await expect(form.getByRole('alert')).toHaveCount(3);
  await expect(field(form, 'Country')).toBeFocused();
  await expect(field(form, 'Country')).toHaveAccessibleDescription(/two/i);

  await closeDialog(app);
  await app.menu('new-certificate');
  for (const [label, [wrong, right]] of Object.entries(mistakes)) {
    await expect(field(form, label)).toHaveValue(wrong);
    await field(form, label).fill(right);
  }
  await button(form, 'Create certificate').click();
  await expect(rows(app)).toContainText(['EC P-384']);

  await field(await openExport(app), 'Format').selectOption('cert');
  const path = await saveExport(app, 'host.cer');
  expect(String(openssl(['verify', '-CAfile', path, path]))).toContain('OK');
  expect(new X509Certificate(readFileSync(path)).subjectAltName).toContain(
    'DNS:xn--bcher-kva.example, DNS:a.example, DNS:b.example',
  );
});

test('a PFX is put together from files, which are checked as they come', async ({ app }) => {
  const root = Issued.root(app.folder, 'Example Root');
  const issuing = root.authority('Example Issuing CA');
  const [leaf, other] = [issuing.issue('/CN=Assembled'), issuing.issue('/CN=Other')];
  const lockedKey = join(app.folder, 'locked.key');
  openssl(['pkey', '-in', leaf.keyPath, '-aes256', '-passout', 'pass:key password', '-out', lockedKey]);

  await chooseFromMenu(app, 'New', 'PFX from files…');
  const assembly = dialog(app, 'New PFX from files');
  await app.willOpen(leaf.certificatePath, other.keyPath);
  await button(assembly, 'Add files…').click();
  await expect(assembly).toContainText('matches none');
  await expect(button(assembly, 'Continue…')).toBeDisabled();

  await button(assembly, 'Remove key.pem').click();
  await app.drop([lockedKey]);
  await button(assembly, 'Enter password…').click();
  await answer(dialog(app, 'Open locked.key'), 'Password', 'key password');
  await expect(assembly).toContainText('key matches the certificate');
  await expect(assembly).toContainText(/incomplete.*Example Issuing CA/);
  await app.drop([root.certificatePath, issuing.certificatePath]);
  await expect(assembly).toContainText('complete, signatures verified');

  await button(assembly, 'Continue…').click();
  await typePassword(dialog(app, /^Export/), 'assembled');
  const path = await saveExport(app, 'assembled.pfx');
  expect(readPfx(path, 'assembled')).toEqual(
    readPem(readFileSync(leaf.keyPath, 'utf8') + leaf.certificate + issuing.certificate),
  );
  await expect(names(app)).toHaveText(['Assembled']);

  await pickFiles(app, path);
  await answer(dialog(app), 'Password', 'assembled');
  await noDialog(app);
  await expect(names(app)).toHaveText(['Assembled']);
});
