// Playwright's tests load this too, so it must not import vitest.
import { findElectron, SANDBOX_ARGS } from '../../scripts/runtime/electron.mjs';
import { ROOT } from '../../scripts/setup/project.mjs';

export { ROOT };

const found = findElectron(ROOT);
if (!found) throw new Error('There is no Electron to test on. Run: npm run setup');

/** `{ binary, version, fallback }` */
export const ELECTRON = found;

/** Options for Playwright's `_electron.launch` that start the built app with these arguments and extra variables. */
export function appLaunch(args = [], env = {}) {
  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = process.env;
  return {
    executablePath: ELECTRON.binary,
    args: [...SANDBOX_ARGS, ROOT, ...args],
    env: { ...inherited, ...env },
  };
}

// Loading extra authorities adds 100 ms to each start of Node, and no test needs them.
const QUICK_START = { NODE_EXTRA_CA_CERTS: '' };

/** The two Nodes that the built command must run on. Electron's has BoringSSL in place of OpenSSL. */
export const RUNTIMES = [
  { name: 'Node', program: process.execPath, env: QUICK_START },
  { name: 'Electron', program: ELECTRON.binary, env: { ...QUICK_START, ELECTRON_RUN_AS_NODE: '1' } },
];
