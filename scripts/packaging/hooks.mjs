// electron-builder calls these, whichever way it was started.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { getCurrentFuseWire } from '@electron/fuses';
import { Arch } from 'electron-builder';
import { ensurePackage } from '../setup/foreign-packages.mjs';

/** @typedef {import('electron-builder').AfterPackContext} Context */

/** How many of Electron's fuses electron-builder.yml has a decision on. */
const DECIDED_FUSES = 9;

/** @param {Context} context */
function usesFallback({ packager }) {
  const { electronDist } = packager.config;
  // An official Electron has a default_app.asar in this folder's place.
  if (
    typeof electronDist === 'string' &&
    existsSync(resolve(packager.projectDir, electronDist, 'resources/app'))
  ) {
    return true;
  }
  const manifest = readFileSync(join(packager.projectDir, 'node_modules/electron/package.json'), 'utf8');
  return parseInt(packager.info.framework.version) < parseInt(JSON.parse(manifest).version);
}

/**
 * npm installs koffi's binary only for the build machine's processor, and installers are built for two.
 * @param {Context} context
 */
function ensureKoffi({ arch, packager: { projectDir } }) {
  const name = `@koromix/koffi-win32-${Arch[arch]}`;
  const { packages } = JSON.parse(readFileSync(join(projectDir, 'package-lock.json'), 'utf8'));
  ensurePackage({ name, ...packages[`node_modules/${name}`] }, join(projectDir, 'node_modules', name));
}

/** @param {Context} context */
export function beforePack(context) {
  if (usesFallback(context) && context.targets.some(({ name }) => name !== 'dir')) {
    throw new Error(
      'A release is never built from the fallback runtime. Build it where Electron can be downloaded.',
    );
  }
  if (context.electronPlatformName === 'win32') ensureKoffi(context);
}

/** @param {Context} context */
export function afterExtract(context) {
  if (!usesFallback(context)) return;
  rmSync(join(context.appOutDir, 'resources/app'), { recursive: true, force: true });
  // Electron 25 has only the first seven fuses.
  delete context.packager.config.electronFuses?.grantFileProtocolExtraPrivileges;
}

/** @param {Context} context */
function requireWindowsBinaries({ appOutDir, arch }) {
  const unpacked = join(appOutDir, 'resources/app.asar.unpacked/node_modules');
  const missing = [
    `keytar/prebuilds/win32-${Arch[arch]}/keytar.node`,
    `@koromix/koffi-win32-${Arch[arch]}/win32_${Arch[arch]}/koffi.node`,
  ].find((path) => !existsSync(join(unpacked, path)));
  if (missing) throw new Error(`The app lacks ${missing}.`);
}

/** @param {Context} context */
export async function afterPack(context) {
  const { appOutDir, electronPlatformName, packager } = context;
  if (electronPlatformName === 'win32') requireWindowsBinaries(context);
  const name = packager.appInfo.productFilename;
  const file = { darwin: `${name}.app`, win32: `${name}.exe` }[electronPlatformName];
  const { version: _, ...fuses } = await getCurrentFuseWire(
    join(appOutDir, file ?? String(packager.config.linux?.executableName)),
  );
  if (Object.keys(fuses).length > DECIDED_FUSES) {
    throw new Error(
      'This Electron has a new fuse. Decide on it in electron-builder.yml, and count it in this file.',
    );
  }
}
