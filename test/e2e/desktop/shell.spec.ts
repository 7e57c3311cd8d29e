import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { casePath, expect, exportRequest, test } from '../support';
import { Issued } from '../window/support/issuer';

const HOUR = 3_600_000;

const inWindow = (app, method, ...args) =>
  app.inMain(
    ({ electron }, [name, rest]) => electron.BrowserWindow.getAllWindows()[0][name](...rest),
    [method, args],
  );

test('the window’s place is remembered and kept on screen, and the profile stays out of the library', async ({
  app,
}) => {
  const bounds = { x: 40, y: 60, width: 950, height: 640 };
  expect(await inWindow(app, 'getMinimumSize')).toEqual([900, 600]);
  await inWindow(app, 'setBounds', bounds);
  await expect.poll(() => inWindow(app, 'getBounds')).toEqual(bounds);
  await app.restart();
  await expect.poll(() => inWindow(app, 'getBounds')).toEqual(bounds);

  await inWindow(app, 'setPosition', 20_000, 20_000);
  await app.restart();
  const screen = await app.inMain(({ electron }) => electron.screen.getPrimaryDisplay().workArea);
  const { x, y, width, height } = await inWindow(app, 'getBounds');
  expect([x + width <= screen.x + screen.width, y + height <= screen.y + screen.height]).toEqual([
    true,
    true,
  ]);

  expect(readdirSync(app.profile)).toContain('desktop.json');
  expect(app.profile.startsWith(app.home)).toBe(false);
});

test('the window behind the page has the page’s colour in both themes', async ({ app }) => {
  for (const theme of ['dark', 'light'] as const) {
    await app.theme(theme);
    const colour = await app.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const hex = Buffer.from(colour.match(/\d+/g)!.map(Number)).toString('hex').toUpperCase();
    await expect.poll(() => inWindow(app, 'getBackgroundColor')).toBe(`#${hex}`);
  }
});

test('files opened at launch, by a second instance and by macOS reach the one window', async ({
  keyfold: app,
}) => {
  await app.start({ files: [casePath('modern.p12')], env: { TEST_RECORD_IPC: '1' } });
  await expect(app.page.getByText('modern.p12').first()).toBeVisible();
  await app.page.keyboard.press('Escape');

  // Nine, which Electron cannot pass on as an array.
  const { executablePath, args, env } = await app.launchOptions(Array(9).fill('unencrypted.p12'));
  const second = spawn(executablePath, args, {
    env,
    cwd: dirname(casePath('unencrypted.p12')),
    stdio: 'ignore',
  });
  expect(await once(second, 'exit')).toEqual([0, null]);
  await expect(app.page.getByText('unencrypted.p12').first()).toBeVisible();
  await app.page.keyboard.press('Escape');

  await app.inMain(
    ({ electron }, path) => electron.app.emit('open-file', { preventDefault() {} }, path),
    casePath('two-keys.p12'),
  );
  await expect(app.page.getByText('two-keys.p12').first()).toBeVisible();

  const batches = (await app.traffic()).filter(
    ({ name, payload }) => name === 'app:take-opened' && payload.value,
  );
  expect(
    batches.map(({ payload }) => payload.value.report.items.map(({ name, error }) => [name, error])),
  ).toEqual([[['modern.p12', null]], [['unencrypted.p12', null]], [['two-keys.p12', null]]]);
  expect([app.electron.windows().length, await app.rows()]).toEqual([1, []]);
});

test('native dialogs start in the folder used last, also after a restart', async ({ app }) => {
  const [id] = (await app.importFiles([casePath('modern.p12')], 'secret')).items[0].entryIds;
  await app.willSave(join(app.folder, 'first.crt'));
  await app.call('export:run', exportRequest([id], 'cert'));
  await app.restart();
  expect(await app.call('import:pick', { folders: false })).toBeNull();
  expect(await app.call('export:run', exportRequest([id], 'cert'))).toBeNull();
  const [open, save] = await app.dialogs();
  expect([open.defaultPath, dirname(save.defaultPath)]).toEqual([
    dirname(casePath('modern.p12')),
    app.folder,
  ]);
});

test('text fields get an edit menu', async ({ app }) => {
  await app.page.evaluate(() => {
    const field = Object.assign(document.createElement('input'), { id: 'field' });
    field.style.cssText = 'position: fixed; top: 0; z-index: 9999';
    document.body.append(field);
  });
  await app.page.click('#field', { button: 'right' });
  await expect.poll(() => app.inMain(({ menus }) => menus.flat())).toContain('paste');
});

test('the window shows what the command line changes, from the library’s first moment', async ({ app }) => {
  await app.call('library:status');
  expect((await app.cli(['import', casePath('key-p-256.p12'), '--passin', 'pass:secret'])).status).toBe(0);
  const { id, name } = JSON.parse((await app.cli(['list', '--json'])).text);
  await expect(app.page.getByText(name).first()).toBeVisible();
  expect((await app.cli(['remove', id])).status).toBe(0);
  await expect(app.page.getByText(name)).toHaveCount(0);
});

test('expiry is announced once a day at most, also across restarts', async ({ keyfold: app }) => {
  const shown = () => app.inMain(({ notifications }) => notifications.map(({ body }) => body));
  await app.start();
  const soon = Issued.root(app.folder, 'Root').issue('/CN=Soon', { until: 10 });
  await app.importFiles([soon.pfx(join(app.folder, 'soon.pfx'), 'secret')], 'secret');
  await app.createIdentity('Later', 300);
  await app.advanceClock(HOUR);
  expect(await shown()).toEqual(['1 certificate expires in 9 days.']);
  await app.advanceClock(HOUR);
  expect(await shown()).toHaveLength(1);

  await app.restart({ env: { TEST_CLOCK_AHEAD: String(20 * HOUR), TEST_RECORD_IPC: '1' } });
  await app.advanceClock(HOUR);
  expect(await shown()).toEqual([]);
  await app.advanceClock(5 * HOUR);
  expect(await shown()).toEqual(['1 certificate expires in 8 days.']);
  await app.inMain(({ notifications }) => notifications[0].emit('click'));
  await expect
    .poll(() => app.traffic())
    .toContainEqual({ route: 'event', name: 'command', payload: 'show-expiring' });

  await app.restart({ env: { TEST_CLOCK_AHEAD: String(52 * HOUR) } });
  await expect.poll(shown).toHaveLength(1);
  await app.call('settings:set', { notifyOfExpiry: false });
  await app.advanceClock(30 * HOUR);
  expect(await shown()).toHaveLength(1);
});
