import { execFile, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { NO_KEYRING } from '../../../scripts/session/keyring.mjs';
import { jsonLines } from '../../support/command';
import { listen, NO_PROXIES } from '../../support/online';
import { CLI } from '../../support/paths';

/** A folder and the programs started in it, which last for the calling suite. */
export function workshop() {
  const folder = mkdtempSync(join(tmpdir(), 'keyfold-online-'));
  const stops = [];
  afterAll(() => {
    for (const stop of stops) stop();
    rmSync(folder, { recursive: true, force: true });
  });
  return {
    folder,
    atEnd: (stop) => stops.push(stop),
    write(name, contents) {
      writeFileSync(join(folder, name), contents);
      return join(folder, name);
    },
    /** Resolves to the match once the program has printed `ready`. */
    start: (program, args, ready) =>
      new Promise((resolve, reject) => {
        const child = spawn(program, args, { cwd: folder });
        stops.push(() => child.kill());
        let output = '';
        const hear = (data) => ready.test((output += data)) && resolve(ready.exec(output));
        for (const stream of [child.stdout, child.stderr]) stream.on('data', hear);
        child.on('exit', () => reject(new Error(`${program} ended: ${output}`)));
      }),
  };
}

export async function freePort() {
  const { port, close } = await listen(createServer());
  close();
  return port;
}

/** The built command on one of the runtimes. It does not block, since this process is its server. */
export function commandOn({ program, env }, home) {
  return (args, extra = {}) =>
    new Promise((resolve) => {
      const options = {
        env: { ...process.env, ...NO_KEYRING, ...NO_PROXIES, ...env, KEYFOLD_HOME: home, ...extra },
      };
      const child = execFile(program, [CLI, ...args], options, (_, text, stderr) =>
        resolve({
          status: child.exitCode,
          text,
          stderr,
          records: args.includes('--json') ? jsonLines(text) : [],
        }),
      );
      child.stdin.end();
    });
}
