import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { casePath, expect, exportRequest, Keyfold, test } from '../support';

async function importWithPassword(app) {
  const { items } = await app.importFiles([casePath('modern.p12')], 'secret');
  return { kind: 'entry-password', id: items[0].entryIds[0] };
}

test('a copied secret leaves the clipboard after 30 seconds, if it is still there', async ({ app }) => {
  const password = await importWithPassword(app);
  await app.call('secret:copy', password);
  await app.advanceClock(20_000);
  expect(await app.clipboard()).toBe('secret');

  // Copying again starts the 30 seconds again.
  await app.call('secret:copy', password);
  await app.advanceClock(20_000);
  expect(await app.clipboard()).toBe('secret');
  await app.advanceClock(10_000);
  // No polling: given time, the timer would fire by itself.
  expect(await app.clipboard()).toBe('');

  await app.call('secret:copy', password);
  await app.setClipboard('a shopping list');
  await app.advanceClock(30_000);
  expect(await app.clipboard()).toBe('a shopping list');
});

test('quitting clears a copied secret and nothing else', async ({ keyfold: app }) => {
  // On X11 a clipboard dies with its owner, so another program takes it over, as a clipboard manager would.
  const other = await new Keyfold().start();
  try {
    const password = await importWithPassword(await app.start());
    for (const [held, left] of [
      ['secret', ''],
      ['a shopping list', 'a shopping list'],
    ]) {
      await (await app.restart()).call('secret:copy', password);
      await other.setClipboard(held);
      await expect.poll(() => app.clipboard()).toBe(held);
      await app.quit();
      await expect.poll(() => other.clipboard()).toBe(left);
    }
  } finally {
    await other.dispose();
  }
});

test('the recovery key is copied, shown and saved without counting as confirmed', async ({ app }) => {
  await app.createIdentity('Someone');
  const secret = { kind: 'recovery-key' };
  const file = join(app.folder, 'recovery.txt');
  await app.call('secret:copy', secret);
  await app.call('secret:show', secret);
  expect(await app.call('secret:save', secret)).toBeNull();
  await app.willSave(file);
  expect(await app.call('secret:save', secret)).toEqual({
    fileName: 'recovery.txt',
    place: expect.any(String),
  });

  const key = await app.clipboard();
  expect((await app.dialogs())[0].detail).toContain(key);
  expect(readFileSync(file, 'utf8').split('\n')[0]).toBe(key);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);
  expect((await app.call('library:status')).recoveryKeySaved).toBe(false);
  await app.call('library:confirm-recovery-key');
  expect((await app.call('library:status')).recoveryKeySaved).toBe(true);
  expect((await app.cli(['recovery-key'])).text).toContain(key);
});

test('a generated password opens the file that it was made for', async ({ app }) => {
  const file = join(app.folder, 'out.pfx');
  await app.willSave(file);
  const request = exportRequest([await app.createIdentity('Someone')], 'pfx', {
    kind: 'generated',
    each: false,
  });
  await app.call('secret:copy', (await app.call('export:run', request)).generated);
  const opened = await app.cli(['inspect', file, '--json', '--passin', `pass:${await app.clipboard()}`]);
  expect(JSON.parse(opened.text).keys).toHaveLength(1);
});
