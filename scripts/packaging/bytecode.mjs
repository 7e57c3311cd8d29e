import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../runtime/remove-tree.mjs';

/**
 * Has the built command open an ordinary PFX and keep the bytecode: see main/cli/code-cache.ts.
 * @param {string} cli
 */
export function recordBytecode(cli) {
  const cwd = mkdtempSync(join(tmpdir(), 'keyfold-build-'));
  /** @type {(line: string, env?: object) => unknown} */
  const keyfold = (line, env) =>
    execFileSync(process.execPath, [cli, ...line.split(' ')], {
      cwd,
      env: { ...process.env, ...env },
      stdio: 'pipe',
    });
  try {
    keyfold('req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem -subj /CN=sample');
    keyfold('pkcs12 -export -inkey key.pem -in certificate.pem -out sample.pfx -passout pass:sample');
    keyfold('inspect sample.pfx --json --passin pass:sample', { KEYFOLD_RECORD_BYTECODE: '1' });
  } finally {
    removeTree(cwd);
  }
}
