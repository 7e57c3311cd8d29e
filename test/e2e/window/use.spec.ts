import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/electron';
import { expect, exportRequest, test } from '../support';
import { Issued } from './support/issuer';
import { button, closeDialog, details, dialog, field, noDialog, row } from './support/steps';
import { clickInTray, trayLabels } from './support/tray';

const MINUTE = 60_000;

test.skip(process.platform !== 'linux', 'Only the NSS database can be a temporary one.');

test('one client at a time is in the store, and leaves it whatever happens', async ({ app }) => {
  const environment = await app.environment();
  const database = environment.KEYFOLD_NSS_DB;
  const inStore = () =>
    String(spawnSync('certutil', ['-K', '-d', `sql:${database}`]).stdout)
      .match(/Payroll|Audit/g)
      ?.sort() ?? [];
  const bar = () => app.page.getByRole('region', { name: 'In use' });
  const root = Issued.root(app.folder, 'Example Root');
  const files = ['Payroll', 'Audit'].map((name) =>
    root.issue(`/CN=${name}`).pfx(join(app.folder, `${name}.pfx`), 'secret'),
  );
  const [payroll] = (await app.importFiles(files, 'secret')).items.flatMap(({ entryIds }) => entryIds);

  async function use(name, choose = async (_form) => {}) {
    await row(app, name).click();
    await expect(details(app).getByRole('heading', { name, level: 2 })).toBeVisible();
    await button(details(app), 'Use now').click();
    await expect(dialog(app)).toContainText('until it restarts');
    await choose(dialog(app));
    await button(dialog(app), 'Use now').click();
    await noDialog(app);
    await expect(bar()).toContainText(`Using “${name}”`);
  }
  async function expectNone() {
    await expect(bar()).toHaveCount(0);
    expect(inStore()).toEqual([]);
  }

  await test.step('it opens the site, can be extended, and ends on time', async () => {
    await use('Payroll', (form) => field(form, 'Website (optional)').fill('portal.example/login'));
    expect([inStore(), await app.inMain(({ opened }) => opened)]).toEqual([
      ['Payroll'],
      ['https://portal.example/login'],
    ]);
    await expect(bar()).toContainText('1 h left');
    await button(bar(), 'Extend by an hour').click();
    await expect(bar()).toContainText('2 h left');
    expect((await trayLabels(app))[0]).toMatch(/^Using “Payroll” until .*\d:\d\d/);
    await app.advanceClock(110 * MINUTE);
    expect(inStore()).toEqual(['Payroll']);
    await app.advanceClock(10 * MINUTE);
    await expectNone();
    expect(await trayLabels(app)).toEqual([]);
  });

  await test.step('another client ends the first, unless both are kept', async () => {
    await use('Payroll');
    await use('Audit');
    expect(inStore()).toEqual(['Audit']);
    await use('Payroll', (form) => field(form, 'Keep “Audit” in use too').check());
    expect(inStore()).toEqual(['Audit', 'Payroll']);
    await clickInTray(app, 'Stop');
    await expect(bar()).not.toContainText('Audit');
    expect(inStore()).toEqual(['Payroll']);
  });

  await test.step('a removal that fails stays on screen until it works', async () => {
    const keys = join(database, 'key4.db');
    renameSync(keys, `${keys}.aside`);
    writeFileSync(keys, 'not a database'.repeat(100));
    await button(bar(), 'Stop').click();
    await expect(bar().getByRole('alert')).toContainText('“Payroll” could not be removed');
    renameSync(`${keys}.aside`, keys);
    await app.advanceClock(MINUTE);
    await expectNone();
  });

  await test.step('it leaves on a screen lock, on quit, and at the start after a kill', async () => {
    await use('Payroll');
    await app.inMain(({ electron }) => electron.powerMonitor.emit('lock-screen'));
    await expectNone();
    await use('Payroll');
    await app.quit();
    expect(inStore()).toEqual([]);
    await app.start();
    await use('Payroll');
    await app.kill();
    expect(inStore()).toEqual(['Payroll']);
    await app.start();
    await expect.poll(inStore).toEqual([]);
    await expectNone();
  });

  await test.step('the window shows and stops a use of the command line', async () => {
    const command = spawn(process.execPath, [join(ROOT, 'out/main/cli.js'), 'use', 'Audit', '--for', '5m'], {
      env: { ...process.env, ...environment },
      stdio: 'ignore',
    });
    const ended = once(command, 'exit');
    try {
      await expect(bar()).toContainText('Using “Audit”');
      await button(bar(), 'Stop').click();
      expect(await ended).toEqual([0, null]);
    } finally {
      command.kill('SIGKILL');
    }
    await expectNone();
  });

  await test.step('the history tells it all, also of a deleted entry', async () => {
    await row(app, 'Payroll').click();
    await details(app).getByRole('tab', { name: 'History' }).click();
    await expect(details(app)).toContainText('left behind by a crash');
    await expect(details(app)).toContainText('can edit this history');
    await app.willSave(join(app.folder, 'out.pfx'));
    const { generated } = await app.call(
      'export:run',
      exportRequest([payroll], 'pfx', { kind: 'generated', each: false }),
    );
    await app.call('secret:copy', generated);
    await app.call('secret:show', { kind: 'entry-password', id: payroll });
    const lines = details(app).getByRole('list', { name: 'History' }).getByRole('listitem');
    await expect(lines.nth(0)).toContainText('Password shown');
    await expect(lines.nth(1)).toContainText('Password copied');
    await expect(lines.nth(2)).toContainText('pfx, out.pfx');

    await use('Payroll');
    await app.call('entries:edit', { ids: [payroll], edit: { trashed: true } });
    await expectNone();
    await app.call('entries:purge', { ids: [payroll] });
    await app.menu('history');
    await field(dialog(app), 'Client’s name').fill('payr');
    await expect(dialog(app).getByRole('listitem').first()).toContainText('Deleted for good');
    await expect(dialog(app)).not.toContainText('Audit');
    await app.willSave(join(app.folder, 'history.csv'));
    await button(dialog(app), 'Save as CSV…').click();
    const { text } = await app.cli(['log', 'Payroll', '--csv']);
    await expect(app.page.getByText('Saved “history.csv”')).toBeVisible();
    expect(readFileSync(join(app.folder, 'history.csv'), 'utf8')).toBe(`\ufeff${text}`);
    await closeDialog(app);
  });
});
