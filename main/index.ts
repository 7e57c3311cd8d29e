import { join } from 'node:path';
import { app } from 'electron';
import { chooseProfile, claimWindowsIdentity } from './desktop/app-identity';
import { lockDown } from './desktop/hardening/lockdown';
import { disableNetworkStack, refusedSwitch } from './desktop/hardening/switches';
import { registerUiScheme } from './desktop/hardening/ui-scheme';
import { launchData, OpenedFiles } from './desktop/opened-files';
import { startDesktop } from './desktop/start';

function main(): void {
  const refused = refusedSwitch();
  if (refused) {
    process.stderr.write(`Keyfold does not start with --${refused}.\n`);
    return app.exit(1);
  }

  app.setName('Keyfold');
  claimWindowsIdentity();
  const profile = chooseProfile();
  if (!app.requestSingleInstanceLock(launchData())) return app.exit();

  disableNetworkStack();
  registerUiScheme();
  lockDown();
  const openedFiles = new OpenedFiles();
  const paths = {
    profile,
    ui: join(__dirname, '../renderer'),
    preload: join(__dirname, '../preload/index.js'),
    worker: join(__dirname, 'worker.js'),
  };
  app.once('ready', () => startDesktop(paths, openedFiles));
}

main();
