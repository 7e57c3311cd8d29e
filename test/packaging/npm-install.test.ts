import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { npmCommand } from '../../scripts/runtime/programs.mjs';
import { ELECTRON } from '../support/electron';
import { npm } from '../support/npm';
import { fixture, ROOT, scratchFolder } from '../support/paths';
import { describeWith, mustRun, run } from '../support/tools';
import { DESKTOP_TOOLS, startDesktop } from './desktop';

const NOT_SOURCE = /^(\.git|\.cache|node_modules|out|dist|test|test-results)$/;
const TIME_LIMIT = 600_000;

/** The working tree with nothing built, so that the package's own scripts have to build it. */
function copyOfSource() {
  const folder = join(scratchFolder(), 'keyfold');
  cpSync(ROOT, folder, { recursive: true, filter: (path) => !NOT_SOURCE.test(relative(ROOT, path)) });
  return folder;
}

function packedTarball() {
  const source = copyOfSource();
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
  npm(source, 'pack');
  return join(
    source,
    readdirSync(source).find((name) => name.endsWith('.tgz')),
  );
}

function gitUrl() {
  const cwd = copyOfSource();
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Test']]) {
    mustRun('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd });
  }
  return `git+${pathToFileURL(cwd)}`;
}

/** Installs the package in a new project, checks that its command works, and gives that command's path. */
function installAndUse(spec) {
  const project = join(scratchFolder(), 'my project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  npm(project, 'install', spec);
  const packages = readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
  expect(packages).toEqual(['@koromix', 'keyfold', 'keytar', 'koffi', 'node-addon-api']);
  expect(existsSync(join(project, 'node_modules/keyfold/out/main/THIRD-PARTY-LICENSES.md'))).toBe(true);

  const args = [
    'exec',
    '--offline',
    '--',
    'keyfold',
    'inspect',
    '--json',
    fixture('cases/empty-password.pfx'),
  ];
  expect(JSON.parse(mustRun(...npmCommand(args), { cwd: project }).text).keys).toHaveLength(1);
  return join(project, 'node_modules/.bin/keyfold');
}

describeWith(['git'], 'npm install of a git URL', () => {
  it('gives a working command', () => void installAndUse(gitUrl()), TIME_LIMIT);
});

describe('npm install of the tarball', { timeout: TIME_LIMIT }, () => {
  if (process.platform !== 'linux')
    return void it('gives a working command', () => void installAndUse(packedTarball()));

  describeWith(DESKTOP_TOOLS, 'on a desktop', () => {
    it('gives a command that reaches the keychain and opens the window', async () => {
      const keyfold = installAndUse(packedTarball());
      const { env, launch, findWindow } = await startDesktop();
      mustRun(keyfold, ['import', fixture('cases/empty-password.pfx')], { env });
      expect(mustRun(keyfold, ['verify'], { env }).text).toContain('1 file');

      const headless = run(keyfold, ['app'], { env: { ...env, DISPLAY: undefined } });
      expect(headless).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/no display.*keyfold --help/),
      });

      const runtime = ELECTRON.fallback ? 'fallback' : 'official';
      const app = launch(keyfold, ['app'], { KEYFOLD_ELECTRON: runtime });
      await findWindow();
      await expect.poll(() => app.output).toContain(`Using the ${runtime}`);
    });
  });
});
