import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { KeyfoldError } from '../../engine/errors';
import { identitiesInPem } from './identities';
import type { SystemStore } from './model';
import { withPrivateFolder } from './private-folder';
import { type KnownFailure, runTool, type Tool, toolFailure } from './tool';

const SECURITY: Tool = {
  path: '/usr/bin/security',
  ifMissing: 'It is part of macOS, which may need repair.',
};

/** `security -i` runs whatever lies beyond this as another command. */
const MAX_LINE_BYTES = 4094;

const FAILURES: KnownFailure[] = [
  [/User cancell?ed/i, 'The keychain prompt was cancelled.', 'cancelled'],
  [
    /interaction is not allowed|passphrase you entered is not correct/i,
    'The keychain is locked. Unlock it in Keychain Access or with “security unlock-keychain”, and try again.',
  ],
  [/keychain could not be found/i, 'The keychain was not found. Check it in Keychain Access.'],
  [
    /Unknown format in import|Unable to decode|unsupported format/i,
    'macOS cannot import this identity. Its keychain takes RSA keys and EC keys on the NIST curves.',
  ],
];

/** One line for `security -i`, which keeps the password out of the process list. */
function commandLine(words: string[]): string {
  const line = words.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"`).join(' ');
  if (/[\n\0]/.test(line) || Buffer.byteLength(line) > MAX_LINE_BYTES) {
    throw new KeyfoldError(
      'system-store',
      'The path of the keychain or of the temporary folder is too long, or holds a line break.',
    );
  }
  // Exactly one line break: with none or two, the status is 0 whatever happened.
  return `${line}\n`;
}

export function keychainStore(
  security = SECURITY,
  keychain = process.env.KEYFOLD_MACOS_KEYCHAIN || 'login.keychain',
): SystemStore {
  async function run(args: string[], input?: string): Promise<string> {
    const { ok, stdout, stderr } = await runTool(security, args, { input });
    if (!ok) throw toolFailure(security, stderr, FAILURES);
    return stdout;
  }

  return {
    name: 'the login keychain',
    canProtectKey: true,

    async list() {
      // Without -v, which would hide the expired and the untrusted.
      const rows = await run(['find-identity', keychain]);
      const withKey = new Set(rows.match(/(?<=^ *\d+\) )[0-9A-F]{40}\b/gm));
      if (withKey.size === 0) return [];
      const certificates = identitiesInPem(await run(['find-certificate', '-a', '-p', keychain]));
      return certificates.filter(({ sha1 }) => withKey.has(sha1.toUpperCase()));
    },

    install: ({ pfx, password, nonExportable }) =>
      withPrivateFolder(async (folder) => {
        // The extension tells the format. With “-f pkcs12”, macOS 15 takes a path that ignores -x.
        const file = join(folder, 'identity.p12');
        const line = commandLine([
          'import',
          file,
          '-P',
          password,
          '-k',
          keychain,
          ...(nonExportable ? ['-x'] : []),
        ]);
        await writeFile(file, pfx, { mode: 0o600 });
        await run(['-i'], line);
      }),

    async remove(sha1, { keepKey }) {
      await run([keepKey ? 'delete-certificate' : 'delete-identity', '-Z', sha1.toUpperCase(), keychain]);
    },
  };
}
