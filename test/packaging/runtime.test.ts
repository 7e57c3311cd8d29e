import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { getElectron } from '../../scripts/runtime/electron.mjs';
import { FALLBACK_RUNS_HERE } from '../../scripts/runtime/fallback.mjs';
import { scratchFolder } from '../support/paths';

// Stand-ins for Electron's installer.
const DOWNLOADS = `const fs = require('fs'); process.chdir(__dirname);
  fs.mkdirSync('dist'); fs.writeFileSync('dist/electron', ''); fs.writeFileSync('path.txt', 'electron');`;
const OFFLINE = `console.error('TypeError: fetch failed\\n    at somewhere'); process.exit(1);`;

let root, said;

function write(path, text = '') {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

function get(installer, choice = '') {
  write('node_modules/electron/install.js', installer);
  vi.stubEnv('KEYFOLD_ELECTRON', choice);
  return getElectron(root);
}

beforeEach(() => {
  root = scratchFolder();
  said = '';
  write('node_modules/electron/package.json', '{"version": "45.0.0"}');
  vi.stubEnv('KEYFOLD_CACHE', join(root, 'cache'));
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => Boolean((said += text)));
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

it('downloads the official Electron once, and says that it uses it', () => {
  const binary = join(root, 'node_modules/electron/dist/electron');
  expect(get(DOWNLOADS)).toEqual({ binary, version: '45.0.0', fallback: false });
  expect(get(OFFLINE).binary).toBe(binary);
  expect(said.match(/Downloading/g)).toHaveLength(1);
  expect(said).toContain('Using the official Electron 45.0.0');
});

it('refuses a setting that it does not know', () => {
  expect(() => get(DOWNLOADS, 'fallbak')).toThrow('Set it to auto, official or fallback');
});

describe.runIf(FALLBACK_RUNS_HERE)('with the fallback runtime in the cache', () => {
  beforeEach(() => write('cache/fallback-electron-25.1.1/electron'));

  it('still prefers the official one', () => expect(get(DOWNLOADS).fallback).toBe(false));

  it('falls back when the download fails, and says why', () => {
    expect(get(OFFLINE).fallback).toBe(true);
    expect(said).toMatch(/could not be downloaded: TypeError: fetch failed\nUsing the fallback runtime/);
  });

  it('skips the download on request', () => {
    expect(get(DOWNLOADS, 'fallback').fallback).toBe(true);
    expect(readdirSync(join(root, 'node_modules/electron'))).not.toContain('dist');
  });

  it('never falls back on request', () =>
    expect(() => get(OFFLINE, 'official')).toThrow('no Electron to run on'));
});

it.runIf(FALLBACK_RUNS_HERE)('keeps nothing of a fallback package with the wrong checksum', () => {
  write('package/release/app.tar.gz', 'something else');
  write(
    'npm-cli.js',
    `require('child_process').execFileSync('tar', ['-czf', 'p.tgz', '-C', __dirname, 'package'])`,
  );
  vi.stubEnv('npm_execpath', join(root, 'npm-cli.js'));
  expect(() => get(OFFLINE, 'fallback')).toThrow('expected checksum');
  expect(readdirSync(join(root, 'cache'))).toEqual([]);
});
