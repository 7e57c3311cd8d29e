import { getElectron, SANDBOX_ARGS } from './electron.mjs';
import { runInForeground, SetupError } from './programs.mjs';

/** @param {string} command How this user reaches the command line. */
export function requireDisplay(command) {
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return;
  throw new SetupError(
    `There is no display to open a window on. The command line needs none: ${command} --help`,
  );
}

/**
 * Opens the built app, and gives its exit status once it quits.
 * @param {string} root
 * @param {string[]} args
 */
export function openWindow(root, args) {
  const { binary } = getElectron(root);
  // Editors built on Electron leave ELECTRON_RUN_AS_NODE set in their terminals.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  return runInForeground(binary, [...SANDBOX_ARGS, root, ...args], { env });
}
