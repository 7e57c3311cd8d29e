import { existsSync } from 'node:fs';
import { type FileHandle, mkdir, open, unlink } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { KeyfoldError } from '../../../engine/errors';
import { withPrivateFolder } from '../private-folder';
import { type KnownFailure, runTool, type Tool, toolFailure, type ToolResult } from '../tool';

type Program = 'certutil' | 'pk12util';
/** Stands for a file that the tool is to write. */
export const OUTPUT = new Uint8Array();
/** An argument, or the content of a file that the tool is to read. */
type Argument = string | Uint8Array;

interface NssResult extends ToolResult {
  /** What the tool wrote to `OUTPUT`. */
  written: Uint8Array | undefined;
}

const FAILURES: KnownFailure[] = [
  [
    /SEC_ERROR_BAD_PASSWORD|SEC_ERROR_TOKEN_NOT_LOGGED_IN/,
    'The NSS database is locked with a password, which Keyfold cannot enter. Use your browser’s certificate manager.',
  ],
  [
    /UNABLE_TO_IMPORT_KEY|UNSUPPORTED_(ELLIPTIC_CURVE|KEYALG)/,
    'NSS cannot import this type of key. It takes RSA keys and EC keys on the NIST curves.',
  ],
  [
    /REUSED_ISSUER_AND_SERIAL/,
    'The NSS database holds another certificate with the same issuer and serial number. Remove that one first.',
  ],
  [
    /SEC_ERROR_(BAD_DATABASE|LEGACY_DATABASE|READ_ONLY)/,
    'The NSS database cannot be opened. Check that its folder is writable and its files are intact.',
  ],
];

/** The database that Chromium reads. Before version 146 it knows only the first of these. */
function browserDatabase(): string {
  const classic = join(homedir(), '.pki/nssdb');
  const current = join(process.env.XDG_DATA_HOME || join(homedir(), '.local/share'), 'pki/nssdb');
  return [classic, current].find(existsSync) ?? classic;
}

/** The file loses its name before it gets its content, so not even a crash leaves that behind. */
async function namelessFile(folder: string, content: Uint8Array): Promise<FileHandle> {
  const path = join(folder, 'input');
  const file = await open(path, 'wx+', 0o600);
  await unlink(path);
  await file.writeFile(content);
  return file;
}

/** Runs the NSS tools on one database. */
export class NssDatabase {
  constructor(
    private readonly folder = resolve(process.env.KEYFOLD_NSS_DB || browserDatabase()),
    private readonly toolFolder = '/usr/bin',
  ) {}

  get isDefault(): boolean {
    return this.folder === browserDatabase();
  }

  exists(): boolean {
    return existsSync(join(this.folder, 'cert9.db'));
  }

  async create(): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 }).catch(() => {
      throw new KeyfoldError(
        'system-store',
        'The folder for the NSS database cannot be made. Check its permissions.',
      );
    });
    await this.run('certutil', ['-N', '--empty-password']);
  }

  async run(program: Program, args: Argument[]): Promise<string> {
    const result = await this.attempt(program, args);
    if (!result.ok) throw this.failure(program, result);
    return result.stdout;
  }

  attempt(program: Program, args: Argument[]): Promise<NssResult> {
    // With the empty password on file, a locked database fails instead of prompting on a terminal.
    const common = ['-d', `sql:${this.folder}`, program === 'certutil' ? '-f' : '-k', Buffer.from('\n')];
    return withPrivateFolder(async (folder) => {
      const files: FileHandle[] = [];
      try {
        const words: string[] = [];
        let output: FileHandle | undefined;
        for (const arg of [...args, ...common]) {
          if (typeof arg !== 'string') files.push(await namelessFile(folder, arg));
          if (arg === OUTPUT) output = files.at(-1);
          words.push(typeof arg === 'string' ? arg : `/dev/fd/${2 + files.length}`);
        }
        const result = await runTool(this.tool(program), words, { descriptors: files.map(({ fd }) => fd) });
        return { ...result, written: await output?.readFile() };
      } finally {
        await Promise.all(files.map((file) => file.close()));
      }
    });
  }

  failure(program: Program, { stderr }: ToolResult): KeyfoldError {
    return toolFailure(this.tool(program), stderr, FAILURES);
  }

  private tool(program: Program): Tool {
    return {
      path: join(this.toolFolder, program),
      ifMissing: 'Install the package libnss3-tools (Debian, Ubuntu) or nss-tools (Fedora).',
    };
  }
}
