import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { beforeAll, describe, expect, it } from 'vitest';
import { SANDBOX_ARGS } from '../../scripts/runtime/electron.mjs';
import { ELECTRON } from '../support/electron';
import { CLI, fixture, ROOT, scratchFolder } from '../support/paths';
import { describeWith, mustRun, run } from '../support/tools';
import { DESKTOP_TOOLS, eventually, startDesktop } from './desktop';

const PACKAGE = join(ROOT, 'scripts/package-unpacked.mjs');

describe.runIf(process.platform === 'linux')('on Linux', () => {
  describeWith([...DESKTOP_TOOLS, 'secret-tool'], 'the unpacked app', () => {
    let app;

    beforeAll(() => {
      const output = mkdtempSync(join(tmpdir(), 'keyfold-test-'));
      mustRun(process.execPath, [PACKAGE, `-c.directories.output=${output}`]);
      app = join(
        output,
        process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
        'keyfold-app',
      );
      return () => rmSync(output, { recursive: true, force: true });
    });

    it('runs only the code in its asar', async () => {
      const wire = await getCurrentFuseWire(app);
      const isOn = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === '1';
      const doors = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'];
      expect([...doors, 'OnlyLoadAppFromAsar'].filter(isOn)).toEqual(['OnlyLoadAppFromAsar']);
      expect(existsSync(join(app, '../resources/app'))).toBe(false);
    });

    it('refuses to be debugged', async () => {
      const { launch } = await startDesktop();
      const refused = launch(app, [...SANDBOX_ARGS, '--remote-debugging-port=0']);
      expect(await refused.closed).toEqual([1, null]);
      expect(refused.output).toContain('does not start with --remote-debugging-port');
    });

    it('checks the computer from its own runtime', async () => {
      const { launch } = await startDesktop();
      const doctor = launch(app, [...SANDBOX_ARGS, '--doctor', '--system-store'], {
        KEYFOLD_NSS_DB: scratchFolder(),
      });
      expect(await doctor.closed, doctor.output).toEqual([0, null]);
      expect(doctor.output).toContain(`Electron  ${ELECTRON.version}`);
      expect(doctor.output.match(/^passed/gm)).toHaveLength(5);
    });

    // No debugger can attach, so this presses keys and watches the library and the keyring.
    it('imports a file given at launch and one given later, through its workers and the keychain', async () => {
      const { env, launch, xdotool, findWindow } = await startDesktop();
      const keyfold = (...args) => mustRun(process.execPath, [CLI, ...args], { env }).text;
      const confirmUntil = (count) =>
        eventually(async () => {
          xdotool('windowfocus', await findWindow(), 'key', 'Return');
          expect(keyfold('list', '--json').match(/"hasKey":true/g)).toHaveLength(count);
        });
      const spaced = join(scratchFolder(), 'my clé.pfx');
      copyFileSync(fixture('cases/empty-password.pfx'), spaced);

      launch(app, [...SANDBOX_ARGS, spaced]);
      await confirmUntil(1);
      const second = launch(app, [...SANDBOX_ARGS, fixture('cases/ec-parameters.key')]);
      expect(await second.closed).toEqual([0, null]);
      await confirmUntil(2);

      const items = mustRun('secret-tool', ['search', 'service', 'Keyfold library key'], { env }).text;
      expect(items.match(/^label/gm)).toHaveLength(1);
      expect(keyfold('verify')).toContain('2 files: all sound');
    });
  });
});

it.runIf(ELECTRON.fallback)('builds no release from the fallback runtime', () => {
  const output = scratchFolder();
  // Should the refusal fail, electron-builder finds no tools to download.
  const env = { ...process.env, ELECTRON_BUILDER_BINARIES_MIRROR: `file://${output}/` };
  const args = [PACKAGE, '--linux', 'AppImage', `-c.directories.output=${output}`];
  const { status, text } = run(process.execPath, args, { env });
  expect(text).toContain('A release is never built from the fallback runtime');
  expect(status).toBe(1);
  expect(existsSync(join(output, 'linux-unpacked/keyfold-app'))).toBe(false);
});
