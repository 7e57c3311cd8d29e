import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { hashHex } from '../../engine/bytes';
import { type ErrorCode, KeyfoldError } from '../../engine/errors';
import { decodePem } from '../../engine/pem/decode';

export interface Tool {
  /** Absolute, so that nothing on PATH is ever handed a key. */
  path: string;
  /** What to do if it is not there. */
  ifMissing: string;
  timeoutMs?: number;
}

export interface ToolOptions {
  input?: string;
  /** Open files, which the tool gets as descriptors 3, 4 and so on. */
  descriptors?: number[];
}

export interface ToolResult {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** A failure that a tool is known to report, and what to tell the user. */
export type KnownFailure = [pattern: RegExp, message: string, code?: ErrorCode];

/** Long enough to answer a prompt of the system's. */
const TIMEOUT_MS = 120_000;

export function runTool(tool: Tool, args: string[], options: ToolOptions = {}): Promise<ToolResult> {
  const { input, descriptors = [] } = options;
  // Detached, so that Ctrl+C does not stop a tool between a key and its certificate.
  const child = spawn(tool.path, args, { stdio: ['pipe', 'pipe', 'pipe', ...descriptors], detached: true });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name]?.setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  }
  // A tool that exits without reading its input is judged by its status.
  child.stdin?.on('error', () => undefined).end(input);

  return new Promise((resolve, reject) => {
    const program = basename(tool.path);
    const fail = (message: string): void => reject(new KeyfoldError('system-store', message));
    const timer = setTimeout(() => {
      child.kill('SIGKILL');
      fail(`${program} did not answer in time. If the system showed a prompt, try again and answer it.`);
    }, tool.timeoutMs ?? TIMEOUT_MS);
    child.on('error', (error: NodeJS.ErrnoException) => {
      clearTimeout(timer);
      fail(
        error.code === 'ENOENT'
          ? `${program} is not installed. ${tool.ifMissing}`
          : `${program} cannot be started (${error.code}). A policy may be blocking it: ask your administrator.`,
      );
    });
    child.on('close', (status) => {
      clearTimeout(timer);
      resolve({ ok: status === 0, ...output });
    });
  });
}

/** Turns a tool's complaint into an error. Paths are left out, because messages reach the window. */
export function toolFailure(tool: Tool, complaint: string, known: KnownFailure[]): KeyfoldError {
  const [, message, code = 'system-store'] = known.find(([pattern]) => pattern.test(complaint)) ?? [];
  const firstLine = complaint.trim().split('\n')[0] || /** @shown */ 'it gave no reason';
  const reason = firstLine.replace(/(?<![\w)])\/[^:"]*/g, '…').slice(0, 300);
  return new KeyfoldError(code, message ?? `${basename(tool.path)} failed: ${reason}`);
}

/** By SHA-1, and so without repeats: the tools print a certificate once for each place or name it has. */
export function certificatesInPem(text: string): Map<string, Uint8Array> {
  return new Map(decodePem(text).map(({ der }) => [hashHex('sha1', der), der]));
}
