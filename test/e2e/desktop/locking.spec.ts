import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { casePath, expect, exportRequest, importRequest, test } from '../support';

const PASSWORD = 'a long library password';
const MINUTE = 60_000;

const isLocked = async (app) => (await app.call('library:status')).locked;
const powerEvent = (app, name) =>
  app.inMain(({ electron }, event) => electron.powerMonitor.emit(event), name);

const CAUSES = {
  request: (app) => app.call('library:lock'),
  menu: (app) => app.menu('lock'),
  sleep: (app) => powerEvent(app, 'suspend'),
  'screen lock': (app) => powerEvent(app, 'lock-screen'),
  'user switch': (app) => powerEvent(app, 'user-did-resign-active'),
  idleness: (app) => app.advanceClock(10 * MINUTE),
  'screen lock on Linux': (app) =>
    app.inMain(({ electron: { powerMonitor }, advanceClock }) => {
      const real = powerMonitor.getSystemIdleState;
      powerMonitor.getSystemIdleState = () => 'locked';
      advanceClock(5_000);
      powerMonitor.getSystemIdleState = real;
    }),
};

test('each cause locks a library that has a password, and none disturbs one that has not', async ({
  app,
}) => {
  const password = { kind: 'entry-password', id: '' };
  [password.id] = (await app.importFiles([casePath('modern.p12')], 'secret')).items[0].entryIds;
  await app.willOpen(casePath('key-p-256.p12'));
  const { batchId } = await app.call('import:pick', { folders: false });
  for (const [name, cause] of Object.entries(CAUSES)) if (name !== 'menu') await cause(app);
  expect((await app.call('import:run', importRequest(batchId, 'secret'))).items[0].state).toBe('imported');

  await app.call('library:set-password', { password: PASSWORD });
  for (const [name, cause] of Object.entries(CAUSES)) {
    await app.call('secret:show', password);
    await cause(app);
    await expect.poll(() => isLocked(app), { message: name }).toBe(true);
    expect((await app.invoke('secret:show', password)).error.code).toBe('locked');
    await app.call('library:unlock', { secret: PASSWORD });
  }
});

test('using the window puts the idle lock off, and 0 minutes turns it off', async ({ app }) => {
  await app.call('library:set-password', { password: PASSWORD });
  await app.call('settings:set', { lockAfterMinutes: 5 });
  await app.advanceClock(3 * MINUTE);
  await app.inMain(({ electron }) =>
    electron.webContents.getAllWebContents()[0].sendInputEvent({ type: 'keyDown', keyCode: 'Shift' }),
  );
  await app.advanceClock(3 * MINUTE);
  expect(await isLocked(app)).toBe(false);
  await app.advanceClock(2 * MINUTE);
  expect(await isLocked(app)).toBe(true);

  await app.call('library:unlock', { secret: PASSWORD });
  await app.call('settings:set', { lockAfterMinutes: 0 });
  await app.advanceClock(2_000 * MINUTE);
  expect(await isLocked(app)).toBe(false);
});

test('locking drops batches, the assembly, generated passwords, the clipboard and the workers', async ({
  app,
}) => {
  await app.call('library:set-password', { password: PASSWORD });
  await app.willSave(join(app.folder, 'out.pfx'));
  const request = exportRequest([await app.createIdentity('Someone')], 'pfx', {
    kind: 'generated',
    each: false,
  });
  const { generated } = await app.call('export:run', request);
  await app.call('secret:copy', generated);
  await app.willOpen(casePath('modern.p12'));
  const { batchId } = await app.call('import:pick', { folders: false });
  await app.willOpen(casePath('unencrypted.p12'));
  expect((await app.call('assembly:pick')).files).toHaveLength(1);
  const workers = () => app.inMain((probe) => probe.workers.size);
  expect(await workers()).toBeGreaterThan(0);

  await app.call('library:lock');
  expect(await workers()).toBe(0);
  expect(await app.clipboard()).toBe('');
  await app.call('library:unlock', { secret: PASSWORD });
  expect((await app.invoke('secret:copy', generated)).error.code).toBe('not-found');
  expect((await app.invoke('import:run', importRequest(batchId))).error.code).toBe('not-found');
  expect((await app.call('assembly:pick')).files).toEqual([]);
});

test('locking takes a shown secret off the screen and voids a save dialog that is open', async ({ app }) => {
  await app.call('library:set-password', { password: PASSWORD });
  const request = exportRequest([await app.createIdentity('Someone')], 'pem');
  await app.inMain((probe) => {
    probe.whileDialogIsOpen = ({ signal }) => {
      probe.electron.powerMonitor.emit('lock-screen');
      probe.closedByLock = signal?.aborted;
    };
  });
  await app.call('secret:show', { kind: 'recovery-key' });
  expect(await app.inMain(({ closedByLock }) => closedByLock)).toBe(true);

  await app.call('library:unlock', { secret: PASSWORD });
  const file = join(app.folder, 'key.pem');
  await app.willSave(file);
  expect([(await app.invoke('export:run', request)).error.code, existsSync(file)]).toEqual(['locked', false]);
});

for (const mishap of ['wipe', 'lock'] as const) {
  test(`after a keyring ${mishap}, the recovery key brings everything back`, async ({ app }) => {
    test.skip(!app.keyring, 'Only on Linux does the test have a keyring of its own.');
    const [id] = (await app.importFiles([casePath('modern.p12')], 'secret')).items[0].entryIds;
    await app.call('secret:copy', { kind: 'recovery-key' });
    const recoveryKey = await app.clipboard();
    await app.quit();
    await app.keyring![mishap]();
    await app.start();

    expect(await app.rows()).toHaveLength(1);
    const password = { kind: 'entry-password', id };
    expect((await app.invoke('secret:copy', password)).error.code).toBe('recovery-required');
    await app.menu('verify');
    const prompt = app.page.getByRole('dialog', { name: 'Enter the recovery key' });
    await prompt.getByLabel('Recovery key', { exact: true }).fill(recoveryKey);
    await prompt.getByRole('button', { name: 'Recover', exact: true }).click();
    await expect(prompt).toBeHidden();
    await app.call('secret:copy', password);
    expect(await app.clipboard()).toBe('secret');

    if (mishap === 'lock') await app.keyring!.unlock();
    await (await app.restart()).call('secret:copy', { kind: 'recovery-key' });
    expect(await app.clipboard()).toBe(recoveryKey);
  });
}
