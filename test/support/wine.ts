import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { windowsNode } from '../../scripts/setup/foreign-packages.mjs';
import { npm } from './npm';
import { ROOT } from './paths';
import { run } from './tools';

export const WINE_TOOLS = ['/usr/bin/wine', windowsNode()];

/** Packs the last build, and installs the tarball as npm on Windows would. */
function installCommand(folder, project) {
  const source = join(folder, 'source');
  cpSync(join(ROOT, 'out'), join(source, 'out'), { recursive: true });
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFileSync(join(source, 'package.json'), JSON.stringify(manifest));
  const tarball = join(source, npm(source, 'pack', '--silent').text.trim());
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  npm(project, 'install', '--os=win32', '--cpu=x64', '--ignore-scripts', tarball);
}

/** A new Wine prefix with Windows Node and the packed command in it. End it with `stop`. */
export async function startWindows() {
  const folder = mkdtempSync(join(tmpdir(), 'keyfold-wine-'));
  const drive = join(folder, 'prefix/drive_c');
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    LANG: 'C.UTF-8',
    WINEPREFIX: join(folder, 'prefix'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  };
  let runs = 0;

  /** Runs in C:\. Windows Node cannot open a Unix pipe, so its output goes through files. */
  function start(args, extra = {}) {
    const paths = ['out', 'err'].map((name) => join(folder, `${name}-${runs++}`));
    const files = paths.map((path) => openSync(path, 'w'));
    const child = spawn('wine', args, { cwd: drive, env: { ...env, ...extra }, stdio: ['ignore', ...files] });
    files.forEach(closeSync);
    const output = () => {
      const [text, stderr] = paths.map((path) => readFileSync(path, 'utf8'));
      return { text, stderr };
    };
    return { child, output, ended: once(child, 'exit').then(([status]) => ({ status, ...output() })) };
  }
  async function wine(...args) {
    const result = await start(args).ended;
    if (result.status !== 0) throw new Error(`wine ${args.join(' ')}: ${result.stderr}${result.text}`);
    return result;
  }
  function stop() {
    run('wineserver', ['-k'], { env });
    run('wineserver', ['-w'], { env });
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    mkdirSync(drive, { recursive: true });
    // Without -p, Wine shuts down and starts again between commands.
    run('wineserver', ['-p'], { env, stdio: 'ignore' });
    await wine('wineboot', '-i');
    await wine('winecfg', '-v', 'win10');
    installCommand(folder, join(drive, 'Prögram'));
  } catch (error) {
    stop();
    throw error;
  }

  return {
    /** C:\ as this system sees it. */
    drive,
    wine,
    stop,
    /** A key's values and subkeys as `reg query` prints them; empty if there is no such key. */
    registry: async (key) => {
      const { status, text } = await start(['reg', 'query', key, '/s']).ended;
      return status === 0 ? text : '';
    },
    /** The command on the library in `home`, or in the usual place. `fault` is for faults.cjs. */
    command(home = undefined, variables = {}) {
      const launch = (args, fault = undefined) => {
        const preload = fault ? ['--require', `Z:${join(import.meta.dirname, 'faults.cjs')}`] : [];
        const script = 'C:\\Prögram\\node_modules\\keyfold\\out\\main\\cli.js';
        const extra = { ...variables, KEYFOLD_HOME: home, KEYFOLD_TEST_FAULT: JSON.stringify(fault) };
        return start([windowsNode(), ...preload, script, ...args], extra);
      };
      return {
        start: launch,
        async must(...args) {
          const result = await launch(args).ended;
          if (result.status !== 0) throw new Error(`keyfold ${args[0]}: ${result.stderr}${result.text}`);
          return result;
        },
      };
    },
  };
}
