import { win32 } from 'node:path';
import { toBase64 } from '../../engine/bytes';
import { toIdentities } from './identities';
import type { SystemStore } from './model';
import { type KnownFailure, runTool, type Tool, toolFailure } from './tool';
import { INSTALL, LIST, REMOVE } from './windows-scripts';

const POWERSHELL: Tool = {
  path: win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32/WindowsPowerShell/v1.0/powershell.exe'),
  ifMissing: 'Keyfold needs Windows PowerShell 5.1 to reach the certificate store.',
};

const BY_HAND = 'Export the entry as a PFX and double-click that file, or ask your administrator.';

const FAILURES: KnownFailure[] = [
  // ERROR_CANCELLED, NTE_USER_CANCELLED, SCARD_W_CANCELLED_BY_USER
  [/^0x((8007|0000)04C7|80090036|8010006E)/, 'The Windows prompt was cancelled.', 'cancelled'],
  // NTE_BAD_KEY_STATE, SEC_E_DELEGATION_REQUIRED
  [
    /^0x(8009000B|80090345)/,
    'Windows cannot unlock your key storage. Sign in at the computer with your password, and try again.',
  ],
  // ERROR_ACCESS_DENIED, NTE_PERM
  [
    /^0x((8007|0000)0005|80090010)/,
    'Windows denied access to your certificate store. Ask your administrator.',
  ],
  [/^restricted/, `A policy restricts PowerShell on this computer. ${BY_HAND}`],
];

function complaintIn(stdout: string): string {
  const [, code, message = ''] = /failed ([0-9A-F]{8}) (\S*)/.exec(stdout) ?? [];
  return code ? `0x${code}, ${Buffer.from(message, 'base64').toString()}` : stdout.trim();
}

export function windowsStore(powershell = POWERSHELL): SystemStore {
  async function run(script: string, lines: string[] = []): Promise<string> {
    const args = [
      '-NoProfile',
      '-NonInteractive',
      '-EncodedCommand',
      toBase64(Buffer.from(script, 'utf16le')),
    ];
    // Inherited from PowerShell 7, PSModulePath breaks the Cert: drive.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^PSModulePath$/i.test(name)),
    );
    const input = lines.map((line) => `${line}\r\n`).join('');
    const { ok, stdout } = await runTool(powershell, args, { input, env });
    if (!ok) throw toolFailure(powershell, complaintIn(stdout), FAILURES);
    return stdout;
  }

  return {
    name: 'the Windows certificate store',
    canProtectKey: true,

    async list() {
      const rows = (await run(LIST)).match(/(?<=identity )\S+/g) ?? [];
      return toIdentities(rows.map((row) => Buffer.from(row, 'base64')));
    },

    async install({ pfx, password, nonExportable }) {
      await run(INSTALL, [
        toBase64(pfx),
        toBase64(Buffer.from(password)),
        nonExportable ? 'protected' : 'exportable',
      ]);
    },

    async remove(sha1, { keepKey }) {
      await run(REMOVE, [sha1.toUpperCase(), keepKey ? 'keep-key' : 'delete-key']);
    },
  };
}
