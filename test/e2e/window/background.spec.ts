import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support';
import { Issued } from './support/issuer';
import { button, closeDialog, details, dialog, field, names, row, view } from './support/steps';
import { clickInTray, trayLabels } from './support/tray';

const HOUR = 3_600_000;

test.skip(process.platform !== 'linux', 'Only on Linux can the login item be a temporary one.');

test('Keyfold warns from the tray, with no window, and helps to write to the client', async ({ app }) => {
  const root = Issued.root(app.folder, 'Example Root');
  const make = (name, terms, more = '') =>
    root.issue(`/CN=${name}${more}`, terms).pfx(join(app.folder, `${name}.pfx`), 'secret');
  const autostart = join((await app.environment()).XDG_CONFIG_HOME, 'autostart');
  const renderers = () =>
    app.inMain(({ electron }) => electron.app.getAppMetrics().filter(({ type }) => type === 'Tab').length);
  async function opensWindow(cause) {
    [app.page] = await Promise.all([app.electron.waitForEvent('window'), cause()]);
  }
  async function closeWindow() {
    await app.inMain(({ electron }) => electron.BrowserWindow.getAllWindows()[0].close());
    await expect.poll(renderers).toBe(0);
  }

  await app.importFiles([make('Short', { from: -27, until: 20 })], 'secret');
  await expect(view(app, 'Expiring soon')).toHaveText(/soon\s*0/);
  await button(app.page, 'Keep it running').click();
  await expect.poll(() => trayLabels(app)).toEqual(['Nothing expires soon', 'Open Keyfold', 'Quit Keyfold']);
  await expect(app.page.getByText('Keyfold will warn you')).toBeVisible();
  const entry = readFileSync(join(autostart, readdirSync(autostart)[0]), 'utf8');
  expect(entry).toMatch(/^Exec="env" "KEYFOLD_HOME=.*" "--at-login"$/m);
  await closeWindow();

  await test.step('a check sees what the command line imported, and a click opens its view', async () => {
    const late = make('Late', { until: -2 }, '/emailAddress=late@client.example');
    expect((await app.cli(['import', late, '--passin', 'pass:secret'])).status).toBe(0);
    await app.advanceClock(HOUR);
    expect(await app.inMain(({ notifications }) => notifications.map(({ body }) => body))).toEqual([
      '1 certificate expired in the last week.',
    ]);
    expect([(await trayLabels(app))[0], await renderers()]).toEqual(['Expired: 1', 0]);
    await opensWindow(() => app.inMain(({ notifications }) => notifications[0].emit('click')));
    await expect(view(app, 'Expired')).toHaveAttribute('aria-current', /true|page/);
    await expect(names(app)).toHaveText(['Late']);
    await expect(button(app.page, 'Keep it running')).toHaveCount(0);
  });

  await test.step('the reminder goes to the mail program or the clipboard', async () => {
    await row(app, 'Late').click();
    await button(details(app), 'Write to the client…').click();
    await button(dialog(app), 'Copy text').click();
    await expect.poll(() => app.clipboard()).toContain('The digital certificate of Late expired on');
    await button(dialog(app), 'Open in mail program').click();
    await expect
      .poll(() => app.inMain(({ opened }) => opened))
      .toEqual([
        expect.stringMatching(/^mailto:late@client\.example\?subject=Your%20digital[^&]+&body=Hello[^&]+$/),
      ]);
  });

  await test.step('a library with a password locks when the window closes', async () => {
    await app.call('library:set-password', { password: 'a long library password' });
    await closeWindow();
    await opensWindow(() => clickInTray(app, 'Open Keyfold'));
    await expect(names(app)).toHaveCount(2);
    expect((await app.call('library:status')).locked).toBe(true);
  });

  await test.step('at login it opens no window until it is launched again', async () => {
    await app.quit();
    const starting = app.start({ files: ['--at-login'] });
    const previous = app.electron;
    await expect.poll(() => app.electron !== previous).toBe(true);
    await expect.poll(() => trayLabels(app)).toContain('Expired: 1');
    expect(await renderers()).toBe(0);
    const { executablePath, args, env } = await app.launchOptions();
    await once(spawn(executablePath, args, { env, stdio: 'ignore' }), 'exit');
    await starting;
  });

  await test.step('Settings turns both off', async () => {
    await app.call('library:unlock', { secret: 'a long library password' });
    await expect(names(app)).toHaveCount(2);
    await app.menu('settings');
    await field(dialog(app), 'Start when I log in').uncheck();
    await field(dialog(app), 'Keep running in the tray').uncheck();
    await expect.poll(async () => [readdirSync(autostart), await trayLabels(app)]).toEqual([[], []]);
    await closeDialog(app);
    const exit = once(app.electron.process(), 'exit');
    await closeWindow().catch(() => undefined);
    await exit;
  });
});
