import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../../../support/paths';
import { run } from '../../../support/tools';
import { asIn30 } from './dialect';

/** OpenSSL needs these for RC2, RC4 and single DES. Keyfold takes them too, and needs nothing. */
export const LEGACY = '-provider default -provider legacy';

const NODE = { program: process.execPath, env: {} };
const OUTPUT_FILE = /^(out|privkey\.pem$)/;

/** Splits a line at its spaces, except inside double quotes, where \" is a quote. */
export function words(line) {
  return line
    .match(/"(?:\\"|[^"])*"|\S+/g)
    .map((word) => word.replace(/^"(.*)"$/s, '$1').replaceAll('\\"', '"'));
}

/** Runs command lines through OpenSSL and through Keyfold, in one folder. */
export class Bench {
  folder = '';
  runtime = NODE;

  on(runtime) {
    return Object.assign(Object.create(this), { runtime });
  }

  read(name) {
    return readFileSync(join(this.folder, name));
  }

  write(name, bytes) {
    writeFileSync(join(this.folder, name), bytes);
  }

  openssl(line, options = {}) {
    return this.start('openssl', asIn30(words(line)), options);
  }

  keyfold(line, options = {}) {
    const { program, env } = this.runtime;
    return this.start(program, [CLI, ...words(line)], { ...options, env: { ...env, ...options.env } });
  }

  must(line, options = {}, tool = 'openssl') {
    const result = this[tool](line, options);
    if (result.status !== 0) throw new Error(`${tool} ${line}\n${result.stderr}`);
    return result;
  }

  /** Removes what a command wrote, and returns it by name. Such files are called out*. */
  takeOutputs() {
    const names = readdirSync(this.folder).filter((name) => OUTPUT_FILE.test(name));
    const files = Object.fromEntries(names.map((name) => [name, this.read(name)]));
    for (const name of names) rmSync(join(this.folder, name));
    return files;
  }

  start(program, args, { env, ...options }) {
    const { SSL_CERT_FILE: _file, SSL_CERT_DIR: _folder, ...inherited } = process.env;
    return run(program, args, { cwd: this.folder, env: { ...inherited, ...env }, ...options });
  }
}
