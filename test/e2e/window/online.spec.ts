import { writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { listen, LOOPBACK, NO_PROXIES, webServer } from '../../support/online';
import { party, revocationList } from '../../support/pki.mjs';
import { expect, test } from '../support';
import { expectAccessible } from './support/axe';
import {
  answer,
  button,
  chooseFromMenu,
  closeDialog,
  details,
  dialog,
  field,
  names,
  openExport,
  row,
  view,
} from './support/steps';

const root = party('Client Root', { isCa: true });

function write(app, name, ...parts) {
  writeFileSync(join(app.folder, name), parts.join(''));
  return join(app.folder, name);
}

const importAll = (app, leaves) =>
  app.importFiles(leaves.map((leaf) => write(app, `${leaf.name}.pem`, leaf.keyPem, leaf.pem, root.pem)));

test('a check asks first, can be cancelled and marks what is revoked; a site says what it wants', async ({
  keyfold,
}) => {
  const app = await keyfold.start({ env: NO_PROXIES });
  const web = await webServer({ slow: () => undefined });
  const [ana, bo] = ['Ana', 'Bo'].map((name) => party(name, { by: root, list: web.url('list') }));
  await importAll(app, [ana, bo, party('Cy', { by: root, list: web.url('slow'), purposes: ['mail'] })]);
  web.routes.list = revocationList(root, [bo]);

  await chooseFromMenu(app, 'Check', 'Check all for revocation…');
  await expect(dialog(app)).toContainText(LOOPBACK);
  await expectAccessible(app, 'the question before the first check');
  await button(dialog(app), 'Check now').click();
  await expect(dialog(app, 'The check is done')).toContainText('Unknown: 3');
  expect(web.requests).toEqual([]);

  await button(dialog(app), 'Allow and check again').click();
  await expect(dialog(app)).toContainText('2 of 3');
  await button(dialog(app), 'Cancel').click();
  await expect(dialog(app, 'The check was stopped')).toContainText('Revoked: 1');
  await expectAccessible(app, 'a check’s results');
  await closeDialog(app);
  web.close();

  await view(app, 'Revoked').click();
  await expect(names(app)).toHaveText(['Bo']);
  await row(app, 'Revoked').click();
  await expect(details(app)).toContainText('key compromise');
  await expectAccessible(app, 'a revoked entry');
  await expect(await openExport(app)).toContainText('“Bo” is revoked');
  await closeDialog(app);
  await app.menu('install');
  await expect(dialog(app, /^Install/)).toContainText('“Bo” is revoked');
  await closeDialog(app);

  const own = party('Server', { purposes: ['server'], by: root });
  const visitors = [];
  const options = { key: own.keyPem, cert: own.pem, ca: root.pem, requestCert: true };
  const site = await listen(
    createServer(options, ({ socket }, response) => {
      visitors.push((socket as any).getPeerCertificate().subject.CN);
      response.end();
    }),
  );
  await chooseFromMenu(app, 'Check', 'Which certificate does this site want?');
  await answer(dialog(app), 'Address', `${LOOPBACK}:${site.port}/login`);
  await expect(dialog(app).getByRole('button', { name: /^Test / })).toHaveCount(1);
  await button(dialog(app), 'Test Ana').click();
  await expect(dialog(app)).toContainText('Your certificate was not sent.');
  expect(visitors).toEqual([]);
  await app.willOpen(write(app, 'root.pem', root.pem));
  await button(dialog(app), 'Choose the certificate of the server’s issuer…').click();
  await expect(dialog(app)).toContainText('Accepted.');
  expect(visitors).toEqual(['Ana']);
  expect((await app.dialogs()).filter(({ kind }) => kind === 'message')).toHaveLength(1);
  await expectAccessible(app, 'a server’s answer');
  await button(dialog(app), /^Select them/).click();
  await button(details(app), 'Test with a server…').click();
  await expect(field(dialog(app), 'Address')).toHaveValue(`https://${LOOPBACK}:${site.port}/login`);
  site.close();
});

test('the daily check follows the system’s proxy script, and notifies', async ({ keyfold }) => {
  test.skip(process.platform !== 'linux', 'Only Linux takes its proxy from the environment.');
  const proxy = await webServer();
  const leaf = party('Ana', { by: root, list: 'http://lists.invalid/list' });
  proxy.routes.list = revocationList(root, [leaf]);
  proxy.routes.script = `function FindProxyForURL() { return "PROXY ${LOOPBACK}:${proxy.port}"; }`;
  const desktop = { XDG_CURRENT_DESKTOP: undefined, DESKTOP_SESSION: undefined };
  const app = await keyfold.start({ env: { ...NO_PROXIES, ...desktop, auto_proxy: proxy.url('script') } });
  // Should the proxy be missed, not even the name's look-up leaves this computer.
  await app.inMain(() => {
    process.mainModule.require('node:dns/promises').lookup = () => Promise.reject(new Error('no names here'));
  });
  await importAll(app, [leaf]);
  await app.advanceClock(2 * 3_600_000);

  await app.menu('settings');
  await field(dialog(app), 'Check daily').click();
  await expect(dialog(app, 'Ask the issuers over the internet?')).toContainText('lists.invalid');
  await closeDialog(app);
  await expect(field(dialog(app), 'Check daily')).not.toBeChecked();
  expect(proxy.requests).toEqual([]);

  await field(dialog(app), 'Check daily').click();
  await button(dialog(app), 'Check daily').click();
  await expect.poll(async () => (await app.call('settings:get')).checkDaily).toBe(true);
  await closeDialog(app);
  await app.advanceClock(3_600_000);
  await expect
    .poll(() => app.inMain(({ notifications }) => notifications.map(({ body }) => body)), { timeout: 60_000 })
    .toEqual(['1 certificate is revoked or on hold.']);
  expect([...new Set(proxy.requests)]).toEqual(['GET /script', 'GET http://lists.invalid/list']);
  proxy.close();

  await app.inMain(({ notifications }) => notifications[0].emit('click'));
  await expect(view(app, 'Revoked')).toHaveAttribute('aria-current', /./);
  await expect(row(app, 'Ana')).toContainText('Revoked');

  // The event that Chromium sends before it would offer a certificate from the system's store.
  const offered = await app.inMain(({ electron }) => {
    const seen = { isPrevented: false, given: null };
    const event = { preventDefault: () => (seen.isPrevented = true) };
    const choose = (...given) => (seen.given = given);
    electron.app.emit(
      'select-client-certificate',
      event,
      { emit: () => false },
      'https://any.invalid',
      [{}],
      choose,
    );
    return seen;
  });
  expect(offered).toEqual({ isPrevented: true, given: [] });
});
