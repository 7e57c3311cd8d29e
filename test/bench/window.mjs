import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from '@playwright/test';
import { SANDBOX_ARGS, findElectron } from '../../scripts/runtime/electron.mjs';
import { ROOT } from '../../scripts/setup/project.mjs';
import { CLI, removeLibrary } from './command-line.mjs';
import { CACHE, PASSWORD, bundles } from './inputs.mjs';
import { median, medianOf, millis, printTable, race, timeProcess } from './measure.mjs';

const ROW = '[role=rowgroup] [role=row]';
const SETTLE_MS = 3000;
const REST_MS = 20_000;

async function withApp(home, firstContent, work) {
  const began = Date.now();
  const launch = {
    executablePath: findElectron(ROOT).binary,
    args: [...SANDBOX_ARGS, ROOT],
    env: { ...process.env, KEYFOLD_HOME: home },
  };
  const app = await _electron.launch(launch);
  const inMain = (body) => app.evaluate(`(${body})(process.mainModule.require('electron'))`);
  try {
    const page = await app.firstWindow();
    const shown = await page.waitForFunction(
      (selector) => document.querySelector(selector) && Date.now(),
      firstContent,
    );
    const counted = await page.waitForFunction(
      () => /All\s*\d/.test(document.querySelector('nav').innerText) && Date.now(),
    );
    const [ms, wholeMs] = [(await shown.jsonValue()) - began, (await counted.jsonValue()) - began];
    return await work({ page, inMain, ms, wholeMs });
  } finally {
    const ended = new Promise((resolve) => app.process().once('exit', resolve));
    await inMain(({ app }) => void setImmediate(() => app.quit()));
    await ended;
  }
}

/** Summed over the app's processes. Linux can count shared pages once; elsewhere this is the working set. */
async function megabytes(inMain) {
  const metrics = await inMain(({ app }) => app.getAppMetrics());
  const kibibytes = ({ pid, memory }) =>
    process.platform === 'linux'
      ? Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1])
      : memory.workingSetSize;
  return (metrics.reduce((sum, metric) => sum + kibibytes(metric), 0) * 1024) / 1e6;
}

function start(home, firstContent) {
  return withApp(home, firstContent, async ({ inMain, ms, wholeMs }) => {
    await sleep(SETTLE_MS);
    return { ms, wholeMs, megabytes: await megabytes(inMain) };
  });
}

/** From each key event's time stamp to the end of the frame that follows it. */
async function keystrokes({ page }) {
  await sleep(SETTLE_MS);
  await page.evaluate(() => {
    window.repaints = [];
    const afterPaint = (event) =>
      requestAnimationFrame(() =>
        setTimeout(() => window.repaints.push(performance.now() - event.timeStamp)),
      );
    document.addEventListener('input', afterPaint);
  });
  await page.locator('input[type=search]').focus();
  for (const query of ['client 9876', 'example company 42']) {
    await page.keyboard.type(query, { delay: 120 });
    if (!(await page.locator(ROW).first().innerText()).includes(query.split(' ').at(-1)))
      throw new Error('The search did not narrow the list.');
    for (let count = query.length; count > 0; count--) await page.keyboard.press('Backspace', { delay: 120 });
  }
  return page.evaluate(() => window.repaints);
}

/** The gaps between frames, and the main process's reply times, while the window imports a folder. */
async function duringImport({ page, inMain }, { folder, count }) {
  await inMain(
    `({ dialog }) => void (dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [${JSON.stringify(folder)}] }))`,
  );
  await inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('import-folder').click());
  const field = page.locator('input[type=password]');
  await field.fill(PASSWORD);
  await page.evaluate(() => {
    window.samples = { frames: [], replies: [] };
    const frame = (last) =>
      requestAnimationFrame((now) => window.samples.frames.push(now - last) && frame(now));
    requestAnimationFrame(frame);
    setInterval(async () => {
      const began = performance.now();
      await window.keyfold.invoke('app:info');
      window.samples.replies.push(performance.now() - began);
    }, 50);
  });
  const began = Date.now();
  await field.press('Enter');
  await page
    .getByText(`${count.toLocaleString('en-US')} imported`)
    .first()
    .waitFor({ timeout: 120_000 });
  return { ms: Date.now() - began, ...(await page.evaluate(() => window.samples)) };
}

/** Closes the window of an app that keeps running, and then watches it rest. */
async function atRest({ page, inMain }) {
  await page.evaluate(() => window.keyfold.invoke('background:set', { keepRunning: true }));
  await sleep(SETTLE_MS);
  const withWindow = await megabytes(inMain);
  await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await sleep(REST_MS);
  const cpuMs = () => inMain(() => (process.cpuUsage().user + process.cpuUsage().system) / 1000);
  const before = await cpuMs();
  await sleep(REST_MS);
  const busyMs = (await cpuMs()) - before;
  const types = await inMain(({ app }) => app.getAppMetrics().map(({ type }) => type));
  return [
    ...[withWindow, await megabytes(inMain)].map((size) => `${Math.round(size)} MB`),
    types.filter((type) => type === 'Tab').length,
    millis(busyMs),
  ];
}

/** Gives `work` an empty library's folder, and that of one with 10,000 entries. */
async function withLibraries(work) {
  const large = await bundles('aes-10000', 10_000);
  const scratch = mkdtempSync(join(CACHE, 'app-'));
  const [empty, full] = [join(scratch, 'empty'), join(scratch, 'full')];
  try {
    timeProcess(process.execPath, [CLI, 'import', large.folder, '--passin', `pass:${PASSWORD}`], {
      env: { ...process.env, KEYFOLD_HOME: full },
    });
    await work(empty, full);
  } finally {
    await removeLibrary(full);
    rmSync(scratch, { recursive: true, force: true });
  }
}

export function tray() {
  return withLibraries(async (empty, full) =>
    printTable(
      'In the tray',
      ['', 'With the window', 'Window closed', 'Renderers', `Main process’s CPU in ${REST_MS / 1000} s`],
      [
        ['No entries', ...(await withApp(empty, '.empty', atRest))],
        ['10,000 entries', ...(await withApp(full, ROW, atRest))],
      ],
    ),
  );
}

export async function app({ rounds }) {
  const more = await bundles('aes-1000', 1000);
  await withLibraries(async (empty, full) => {
    const runs = await race(rounds, { empty: () => start(empty, '.empty'), full: () => start(full, ROW) });
    const compare = (title, field, show) => {
      const [none, many] = [medianOf(runs.empty, field), medianOf(runs.full, field)];
      return [title, show(none), show(many), show(many - none)];
    };
    printTable(
      'Starting the app',
      ['', 'No entries', '10,000 entries', 'Difference'],
      [
        compare('Launch to first rows', 'ms', millis),
        compare('Launch to the whole list', 'wholeMs', millis),
        compare('Memory, all processes', 'megabytes', (size) => `${Math.round(size)} MB`),
      ],
    );

    const [repaints, busy] = await withApp(full, ROW, async (running) => [
      await keystrokes(running),
      await duringImport(running, more),
    ]);
    const spread = (title, values) => [
      title,
      values.length,
      millis(median(values)),
      millis(Math.max(...values)),
    ];
    printTable(
      `The window with 10,000 entries (importing 1,000 more took ${millis(busy.ms)})`,
      ['', 'Samples', 'Median', 'Worst'],
      [
        spread('Keystroke in search to repaint', repaints),
        spread('Frame to frame during the import', busy.frames),
        spread('Reply from the main process during the import', busy.replies),
      ],
    );
  });
}
