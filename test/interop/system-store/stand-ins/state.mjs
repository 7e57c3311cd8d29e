// What the stand-in programs share: a store in a JSON file, which also records each call and can order a fault.
import { spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';

const FILE = process.env.STAND_IN_STATE;

export const state = JSON.parse(readFileSync(FILE, 'utf8'));
export const call = { args: process.argv.slice(2), input: readFileSync(0, 'latin1') };
state.calls.push(call);
process.on('exit', () => writeFileSync(FILE, JSON.stringify(state)));

export const withKeys = () => state.certificates.filter(({ publicKey }) => state.keys.includes(publicKey));

/** False if OpenSSL cannot open it with the password. */
export function importPfx(pfx, password) {
  const args = ['pkcs12', '-nokeys', '-passin', `pass:${password}`];
  const { status, stdout } = spawnSync('openssl', args, { input: pfx, encoding: 'utf8' });
  if (status !== 0) return false;
  stdout.match(/-----BEGIN.*?-----END CERTIFICATE-----\n/gs).forEach((pem, index) => {
    const certificate = new X509Certificate(pem);
    const sha1 = certificate.fingerprint.replaceAll(':', '');
    const publicKey = certificate.publicKey.export({ type: 'spki', format: 'pem' });
    state.certificates.push({ sha1, pem, publicKey, base64: certificate.raw.toString('base64') });
    if (index === 0) state.keys.push(publicKey);
  });
  return true;
}

/** False if there is no such certificate. */
export function remove(sha1, withKey) {
  const found = state.certificates.find((certificate) => certificate.sha1 === sha1);
  state.certificates = state.certificates.filter((certificate) => certificate !== found);
  if (withKey) state.keys = state.keys.filter((key) => key !== found?.publicKey);
  return found !== undefined;
}

/** Acts out the test's order for the next change: hang, do nothing, or fail with a complaint. */
export async function obeyFault(complain) {
  if (state.fault === 'hang') await new Promise(() => setInterval(() => undefined, 1000));
  if (state.fault === 'nothing') process.exit(0);
  if (state.fault) complain(state.fault);
}
