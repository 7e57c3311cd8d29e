// Checks and server tests, without any connection.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { party, revocationList } from '../../../../support/pki.mjs';
import type { Keyfold } from '../../../support/keyfold';
import { answer, button, details, dialog, row, view } from '../steps';
import { type Visit, visitDialog } from './visit';

const NO_ADDRESS = 'https://[';

export async function checking(app: Keyfold, visit: Visit) {
  // None of the samples names a server to ask.
  await app.menu('check-all');
  await visitDialog(app, visit, 'check-all', 'listitem');

  const root = party('Example Client Root', { isCa: true });
  const client = party('Humongous Insurance', { by: root, list: 'http://lists.invalid/list' });
  const [file, list] = ['humongous.pem', 'revoked.crl'].map((name) => join(app.folder, name));
  writeFileSync(file, client.keyPem + client.pem + root.pem);
  writeFileSync(list, revocationList(root, [client]));
  await app.importFiles([file]);
  await app.menu('check-all');
  await expect(dialog(app)).toContainText('lists.invalid');
  await visitDialog(app, visit, 'agree');

  await app.cli(['check', client.id, '--offline', '--crl', list]);
  await view(app, 'Revoked').click();
  await row(app, 'Humongous').click();
  await expect(details(app).locator('.notice.danger')).toBeVisible();
  await visit('revoked');
  await button(details(app), 'Set its website…').click();
  await visitDialog(app, visit, 'website');

  await app.menu('test-server');
  await answer(dialog(app), 'Address', NO_ADDRESS);
  await visitDialog(app, visit, 'test-server', 'alert');
  await app.willReply('online:probe', {
    url: 'https://portal.invalid/',
    asksForCertificate: true,
    acceptableIssuers: ['CN=Example Client Root'],
    candidates: [client.id],
    entry: null,
    result: null,
    reason: 'The server asks for a certificate. Only a test can tell whether it takes one that fits.',
    isServerVerified: false,
  });
  await app.menu('ask-site');
  await answer(dialog(app), 'Address', NO_ADDRESS);
  await visitDialog(app, visit, 'ask-site', 'listitem');
  await view(app, 'All').click();
}
