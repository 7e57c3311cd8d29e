// Behaves as Apple's SecurityTool sources say that /usr/bin/security does.
import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { call, importPfx, obeyFault, remove, state, withKeys } from './state.mjs';

function fail(message) {
  console.error(`security: ${message}`);
  process.exit(1);
}

/** A backslash escapes inside both kinds of quote, and a closing quote ends the word. */
const splitLine = (line) =>
  [...line.matchAll(/"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^\s\\])+)/g)].map(([, a, b, c]) =>
    (a ?? b ?? c).replace(/\\(.)/g, '$1'),
  );

async function deleteByHash(args, withKey) {
  await obeyFault((message) => fail(`SecKeychainItemDelete: ${message}`));
  if (args[0] !== '-Z' || !remove(args[1], withKey))
    fail(`Unable to delete certificate matching "${args[1]}"`);
}

const COMMANDS = {
  async import([file, ...options]) {
    call.modes = [dirname(file), file].map((path) => statSync(path).mode & 0o777);
    await obeyFault((message) => fail(`SecKeychainItemImport: ${message}`));
    if (!file.endsWith('.p12')) fail('SecKeychainItemImport: Unknown format in import.');
    if (!importPfx(readFileSync(file), options[options.indexOf('-P') + 1])) {
      fail('SecKeychainItemImport: MAC verification failed during PKCS12 import (wrong password?)');
    }
    console.log('1 identity imported.');
  },
  'find-identity'() {
    const rows = withKeys().map(
      ({ sha1 }, index) => `${String(index + 1).padStart(3)}) ${sha1} "Zoë "Z" 1) x"`,
    );
    const [valid = '', ...untrusted] = rows;
    console.log(['', 'Policy: X.509 Basic', '  Matching identities', valid].join('\n'));
    for (const row of untrusted) console.log(`${row} (CSSMERR_TP_NOT_TRUSTED)`);
    console.log(`     ${rows.length} identities found\n\n  Valid identities only\n${valid}`);
    console.log(`     ${valid ? 1 : 0} valid identities found`);
  },
  'find-certificate': () => process.stdout.write(state.certificates.map(({ pem }) => pem).join('')),
  'delete-identity': (args) => deleteByHash(args, true),
  'delete-certificate': (args) => deleteByHash(args, false),
};

// In interactive mode, text after the last line break is dropped.
const lines = Buffer.from(call.input, 'latin1').toString().split('\n').slice(0, -1);
for (const words of call.args[0] === '-i' ? lines.map(splitLine) : [call.args]) {
  call.words = words;
  await COMMANDS[words[0]](words.slice(1));
}
