import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mutualTlsHandshake } from '../../support/mutual-tls';
import { expect, test } from '../support';
import { openssl } from './support/read-back';
import {
  button,
  chooseFromMenu,
  dialog,
  exportSelected,
  field,
  noDialog,
  openExport,
  pickFiles,
  row,
  saveExport,
} from './support/steps';

test('an authority signs a client and a server’s request, which complete mutual TLS, also once renewed', async ({
  app,
}) => {
  const form = dialog(app);
  const submit = async (action) => (await button(form, action).click(), noDialog(app));
  const saveCertificate = async (name) => {
    await field(await openExport(app), 'Format').selectOption('cert');
    return saveExport(app, name);
  };

  await chooseFromMenu(app, 'New', 'Certificate…');
  await field(form, 'Common name').fill('Harbour Root');
  await field(form, 'Authority').check();
  await expect(field(form, 'Client authentication')).not.toBeChecked();
  await expect(field(form, 'Days of validity')).toHaveValue('3650');
  await submit('Create certificate');
  const root = await saveCertificate('root.cer');

  const [key, request] = ['server.key', 'server.csr'].map((name) => join(app.folder, name));
  const asked = ['subjectAltName=IP:127.0.0.1', 'extendedKeyUsage=serverAuth', 'basicConstraints=CA:TRUE'];
  openssl([
    ...'req -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Gateway'.split(' '),
    ...['-keyout', key, '-out', request, ...asked.flatMap((extension) => ['-addext', extension])],
  ]);
  await pickFiles(app, request);
  await row(app, 'Gateway').click();
  await chooseFromMenu(app, 'More actions', 'Sign…');
  await expect(form).toContainText('127.0.0.1');
  await expect(form).toContainText('asks for the right to sign');
  await expect(form.getByRole('checkbox', { name: /basic constraints/i })).toBeDisabled();
  await field(form, 'Days of validity').fill('0');
  await button(form, 'Sign').click();
  await expect(field(form, 'Days of validity')).toHaveAccessibleDescription(/whole number/);
  await field(form, 'Days of validity').fill('9999');
  await expect(field(form, 'Days of validity')).toHaveAccessibleDescription(/with its authority/);
  await submit('Sign');
  const server = await saveCertificate('server.cer');

  await app.menu('new-certificate');
  await field(form, 'Common name').fill('Till 3');
  await field(form, 'Signed by').selectOption({ label: 'Harbour Root' });
  await field(form, 'Days of validity').fill('20');
  await submit('Create certificate');
  const client = await saveCertificate('client.cer');
  for (const [purpose, path] of Object.entries({ any: root, sslserver: server, sslclient: client }))
    expect(String(openssl(['verify', '-x509_strict', '-purpose', purpose, '-CAfile', root, path]))).toContain(
      'OK',
    );

  const authority = {
    root: readFileSync(root, 'utf8'),
    intermediate: '',
    issue: () => ({ key: readFileSync(key, 'utf8'), certificate: readFileSync(server, 'utf8') }),
  };
  const handshake = async (name) => {
    const pfx = readFileSync(await exportSelected(app, 'pfx', name, 'handshake'));
    return mutualTlsHandshake(authority, { pfx, passphrase: 'handshake' });
  };
  expect(await handshake('client.pfx')).toBe('Till 3');

  await chooseFromMenu(app, 'More actions', 'Renew…');
  await field(form, 'Days of validity').fill('400');
  await submit('Renew');
  await expect(row(app, 'Replaced')).toContainText('Till 3');
  expect(await handshake('renewed.pfx')).toBe('Till 3');
});
