import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { describe, it } from 'vitest';
import { hasOpenSsl, wantedOpenSsl, withLineFeeds } from './openssl-version';

function isInstalled(tool) {
  if (isAbsolute(tool)) return existsSync(tool);
  if (tool === 'openssl') return hasOpenSsl();
  // Windows has an unrelated program of this name.
  if (process.platform === 'win32' && tool === 'certutil') return false;
  const file = process.platform === 'win32' ? `${tool}.exe` : tool;
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, file)));
}

/** A suite that needs outside programs (or files, by absolute path): skipped by name without them, a failure in CI. */
export function describeWith(tools, name, suite) {
  const missing = tools
    .filter((tool) => !isInstalled(tool))
    .map((tool) => (tool === 'openssl' ? wantedOpenSsl() : tool))
    .join(', ');
  if (!missing) return describe(name, suite);
  const title = `${name} (needs ${missing})`;
  if (process.env.CI === 'true') {
    return it(title, () => {
      throw new Error(`Not installed: ${missing}`);
    });
  }
  process.stderr.write(`Skipped: ${title}\n`);
  return it.skip(title);
}

/** Runs a program to its end. `stdout` is bytes; `text` and `stderr` are UTF-8. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { input: '', maxBuffer: 1 << 28, ...options });
  if (result.error && result.error.code !== 'EPIPE') throw result.error;
  const asText = (bytes) => (program === 'openssl' ? withLineFeeds(String(bytes)) : String(bytes));
  return {
    status: result.status,
    stdout: result.stdout,
    text: asText(result.stdout),
    stderr: asText(result.stderr),
  };
}

/** As `run`, but a status other than 0 throws. */
export function mustRun(program, args, options = {}) {
  const result = run(program, args, options);
  if (result.status !== 0) throw new Error(`${program} ${args.join(' ')}: ${result.stderr}${result.text}`);
  return result;
}
