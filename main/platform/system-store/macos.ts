import { open, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { KeyfoldError } from '../../engine/errors';
import { systemCode } from '../../files/io-error';
import { packIdentity } from './handover';
import type { SystemStore } from './model';
import { withPrivateFolder } from './private-folder';
import { certificatesInPem, type KnownFailure, runTool, type Tool, toolFailure } from './tool';

const SECURITY: Tool = {
  path: '/usr/bin/security',
  ifMissing: 'It is part of macOS, which may need repair.',
};

const LOGIN_KEYCHAIN = 'login.keychain';

/** `security -i` runs whatever lies beyond this as another command. */
const MAX_LINE_BYTES = 4094;
/** A file's name has 255 bytes, and a character takes up to four. */
const MAX_NAME_LENGTH = 60;

// An item's attributes as `security` prints them. It escapes line breaks in values.
const PRIVATE_KEY_LABEL = /^class: 0x0*10 *\n(?:attributes:\n| .*\n)*? +0x0*6 <blob>=(.+)/gm;
const PUBLIC_KEY_HASH = /^SHA-1 hash: (\w{40})\n(?:(?!SHA-).*\n)*? +"hpky"<blob>=(.+)/gm;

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

/** macOS names the key after its file in every prompt: “Chrome wants to sign using key "Payroll"”. */
function fileNameFor(name: string): string {
  const characters = [...name.replace(/[/:]/g, '-').replace(/^\.+/, '')];
  // The extension tells the format. With “-f pkcs12”, macOS 15 takes a path that ignores -x.
  return `${characters.slice(0, MAX_NAME_LENGTH).join('') || 'Keyfold'}.p12`;
}

/** A name stands for a file in the user's folder of keychains, which has ended in “-db” since macOS 10.12. */
async function isReadable(keychain: string): Promise<boolean> {
  const path = resolve(homedir(), 'Library/Keychains', keychain);
  try {
    const file = await open(`${path}-db`).catch((error: unknown) => {
      if (systemCode(error) !== 'ENOENT') throw error;
      return open(path);
    });
    const { buffer } = await file.read(Buffer.alloc(4), 0, 4, 0).finally(() => file.close());
    return buffer.toString('latin1') === 'kych';
  } catch {
    return false;
  }
}

export function keychainStore(
  security = SECURITY,
  keychain = process.env.KEYFOLD_MACOS_KEYCHAIN || LOGIN_KEYCHAIN,
): SystemStore {
  async function run(args: string[], input?: string): Promise<string> {
    const { ok, stdout, stderr } = await runTool(security, args, { input });
    if (!ok) throw toolFailure(security, stderr, FAILURES);
    return stdout;
  }

  const certificates = async (): Promise<Map<string, Uint8Array>> =>
    certificatesInPem(await run(['find-certificate', '-a', '-p', keychain]));

  // There is no `release`: `security export` takes every identity or none, with a prompt for each.
  return {
    kind: 'macos',
    /** @shown @fills storeName */
    name: 'the login keychain',
    isDefault: keychain === LOGIN_KEYCHAIN,
    canProtectKey: true,

    /**
     * Pairs as macOS does: a key's label is its certificate's public key hash. `find-identity` would skip a certificate
     * that fails its policy, and may go online. Without -d, `dump-keychain` reads no secret and shows no prompt.
     */
    async list() {
      const items = await run(['dump-keychain', keychain]);
      // `security` passes over a keychain that it cannot open, and reports success.
      if (items.trim() === '' && !(await isReadable(keychain)))
        throw new KeyfoldError(
          'system-store',
          'The keychain was not found or cannot be read. Check it in Keychain Access.',
        );
      const labels = new Set([...items.matchAll(PRIVATE_KEY_LABEL)].map(([, label]) => label));
      if (labels.size === 0) return [];
      const hashes = (await run(['find-certificate', '-a', '-Z', keychain])).matchAll(PUBLIC_KEY_HASH);
      const keys = new Map([...hashes].map(([, sha1 = '', hash]) => [sha1.toLowerCase(), hash]));
      return [...(await certificates())].flatMap(([sha1, certificate]) => {
        const storedKey = keys.get(sha1);
        return storedKey && labels.has(storedKey) ? [{ sha1, certificate, storedKey }] : [];
      });
    },

    install: (identity, { nonExportable }) =>
      withPrivateFolder(async (folder) => {
        const { pfx, password } = await packIdentity({ ...identity, provider: null });
        const file = join(folder, fileNameFor(identity.name));
        // -T trusts no more than the default does. Without it, every key is called “privateKey”.
        const access = ['-T', SECURITY.path, ...(nonExportable ? ['-x'] : [])];
        const line = commandLine(['import', file, '-P', password, '-k', keychain, ...access]);
        await writeFile(file, pfx, { mode: 0o600 });
        await run(['-i'], line);
      }),

    async remove({ sha1 }, { keepKey }) {
      await run([keepKey ? 'delete-certificate' : 'delete-identity', '-Z', sha1.toUpperCase(), keychain]);
    },

    authorities: async () => [...(await certificates()).values()],
  };
}
