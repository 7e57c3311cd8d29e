// Starts the built app unchanged, after standing in for the native surfaces that no test can click.
const fs = require('node:fs');
const electron = require('electron');

const { app, dialog, ipcMain, Menu, Notification, shell } = electron;

const probe = {
  electron,
  /** What the user will answer, in order. With no answer left, they cancel. */
  answers: { open: [], save: [] },
  dialogs: [],
  /** A dialog stays open until this function's promise resolves. */
  whileDialogIsOpen: undefined,
  menus: [],
  notifications: [],
  /** Addresses that were handed to the browser or the mail program. */
  opened: [],
  /** By channel, what the next request gets without being run. */
  replies: new Map(),
  tray: undefined,
  shownInFolder: [],
  traffic: process.env.TEST_RECORD_IPC ? [] : null,
  workers: new Set(),
};
globalThis.probe = probe;

function standIn(kind, reply) {
  return async (...args) => {
    probe.dialogs.push({ kind, ...args.at(-1) });
    await probe.whileDialogIsOpen?.(args.at(-1));
    return reply();
  };
}

dialog.showOpenDialog = standIn('open', () => {
  const filePaths = probe.answers.open.shift();
  return { canceled: !filePaths, filePaths: filePaths ?? [] };
});
dialog.showSaveDialog = standIn('save', () => {
  const filePath = probe.answers.save.shift();
  return { canceled: !filePath, filePath: filePath ?? '' };
});
dialog.showMessageBox = standIn('message', () => ({ response: 0 }));

shell.showItemInFolder = (path) => probe.shownInFolder.push(path);

electron.shell.openExternal = async (address) => void probe.opened.push(address);

const { setContextMenu } = electron.Tray.prototype;
electron.Tray.prototype.setContextMenu = function (menu) {
  probe.tray = { icon: this, menu };
  setContextMenu.call(this, menu);
};

Menu.prototype.popup = function () {
  probe.menus.push(this.items.map(({ role }) => role));
};

Notification.isSupported = () => true;
Notification.prototype.show = function () {
  probe.notifications.push(this);
};

const handle = ipcMain.handle.bind(ipcMain);
ipcMain.handle = (route, listener) =>
  handle(route, async (event, name, request) => {
    const value = probe.replies.get(name);
    const reply = probe.replies.delete(name) ? { ok: true, value } : await listener(event, name, request);
    probe.traffic?.push({ route, name, payload: reply });
    return reply;
  });

app.on('web-contents-created', (_event, contents) => {
  const send = contents.send.bind(contents);
  contents.send = (name, payload) => {
    probe.traffic?.push({ route: 'event', name, payload });
    send(name, payload);
  };
});

process.on('worker', (worker) => {
  probe.workers.add(worker);
  worker.once('exit', () => probe.workers.delete(worker));
  // Counted as gone when it is told to end, so that no test has to wait and race the pool's idle timer.
  const terminate = worker.terminate.bind(worker);
  worker.terminate = () => {
    probe.workers.delete(worker);
    return terminate();
  };
});

const { TEST_SYSTEM_LANGUAGE, TEST_CATALOG } = process.env;
if (TEST_SYSTEM_LANGUAGE) {
  app.getPreferredSystemLanguages = () => [TEST_SYSTEM_LANGUAGE];
  app.getSystemLocale = () => TEST_SYSTEM_LANGUAGE;
}
if (TEST_CATALOG) {
  const { readFileSync } = fs;
  fs.readFileSync = (path, ...rest) =>
    readFileSync(/locales.\w+\.json$/.test(path) ? TEST_CATALOG : path, ...rest);
}

// Electron would show a message box and wait.
process.on('uncaughtException', (error) => console.error(`Uncaught in main: ${error.stack}`));
process.on('unhandledRejection', (error) => console.error(`Uncaught in main: ${error?.stack}`));

probe.advanceClock = require('./clock.cjs').installClock(Number(process.env.TEST_CLOCK_AHEAD ?? 0));

// `attached` also hides Playwright's own debugging switches, which a release would refuse.
if (process.env.TEST_AS_RELEASE) {
  Object.defineProperty(app, 'isPackaged', { value: true });
  process.defaultApp = false;
  process.argv = process.argv.filter((argument) => argument !== __dirname);
  if (process.env.TEST_AS_RELEASE === 'attached') app.commandLine.hasSwitch = () => false;
}

app.setVersion(require('../../../../package.json').version);
require('../../../../out/main/index.js');
