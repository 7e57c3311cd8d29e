import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron, type ElectronApplication, type Locator, type Page } from '@playwright/test';
import { NO_KEYRING, startKeyring, type Keyring } from '../../../scripts/session/keyring.mjs';
import { appLaunch, ROOT, RUNTIMES } from '../../support/electron';
import { formWith } from '../../support/forms';

const ENTRY = join(ROOT, 'test/e2e/support/entry');

export const casePath = (name: string) => join(ROOT, 'test/fixtures/cases', name);

/** The built app in real Electron, on a library, a profile and (on Linux) a keyring of its own. */
export class Keyfold {
  /** Scratch space, removed by `dispose`. */
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'keyfold-e2e-')));
  home = join(this.folder, 'library');
  electron!: ElectronApplication;
  page!: Page;
  keyring: Keyring | undefined;
  /** Uncaught errors in either process, and violations of the content security policy. */
  readonly faults: string[] = [];
  /** All that the app wrote to its standard output and error. */
  log = '';
  private running = false;
  private pid = 0;
  /** Chromium's own folder. Outside Linux it cannot be moved into the scratch space. */
  profile = '';

  constructor(private readonly options = { keychain: true }) {}

  /** The variables under which a program uses this library. */
  async environment(): Promise<Record<string, string>> {
    if (this.options.keychain && process.platform === 'linux') this.keyring ??= await startKeyring();
    const folders = {
      XDG_CONFIG_HOME: join(this.folder, 'config'),
      KEYFOLD_NSS_DB: join(this.folder, 'nss'),
    };
    for (const folder of Object.values(folders)) mkdirSync(folder, { recursive: true });
    const keychain = this.options.keychain ? this.keyring?.env : NO_KEYRING;
    return { ...folders, ...keychain, KEYFOLD_HOME: this.home };
  }

  async launchOptions(files: string[] = [], env = {}) {
    const launch = appLaunch(files, { ...(await this.environment()), TEST_SYSTEM_LANGUAGE: 'en-US', ...env });
    return { ...launch, args: launch.args.map((argument) => (argument === ROOT ? ENTRY : argument)) };
  }

  async start({ files = [] as string[], env = {} } = {}) {
    const launch = await this.launchOptions(files, env);
    this.electron = await _electron.launch({ ...launch, colorScheme: null, timeout: 120_000 });
    this.running = true;
    const child = this.electron.process();
    child.once('exit', () => (this.running = false));
    for (const stream of [child.stdout!, child.stderr!]) {
      stream.on('data', (data) => {
        this.log += data;
        if (String(data).includes('Uncaught in main')) this.faults.push(String(data));
      });
    }
    this.page = await this.electron.firstWindow({ timeout: 120_000 });
    this.page.on('pageerror', (error) => this.faults.push(error.stack ?? error.message));
    this.page.on('console', (message) => {
      if (/Content Security Policy|Trusted(HTML|Script|Type)/.test(message.text()))
        this.faults.push(message.text());
    });
    [this.pid, this.profile] = await this.inMain(({ electron }) => [
      process.pid,
      electron.app.getPath('userData'),
    ]);
    await this.page.waitForURL('keyfold://app/**');
    return this;
  }

  async quit() {
    if (!this.running) return;
    // Playwright's own `close` cannot reach `app` on the fallback runtime.
    await this.end(() => this.inMain(({ electron }) => electron.app.quit()).catch(() => {}));
  }

  /** As a power cut would, but for the disk's cache. */
  async kill() {
    await this.end(() => process.kill(this.pid, 'SIGKILL'));
  }

  private async end(cause: () => unknown) {
    await Promise.all([once(this.electron.process(), 'exit'), cause()]);
  }

  async restart(options = {}) {
    await this.quit();
    return this.start(options);
  }

  async dispose() {
    await this.quit();
    await this.keyring?.stop();
    for (const folder of [this.folder, this.profile])
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Runs a function in the main process. It gets the probe of entry/index.cjs, whose `electron` is the module. */
  inMain<T>(work: (probe: any, argument: any) => T, argument?: unknown): Promise<Awaited<T>> {
    // The inspector can break in anywhere, so the work gets a turn of its own, and what it sets off gets one too.
    const turn = 'await new Promise(setImmediate)';
    const call = `await (${work})(globalThis.probe, ${JSON.stringify(argument)})`;
    return this.electron.evaluate(
      `(async () => { ${turn}; const result = ${call}; ${turn}; return result; })()`,
    );
  }

  /** The coded result of a request through the real bridge. */
  invoke(channel: string, request?: unknown): Promise<any> {
    return this.page.evaluate(
      ([name, body]) => (window as any).keyfold.invoke(name, body),
      [channel, request],
    );
  }

  /** As `invoke`, but gives the value or throws. */
  async call(channel: string, request?: unknown): Promise<any> {
    const result = await this.invoke(channel, request);
    if (!result.ok) throw new Error(`${channel}: ${result.error.code}: ${result.error.message}`);
    return result.value;
  }

  async rows(): Promise<any[]> {
    return JSON.parse(await this.call('entries:list', { since: null })).changed;
  }

  /** Imports without the window's dialogs, and gives the report. */
  async importFiles(paths: string[], password?: string, { remember = true, tags = [] as string[] } = {}) {
    await this.willOpen(...paths);
    const { batchId } = await this.call('import:pick', { folders: false });
    const report = await this.call('import:run', { batchId, password, remember, tryRemembered: false, tags });
    await this.call('import:close', { batchId });
    return report;
  }

  /** Makes a self-signed identity and gives its id. */
  async createIdentity(commonName: string, days = 365): Promise<string> {
    return (await this.call('create:certificate', { form: formWith({ commonName, days }) })).id;
  }

  /** Answers the next native dialog that picks files or a folder. */
  async willOpen(...paths: string[]) {
    await this.inMain(({ answers }, answer) => answers.open.push(answer), paths);
  }

  async willSave(path: string) {
    await this.inMain(({ answers }, answer) => answers.save.push(answer), path);
  }

  /** Answers the page's next request on this channel in the main process's place. */
  async willReply(channel: string, value: unknown) {
    await this.inMain(({ replies }, [name, reply]) => void replies.set(name, reply), [channel, value]);
  }

  /** The options of each native dialog so far, with its `kind`: open, save or message. */
  dialogs(): Promise<any[]> {
    return this.inMain(({ dialogs }) => dialogs);
  }

  /** Every IPC reply and event so far, if the app was started with `TEST_RECORD_IPC`. */
  traffic(): Promise<{ route: string; name: string; payload: any }[]> {
    return this.inMain(({ traffic }) => traffic);
  }

  /** Chooses a command in the menu bar. */
  async menu(command: string) {
    await this.inMain(
      ({ electron }, id) => electron.Menu.getApplicationMenu().getMenuItemById(id).click(),
      command,
    );
  }

  clipboard(): Promise<string> {
    return this.inMain(({ electron }) => electron.clipboard.readText());
  }

  async setClipboard(text: string) {
    await this.inMain(({ electron }, value) => electron.clipboard.writeText(value), text);
  }

  /** Moves the main process's clock forward. */
  async advanceClock(milliseconds: number) {
    await this.inMain(({ advanceClock }, amount) => advanceClock(amount), milliseconds);
  }

  /** Drags files from outside the app and lets go of them, by default in the middle of the window. */
  async drop(files: string[], target: Locator = this.page.locator('html')) {
    const box = (await target.boundingBox())!;
    const where = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      const data = { items: [], files, dragOperationsMask: 1 };
      await session.send('Input.dispatchDragEvent', { type, ...where, data });
    }
    await session.detach();
  }

  /** Sets the size of the page. */
  async resize(width: number, height: number) {
    await this.inMain(
      ({ electron }, size) => electron.BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height],
    );
  }

  async theme(name: 'light' | 'dark') {
    await this.inMain(({ electron }, source) => (electron.nativeTheme.themeSource = source), name);
    await this.page.emulateMedia({ colorScheme: name });
  }

  /** Runs the built command on the same library. */
  async cli(
    args: string[],
    variables = {},
  ): Promise<{ status: number | null; text: string; stderr: string }> {
    // macOS prompts before it gives one program the keychain item that another has made.
    const { program, env } = RUNTIMES[process.platform === 'darwin' ? 1 : 0];
    const options = {
      env: { ...process.env, ...env, ...(await this.environment()), ...variables },
      maxBuffer: 1 << 28,
    };
    return new Promise((resolve) => {
      const child = execFile(program, [join(ROOT, 'out/main/cli.js'), ...args], options, (_, text, stderr) =>
        resolve({ status: child.exitCode, text, stderr }),
      );
      child.stdin!.end();
    });
  }
}
