import { spawnSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { REQUEST_SCHEMAS } from '../../../main/desktop/ipc/schemas';
import { ROOT } from '../../support/electron';
import { casePath, expect, test } from '../support';

const PAGE = 'keyfold://app/index.html';
const PRELOAD = join(ROOT, 'out/preload/index.js');

/** A server of the test's own that counts connections and datagrams. */
async function listenOnLoopback() {
  const seen = { contacts: 0 };
  const server = createServer((_, response) => response.end('reached')).listen(0, '127.0.0.1');
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await Promise.all([once(server, 'listening'), once(socket, 'listening')]);
  server.on('connection', () => seen.contacts++);
  socket.on('message', () => seen.contacts++);
  const host = `127.0.0.1:${(server.address() as any).port}`;
  const close = () => [server.close().closeAllConnections(), socket.close()];
  return { seen, host, url: `http://${host}/`, udpHost: `127.0.0.1:${socket.address().port}`, close };
}

/** Opens a second window, which has the preload but not the page's policy unless it loads the page. */
async function openOtherWindow(app, url) {
  const opened = app.electron.waitForEvent('window');
  await app.inMain(
    ({ electron }, [address, preload]) =>
      new electron.BrowserWindow({ webPreferences: { preload } }).loadURL(address),
    [url, PRELOAD],
  );
  return opened;
}

let loopback;
test.beforeEach(async () => (loopback = await listenOnLoopback()));
test.afterEach(() => loopback.close());

test('the page has the bridge and nothing of Node or Electron', async ({ app }) => {
  const globals = await app.page.evaluate(() => ({
    node: ['require', 'process', 'Buffer', 'module', 'ipcRenderer'].filter((name) => name in window),
    bridge: Object.keys((window as any).keyfold).sort(),
    webview: 'loadURL' in document.createElement('webview'),
  }));
  expect(globals).toEqual({
    node: [],
    bridge: ['assembleDropped', 'importDropped', 'invoke', 'on'],
    webview: false,
  });
  const settings = await app.inMain(({ electron }) => {
    const [contents] = electron.webContents.getAllWebContents();
    return { ...contents.getLastWebPreferences(), spellcheck: contents.session.isSpellCheckerEnabled() };
  });
  expect(settings).toMatchObject({ sandbox: true, contextIsolation: true, spellcheck: false });
});

test('inline scripts, markup from strings and injected style sheets are blocked; style bindings work', async ({
  app,
}) => {
  const outcome = await app.page.evaluate(() => {
    const throws = (work) => {
      try {
        work();
        return false;
      } catch {
        return true;
      }
    };
    const script = document.createElement('script');
    const sheet = document.createElement('style');
    const box = document.createElement('div');
    script.appendChild(document.createTextNode('window.ran = true'));
    sheet.append('div { order: 7 }');
    box.setAttribute('style', 'width: 11px');
    box.style.height = '13px';
    document.body.append(script, sheet, box);
    const { order, width, height } = getComputedStyle(box);
    return {
      ran: 'ran' in window,
      markupRefused: throws(() => (box.innerHTML = '<b>x</b>')),
      order,
      width,
      height,
    };
  });
  expect(outcome).toEqual({ ran: false, markupRefused: true, order: '0', width: '11px', height: '13px' });
  await expect.poll(() => app.faults.length).toBeGreaterThanOrEqual(3);
  app.faults.length = 0;
});

test('navigation, new windows and permissions are denied', async ({ app }) => {
  const outcome = await app.page.evaluate(
    async (url) => ({
      popUp: window.open(url),
      blankPopUp: window.open(),
      notification: await Notification.requestPermission(),
      clipboard: await navigator.clipboard.readText().catch((error) => error.name),
    }),
    loopback.url,
  );
  expect(outcome).toEqual({
    popUp: null,
    blankPopUp: null,
    notification: 'denied',
    clipboard: 'NotAllowedError',
  });

  // The second address passes the request filter, so only the ban on navigation can stop it.
  for (const url of [loopback.url, `${PAGE}?again`]) {
    const after = await app.inMain(async ({ electron }, address) => {
      const [contents] = electron.webContents.getAllWebContents();
      const stopped = new Promise((resolve) => contents.once('did-stop-loading', resolve));
      await contents.executeJavaScript(`window.samePage = true; location.href = ${JSON.stringify(address)}`);
      await stopped;
      return [contents.getURL(), await contents.executeJavaScript('window.samePage')];
    }, url);
    expect(after).toEqual([PAGE, true]);
  }
  expect([app.electron.windows().length, loopback.seen.contacts]).toEqual([1, 0]);
});

test('nothing reaches a server on loopback, with or without the page’s policy', async ({ app }) => {
  const tryEverything = async ({ host, url, udpHost }) => {
    const ended = (target) =>
      new Promise((resolve) => (target.onerror = target.onload = target.onopen = resolve));
    const iceServers = [
      { urls: `stun:${udpHost}` },
      { urls: `turn:${host}?transport=tcp`, username: 'a', credential: 'b' },
    ];
    const peer = new RTCPeerConnection({ iceServers });
    const gathered = new Promise(
      (resolve) => (peer.onicecandidate = ({ candidate }) => candidate || resolve(0)),
    );
    peer.createDataChannel('');
    await peer.setLocalDescription();
    document.head.append(Object.assign(document.createElement('link'), { rel: 'preconnect', href: url }));
    await Promise.allSettled([
      fetch(url, { mode: 'no-cors' }),
      ended(Object.assign(new Image(), { src: url })),
      ended(new WebSocket(`ws://${host}`)),
      Promise.race([gathered, new Promise((resolve) => setTimeout(resolve, 1000))]),
    ]);
  };
  const addresses = { host: loopback.host, url: loopback.url, udpHost: loopback.udpHost };
  await app.page.evaluate(tryEverything, addresses);
  await (await openOtherWindow(app, 'about:blank')).evaluate(tryEverything, addresses);
  const fetchFromMain = () =>
    app.inMain(({ electron }, url) => electron.net.fetch(url).catch((error) => error.message), loopback.url);
  expect(await fetchFromMain()).toContain('ERR_BLOCKED_BY_CLIENT');

  // With the request filter gone, the resolver still refuses.
  await app.inMain(({ electron }) => electron.session.defaultSession.webRequest.onBeforeRequest(null));
  expect(await fetchFromMain()).toContain('ERR_NAME_NOT_RESOLVED');
  expect(loopback.seen.contacts).toBe(0);

  // The control: the server does notice a client that Chromium has no say over.
  await app.inMain((_, url) => fetch(url).then((response) => response.text()), loopback.url);
  expect(loopback.seen.contacts).toBe(1);
  app.faults.length = 0;
});

test('only the UI’s own files are served', async ({ app }) => {
  const get = (url) =>
    app.inMain(
      ({ electron }, address) =>
        electron.net.fetch(address).then(
          (response) => response.text(),
          () => '',
        ),
      url,
    );
  expect(await get(PAGE)).toBe(readFileSync(join(ROOT, 'out/renderer/index.html'), 'utf8'));
  for (const url of [
    'keyfold://app/../main/index.js',
    'keyfold://app/..%2fmain%2findex.js',
    'keyfold://app/%2e%2e/main/index.js',
    'keyfold://app/..%5cmain%5cindex.js',
    'keyfold://app/assets/..%2f..%2fmain/index.js',
    `keyfold://app/${pathToFileURL(PRELOAD).pathname}`,
    'keyfold://other/index.html',
    pathToFileURL(PRELOAD).href,
  ]) {
    expect(await get(url), url).toBe('');
  }
});

test('a request from another sender is refused', async ({ app }) => {
  const change = () => (window as any).keyfold.invoke('settings:set', { warningDays: 3 });
  const refused = { ok: false, error: { code: 'invalid', message: expect.stringContaining('own window') } };
  expect(await (await openOtherWindow(app, PAGE)).evaluate(change)).toEqual(refused);
  await app.page.goto('about:blank');
  expect(await app.page.evaluate(change)).toEqual(refused);
  await app.page.goto(PAGE);
  expect((await app.call('settings:get')).warningDays).not.toBe(3);
  expect((await app.page.evaluate(change)).ok).toBe(true);
});

test('malformed arguments are refused on every channel, without being quoted', async ({ app }) => {
  const calls: [string, unknown][] = [
    ...Object.keys(REQUEST_SCHEMAS).flatMap((channel) =>
      [null, 'hunter2', { hunter2: true }].map((request): [string, unknown] => [channel, request]),
    ),
    ['library:unlock', { secret: ['hunter2'] }],
    ['settings:set', { warningDays: 'hunter2' }],
    ['entries:edit', { ids: ['a'], edit: { hunter2: 1 } }],
    ['secret:copy', { kind: 'hunter2' }],
    ['constructor', undefined],
    ['import', { paths: [casePath('modern.p12')] }],
  ];
  for (const [channel, request] of calls) {
    const { error } = await app.invoke(channel, request);
    expect(error, channel).toEqual({
      code: 'invalid',
      message: expect.stringMatching(/malformed|no such request/),
    });
    expect(error.message).not.toContain('hunter2');
  }
});

test('the page cannot name a file, but a dropped one comes through', async ({ app }) => {
  const path = casePath('modern.p12');
  const forged = await app.page.evaluate((named) => {
    const madeUp = Object.defineProperty(new File([], 'modern.p12'), 'path', { value: named });
    const attempts = [{ path: named }, named, madeUp].map((file) =>
      (window as any).keyfold.importDropped([file]),
    );
    return Promise.all(attempts.map((attempt) => attempt.then(({ ok }) => ok).catch(() => false)));
  }, path);
  expect(forged).toEqual([false, false, false]);

  await app.page.evaluate(() => {
    const page = window as any;
    const onDrop = (event) => (page.dropped = page.keyfold.importDropped([...event.dataTransfer.files]));
    addEventListener('dragover', (event) => event.preventDefault(), true);
    addEventListener('drop', onDrop, true);
  });
  await app.drop([path]);
  await expect
    .poll(() => app.page.evaluate(() => (window as any).dropped))
    .toMatchObject({ ok: true, value: { report: { items: [{ name: 'modern.p12' }] } } });
});

test('a release refuses debugging switches and has no developer tools', async ({ keyfold: app }) => {
  const { executablePath, args, env } = await app.launchOptions([], { TEST_AS_RELEASE: '1' });
  for (const option of ['--remote-debugging-port=0', '--remote-debugging-pipe']) {
    const { status, stderr } = spawnSync(executablePath, [...args, option], { env, timeout: 60_000 });
    expect([status, String(stderr)]).toEqual([1, expect.stringContaining('Keyfold does not start with')]);
    expect(String(stderr)).not.toContain('DevTools listening');
  }

  const devToolsOpen = () =>
    app.inMain(({ electron }) => {
      const [contents] = electron.webContents.getAllWebContents();
      // Given a host, the tools start to load into it at once, so there is nothing to wait for.
      const host = new electron.BrowserWindow({ show: false }).webContents;
      contents.setDevToolsWebContents(host);
      contents.openDevTools({ mode: 'detach' });
      return host.isLoading();
    });
  await app.start({ env: { TEST_AS_RELEASE: 'attached' } });
  expect(await devToolsOpen()).toBe(false);
  await app.restart();
  expect(await devToolsOpen()).toBe(true);
});
