import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mustRun, say } from '../runtime/programs.mjs';

export const TO_RUN = [
  'libgtk-3-0',
  'libnss3',
  'libasound2',
  'libgbm1',
  'libsecret-1-0',
  'libnss3-tools',
  'fonts-inter',
];

export const TO_TEST = [
  ...TO_RUN,
  // A private desktop.
  ...[
    'xvfb',
    'xauth',
    'dbus-x11',
    'gnome-keyring',
    'libsecret-tools',
    'xdotool',
    'fonts-noto-cjk',
    'fonts-noto-core',
  ],
  // Programs that judge what Keyfold reads and writes.
  ...['openssl', 'default-jdk-headless', 'libbcprov-java', 'gnutls-bin', 'age', 'python3', 'git'],
  // A server that asks for client certificates.
  'nginx-light',
  // Windows' headers, its installer's compiler, and Wine to run Windows Node.
  ...['mingw-w64-common', 'nsis', ...(process.arch === 'x64' ? ['wine', 'wine64'] : [])],
];

/**
 * A package counts by any name that it provides: Debian 13 and Ubuntu 24.04 renamed many libraries.
 * @param {string[]} names
 */
function missingPackages(names) {
  const format = '${db:Status-Status} ${Package} ${Provides}\\n';
  const { stdout } = spawnSync('dpkg-query', ['--show', '--showformat', format], { encoding: 'utf8' });
  const rows = stdout.split('\n').filter((row) => row.startsWith('installed '));
  const present = new Set(rows.flatMap((row) => row.split(/[ ,]+/)));
  // Any JDK will do.
  if (present.has('java-sdk-headless')) present.add('default-jdk-headless');
  return names.filter((name) => !present.has(name));
}

/**
 * apt cannot choose among the packages that provide the old name of this one.
 * @param {string} name
 */
function currentName(name) {
  const isRenamed =
    name === 'libasound2' && spawnSync('apt-cache', ['show', 'libasound2t64']).stdout.length > 0;
  return isRenamed ? 'libasound2t64' : name;
}

/**
 * As root on Debian, installs what is missing. Anyone else is given the command to run.
 * @param {string[]} names
 */
export function ensureSystemPackages(names) {
  if (!existsSync('/etc/debian_version')) return;
  const missing = missingPackages(names);
  if (missing.length === 0) return;
  const install = () => ['install', '--yes', '--no-install-recommends', ...missing.map(currentName)];
  if (process.getuid?.() !== 0) {
    say(`Some system packages are missing. To install them:\n  sudo apt-get ${install().join(' ')}`);
    return;
  }
  say(`Installing system packages: ${missing.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  mustRun('apt-get', ['-qq', 'update'], { env });
  mustRun('apt-get', ['-qq', ...install()], { env, stdio: ['ignore', 'ignore', 'inherit'] });
}
