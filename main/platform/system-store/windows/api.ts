import { win32 } from 'node:path';
import { type ErrorCode, KeyfoldError } from '../../../engine/errors';
import { FUNCTIONS, STRUCTS, TYPES, Win } from './declarations';

export type Pointer = bigint;
type FunctionName = keyof typeof FUNCTIONS;

export interface WindowsApi {
  /** Runs on another thread, since Windows may show a prompt or wait for a domain controller. Throws `WindowsError`. */
  call(name: FunctionName, ...args: unknown[]): Promise<Pointer>;
  read<Struct>(from: Pointer | Buffer, struct: keyof typeof STRUCTS): Struct;
  /** A copy. */
  bytes(from: Pointer, length: number): Uint8Array;
}

/** koffi gives a call on another thread 128 KiB, and a provider's dialog expects a thread's usual stack. */
const STACK_BYTES = 2 << 20;
/** HRESULT_FROM_WIN32 puts a plain error code behind this. */
const WIN32_FACILITY = 0x8007;

const FAILURES: [codes: number[], message: string, code?: ErrorCode][] = [
  [
    [Win.ERROR_CANCELLED, Win.NTE_USER_CANCELLED, Win.SCARD_W_CANCELLED_BY_USER],
    'The Windows prompt was cancelled.',
    'cancelled',
  ],
  [
    [Win.NTE_BAD_KEY_STATE, Win.SEC_E_DELEGATION_REQUIRED],
    'Windows cannot unlock your key storage. Sign in at the computer with your password, and try again.',
  ],
  [
    [Win.ERROR_ACCESS_DENIED, Win.NTE_PERM],
    'Windows denied access to your certificate store. Ask your administrator.',
  ],
  [
    [Win.NTE_BAD_ALGID],
    'Windows cannot use this type of key. It takes RSA keys and EC keys on the NIST curves.',
  ],
];

/** Windows translates its own messages, so a failure goes by its number. */
export class WindowsError extends KeyfoldError {
  readonly status: number;

  constructor(failed: string, reported: number) {
    const status = reported >>> 16 === WIN32_FACILITY ? reported & 0xffff : reported >>> 0;
    const [, message, code = 'system-store'] = FAILURES.find(([codes]) => codes.includes(status)) ?? [];
    const hex = (reported >>> 0).toString(16).toUpperCase().padStart(8, '0');
    super(code, message ?? `Windows reported error 0x${hex} from ${failed}.`);
    this.status = status;
  }
}

/** For `catch`: turns the failures that are an answer into null. */
export function nullOn(...statuses: number[]): (error: unknown) => null {
  return (error) => {
    if (error instanceof WindowsError && statuses.includes(error.status)) return null;
    throw error;
  };
}

async function bind(): Promise<WindowsApi> {
  const koffi = await import('koffi');
  koffi.config({ async_stack_size: STACK_BYTES, resident_async_pools: 1 });
  for (const [name, type] of Object.entries(TYPES)) koffi.alias(name, type);
  for (const [name, members] of Object.entries(STRUCTS)) koffi.struct(name, members);

  // By full path, so that no library of the same name in the current folder is ever handed a key.
  const folder = win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32');
  const functions = Object.fromEntries(
    Object.entries(FUNCTIONS).map(([name, [library, result, parameters]]) => [
      name,
      koffi.load(win32.join(folder, `${library}.dll`)).func(`${result} __stdcall ${name}(${parameters})`),
    ]),
  ) as Record<FunctionName, ReturnType<import('koffi').LibraryHandle['func']>>;

  // koffi does not keep a buffer from being collected while Windows works on it.
  const inUse = new Set<unknown[]>();

  return {
    call: (name, ...args) =>
      new Promise((resolve, reject) => {
        inUse.add(args);
        functions[name].async(...args, (fault: Error | null, result: Pointer) => {
          inUse.delete(args);
          const isStatus = FUNCTIONS[name][1] === 'SECURITY_STATUS';
          if (fault) reject(fault);
          else if (isStatus ? !result : result) resolve(result);
          // koffi brings the other thread's last error along, for the length of this callback.
          else reject(new WindowsError(name, isStatus ? Number(result) : functions.GetLastError()));
        });
      }),
    read: (from, struct) => koffi.decode(from, struct),
    bytes: (from, length) => koffi.decode(from, 'uint8_t', length),
  };
}

let bound: Promise<WindowsApi> | undefined;

export function windowsApi(): Promise<WindowsApi> {
  return (bound ??= bind().catch(() => {
    throw new KeyfoldError(
      'system-store',
      'Keyfold cannot load koffi, through which it reaches the Windows certificate store. Install Keyfold again, or ask your administrator whether a policy blocks it.',
    );
  }));
}
