import { join } from 'node:path';
import { app } from 'electron';
import { chooseProfile, claimWindowsIdentity } from './desktop/app-identity';
import { isDoctorRun, runDoctor } from './desktop/doctor';
import { lockDown } from './desktop/hardening/lockdown';
import { disableNetworkStack, refusedSwitch } from './desktop/hardening/switches';
import { registerUiScheme } from './desktop/hardening/ui-scheme';
import { answerProxyQuestions, isProxyHelper } from './desktop/online/system-proxy';
import { launchData, OpenedFiles } from './desktop/opened-files';
import { startDesktop } from './desktop/start';

function main(): void {
  const refused = refusedSwitch();
  if (refused) {
    // @english
    process.stderr.write(`Keyfold does not start with --${refused}.\n`);
    return app.exit(1);
  }

  app.setName('Keyfold');
  claimWindowsIdentity();
  const profile = chooseProfile();
  const worker = join(__dirname, 'worker.js');
  lockDown();
  // Before the network is turned off, which would hide the system's proxy too.
  if (isProxyHelper()) return answerProxyQuestions(profile);
  disableNetworkStack();
  if (isDoctorRun()) return void runDoctor(worker);
  if (!app.requestSingleInstanceLock(launchData())) return app.exit();

  registerUiScheme();
  const openedFiles = new OpenedFiles();
  const paths = {
    profile,
    ui: join(__dirname, '../renderer'),
    preload: join(__dirname, '../preload/index.js'),
    worker,
  };
  app.once('ready', () => startDesktop(paths, openedFiles));
}

main();
