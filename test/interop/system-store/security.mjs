// Behaves as Apple's SecurityTool sources say that /usr/bin/security does. Its keychain is a JSON file, which also
// records each call and can order a fault.
import { spawnSync } from 'node:child_process';
import { createHash, X509Certificate } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const FILE = process.env.STAND_IN_STATE;
const state = JSON.parse(readFileSync(FILE, 'utf8'));
const call = { args: process.argv.slice(2), input: readFileSync(0, 'utf8') };
state.calls.push(call);
process.on('exit', () => writeFileSync(FILE, JSON.stringify(state)));

function fail(message) {
  console.error(`security: ${message}`);
  process.exit(1);
}

/** Acts out the test's order for the next change: hang, do nothing, or fail with a complaint. */
async function obeyFault(where) {
  if (state.fault === 'hang') await new Promise(() => setInterval(() => undefined, 1000));
  if (state.fault === 'nothing') process.exit(0);
  if (state.fault) fail(`${where}: ${state.fault}`);
}

/** A backslash escapes inside both kinds of quote, and a closing quote ends the word. */
const splitLine = (line) =>
  [...line.matchAll(/"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^\s\\])+)/g)].map(([, a, b, c]) =>
    (a ?? b ?? c).replace(/\\(.)/g, '$1'),
  );

const blob = (hex) => `<blob>=0x${hex}  "\\307R"\\347"`;

function printItem(kind, ...attributes) {
  console.log(`keychain: "/Users/zoe/Library/Keychains/login.keychain-db"\nversion: 512\nclass: ${kind} `);
  console.log(['attributes:', ...attributes].join('\n    '));
}

const printCertificate = ({ keyHash }) =>
  printItem('0x80001000', '"alis"<blob>="Zoë"', `"hpky"${blob(keyHash)}`, '"skid"<blob>=<NULL>');

const printKey = (kind, keyHash) =>
  printItem(kind, `0x00000000 <uint32>=${kind} `, '0x00000001 <blob>="key"', `0x00000006 ${blob(keyHash)}`);

async function deleteByHash([flag, sha1], withKey) {
  await obeyFault('SecKeychainItemDelete');
  const found = state.certificates.find((certificate) => certificate.sha1 === sha1);
  if (flag !== '-Z' || !found) fail(`Unable to delete certificate matching "${sha1}"`);
  state.certificates = state.certificates.filter((certificate) => certificate !== found);
  if (withKey) state.keys = state.keys.filter((key) => key !== found.keyHash);
}

const COMMANDS = {
  async import([file, ...options]) {
    call.modes = [dirname(file), file].map((path) => statSync(path).mode & 0o777);
    await obeyFault('SecKeychainItemImport');
    if (!file.endsWith('.p12')) fail('SecKeychainItemImport: Unknown format in import.');
    const args = ['pkcs12', '-in', file, '-nokeys', '-passin', `pass:${options[options.indexOf('-P') + 1]}`];
    const { status, stdout } = spawnSync('openssl', args, { encoding: 'utf8' });
    if (status !== 0) fail('SecKeychainItemImport: MAC verification failed during PKCS12 import');
    stdout.match(/-----BEGIN.*?-----END CERTIFICATE-----\n/gs).forEach((pem, index) => {
      const { fingerprint, publicKey } = new X509Certificate(pem);
      const hash = createHash('sha1').update(publicKey.export({ type: 'spki', format: 'der' }));
      const keyHash = hash.digest('hex').toUpperCase();
      state.certificates.push({ sha1: fingerprint.replaceAll(':', ''), pem, keyHash });
      if (index === 0) state.keys.push(keyHash);
    });
    console.log('1 identity imported.');
  },
  'dump-keychain'([keychain]) {
    // One that cannot be opened looks like an empty one.
    if (keychain !== 'login.keychain') return;
    printItem('"genp"', '0x00000007 <blob>="Keyfold"', '"acct"<blob>="zoe"');
    for (const keyHash of state.keys) printKey('0x00000010', keyHash);
    // A public key has the label that its private key would have.
    for (const { keyHash } of state.certificates) printKey('0x0000000F', keyHash);
    state.certificates.forEach(printCertificate);
  },
  'find-certificate'(options) {
    for (const certificate of state.certificates) {
      if (options.includes('-Z'))
        console.log(`SHA-256 hash: ${'A'.repeat(64)}\nSHA-1 hash: ${certificate.sha1}`);
      if (options.includes('-p')) process.stdout.write(certificate.pem);
      else printCertificate(certificate);
    }
  },
  'delete-identity': (args) => deleteByHash(args, true),
  'delete-certificate': (args) => deleteByHash(args, false),
};

// In interactive mode, text after the last line break is dropped.
const lines = call.input.split('\n').slice(0, -1);
for (const words of call.args[0] === '-i' ? lines.map(splitLine) : [call.args]) {
  call.words = words;
  await COMMANDS[words[0]](words.slice(1));
}
