import { spawn } from 'node:child_process';

/** For `describeWith`. util-linux's `script` lends the pseudo-terminal; the BSD one of macOS takes other flags. */
export const TERMINAL_TOOLS = ['script', '/etc/os-release'];

export const CTRL_C = '\x03';

export const quoted = (word) => `'${word.replaceAll("'", String.raw`'\''`)}'`;

/**
 * Runs a line of sh on a terminal. `dialogue` is pairs of a question to wait for and the keys to type then.
 * Gives the exit status, and all that the terminal showed.
 */
export function onTerminal(line, dialogue, { cwd, env }: { cwd?: string; env?: object } = {}) {
  const child = spawn('script', ['--quiet', '--return', '--command', line, '/dev/null'], {
    cwd,
    env: { ...process.env, SHELL: '/bin/sh', TERM: 'xterm', ...env },
    timeout: 60_000,
  });
  const unanswered = [...dialogue];
  let screen = '';
  let answeredUpTo = 0;
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
    if (unanswered.length === 0 || !screen.includes(unanswered[0][0], answeredUpTo)) return;
    answeredUpTo = screen.length;
    child.stdin.write(unanswered.shift()[1]);
  });
  return new Promise<{ status: number | null; screen: string }>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      if (unanswered.length > 0) reject(new Error(`Never asked “${unanswered[0][0]}”:\n${screen}`));
      else resolve({ status, screen: screen.replaceAll('\r', '') });
    });
  });
}
