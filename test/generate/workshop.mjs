import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const PASSWORD = 'secret';
export const BOUNCY_CASTLE = '/usr/share/java/bcprov.jar';
export const LEGACY = '-provider legacy -provider default';

const OUTPUT = join(import.meta.dirname, '../fixtures/kinds');
const scratch = mkdtempSync(join(tmpdir(), 'keyfold-fixtures-'));
const entries = [];
const files = new Map();

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
export const read = (name) => readFileSync(join(scratch, name));
export const write = (name, bytes) => writeFileSync(join(scratch, name), bytes);

/** Runs a command line, split at spaces, in the scratch folder. */
export function run(line, { input, more = [] } = {}) {
  const [program, ...args] = line.trim().split(/\s+/);
  return execFileSync(program, [...args, ...more], { cwd: scratch, input, stdio: 'pipe' });
}

export const openssl = (line, input) => run(`openssl ${line}`, { input });
export const certificateDer = (name) => openssl(`x509 -in ${name}.crt -outform DER`);
export const pkcs8Der = (name) => openssl(`pkcs8 -topk8 -nocrypt -in ${name}.key -outform DER`);
export const spkiDer = (name) => openssl(`pkey -in ${name}.key -pubout -outform DER`);
export const certificateHash = (name) => sha256(certificateDer(name));
export const keyHash = (name) => sha256(spkiDer(name));

export function makeKey(name, algorithm = 'EC -pkeyopt ec_paramgen_curve:P-256') {
  openssl(`genpkey -out ${name}.key ${algorithm.startsWith('-') ? '' : '-algorithm'} ${algorithm}`);
}

/** `name`.crt for `key`.key, signed by `issuer` or by itself. */
export function issue(name, { key = name, subject = name, issuer, flags = '' } = {}) {
  const signer = issuer ? `-CA ${issuer}.crt -CAkey ${issuer}.key` : '';
  openssl(
    `req -x509 -new -key ${key}.key -subj /CN=${subject} -days 3650 -out ${name}.crt ${signer} ${flags}`,
  );
}

/** What a file with this key, its certificate and these issuers must give, by OpenSSL's reckoning. */
export function identity(name, ...issuers) {
  const [key, leaf, chain] = [keyHash(name), certificateHash(name), issuers.map(certificateHash)];
  return { certs: [leaf, ...chain], keys: [key], pairs: { [key]: leaf }, chains: { [key]: chain } };
}

export function merge(...results) {
  const list = (field) => [...new Set(results.flatMap((result) => result[field] ?? []))];
  const map = (field) => Object.assign({}, ...results.map((result) => result[field]));
  return { certs: list('certs'), keys: list('keys'), pairs: map('pairs'), chains: map('chains') };
}

export function add(file, bytes, entry) {
  files.set(file, bytes);
  const expect = entry.expect.error ? entry.expect : { certs: [], keys: [], ...entry.expect };
  entries.push({ file, madeBy: 'openssl', password: null, ...entry, expect });
}

export function save() {
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT);
  for (const [file, bytes] of files) writeFileSync(join(OUTPUT, file), bytes);
  writeFileSync(
    join(OUTPUT, 'manifest.json'),
    `[\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]\n`,
  );
  rmSync(scratch, { recursive: true });
}
