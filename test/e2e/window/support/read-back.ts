import { execFileSync, spawnSync } from 'node:child_process';
import { createHash, X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from '@playwright/test';
import { hasOpenSsl, wantedOpenSsl } from '../../../support/openssl-version';

/** Skips the running test where `openssl` is missing or is LibreSSL. In CI that is a failure. */
export function requireOpenSsl() {
  if (hasOpenSsl()) return;
  if (process.env.CI === 'true') throw new Error(`Needs ${wantedOpenSsl()}`);
  test.skip(true, `Needs ${wantedOpenSsl()}`);
}

export function openssl(args: string[], input = '') {
  requireOpenSsl();
  return execFileSync('openssl', args, { input, stdio: 'pipe' });
}

const sha256 = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

/** The SHA-256 of each certificate in PEM text, in order. */
export function certificatesIn(pem: string) {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  return blocks.map((block) => sha256(new X509Certificate(block).raw));
}

/** What OpenSSL finds in PEM text: the hash of its private key's public half, and its certificates. */
export function readPem(pem: string, password = '') {
  const spki = openssl(['pkey', '-pubout', '-outform', 'DER', '-passin', `pass:${password}`], pem);
  return { keys: [sha256(spki)], certs: certificatesIn(pem).sort() };
}

export function readPfx(path: string, password: string) {
  return readPem(String(openssl(['pkcs12', '-in', path, '-nodes', '-passin', `pass:${password}`])));
}

/** The algorithms and attributes that `openssl pkcs12 -info` lists. */
export function describePfx(path: string, password: string) {
  requireOpenSsl();
  const { stdout, stderr } = spawnSync('openssl', [
    'pkcs12',
    '-in',
    path,
    '-info',
    '-nodes',
    '-passin',
    `pass:${password}`,
  ]);
  return `${stderr}${stdout}`;
}

/** Each file below a folder, with the hash of its bytes. */
export function snapshot(folder: string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(files.map((name) => [name, sha256(readFileSync(join(folder, name)))]));
}
