import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { casePath, expect, importRequest, test } from '../support';

/** Starts importing a file whose key takes long to derive, and returns once a worker has it. */
async function startSlowImport(app) {
  await app.willOpen(casePath('million-iterations.p12'));
  const { batchId } = await app.call('import:pick', { folders: false });
  await app.page.evaluate(
    (request) => void ((window as any).running = (window as any).keyfold.invoke('import:run', request)),
    importRequest(batchId, 'secret'),
  );
  await expect.poll(() => app.inMain(({ workers }) => workers.size), { intervals: [5] }).toBeGreaterThan(0);
}

test('a killed renderer comes back, and the import that it started is finished', async ({ app }) => {
  await startSlowImport(app);
  await app.inMain(async ({ electron }) => {
    const [contents] = electron.webContents.getAllWebContents();
    const reloaded = new Promise((resolve) => contents.once('did-finish-load', resolve));
    process.kill(contents.getOSProcessId(), 'SIGKILL');
    await reloaded;
  });
  // Playwright gives up on a page that has crashed, so the new one is read from the main process.
  const inPage = (code) =>
    app.inMain(
      ({ electron }, source) => electron.webContents.getAllWebContents()[0].executeJavaScript(source),
      code,
    );
  const rows = async () =>
    JSON.parse((await inPage('keyfold.invoke("entries:list", { since: null })')).value).changed;
  await expect.poll(rows).toHaveLength(1);
  await expect.poll(() => inPage('document.body.innerText')).toContain((await rows())[0].name);
});

test('the task of a crashed worker runs again', async ({ app }) => {
  await startSlowImport(app);
  const started = await app.inMain(async ({ workers }) => {
    const replacement = new Promise((resolve) => process.once('worker', () => resolve('a new worker')));
    for (const worker of workers) worker.terminate();
    return replacement;
  });
  expect(started).toBe('a new worker');
  const { value } = await app.page.evaluate(() => (window as any).running);
  expect([value.items[0].state, (await app.rows()).length]).toEqual(['imported', 1]);
});

test('quitting lets a write that is under way finish', async ({ app }) => {
  await app.createIdentity('Someone');
  const password = 'a long library password';
  await app.page.evaluate(
    (request) => {
      void (window as any).keyfold.invoke('library:set-password', request);
      // Requests arrive in order, so this reply shows that the first has begun.
      return (window as any).keyfold.invoke('app:info');
    },
    { password },
  );
  await app.restart();
  expect(await app.call('library:status')).toMatchObject({ protection: 'password', locked: true });
  await app.call('library:unlock', { secret: password });
});

test('a dialog left open does not hold up quitting', async ({ app }) => {
  await app.inMain((probe) => void (probe.whileDialogIsOpen = () => new Promise(() => {})));
  await app.page.evaluate(() => void (window as any).keyfold.invoke('import:pick', { folders: false }));
  await expect.poll(() => app.dialogs()).toHaveLength(1);
  const exit = app.electron.process();
  void app.quit();
  await expect.poll(() => exit.exitCode).toBe(0);
});

test('a library of a newer Keyfold leaves the window running and says so', async ({ app }) => {
  await app.createIdentity('Someone');
  await app.quit();
  writeFileSync(join(app.home, 'library.json'), '{"format":99}');
  await app.start();
  await app.advanceClock(3_600_000);
  await expect(app.page.getByText(/newer/).first()).toBeVisible();
});
