import { KeyfoldError } from '../engine/errors';

type Keytar = typeof import('keytar');

const LIBRARY_SERVICE = 'Keyfold library key';
const NAMED_SERVICE = 'Keyfold';
/** The Windows Credential Manager's limit. */
const MAX_SECRET_BYTES = 2560;
/** In UTF-16 units. keytar puts the name in the credential's user name, which Windows limits. */
const MAX_WINDOWS_NAME_LENGTH = 513;
/** Long enough to answer the system's own prompt. */
const TIME_OUT_MS = 120_000;

async function loadKeytar(): Promise<Keytar> {
  if (process.env.KEYFOLD_KEYCHAIN === 'off')
    throw new KeyfoldError('keychain', 'The system keychain is turned off by KEYFOLD_KEYCHAIN.');
  // Loaded on first use: on Linux it needs libsecret, which a server may lack.
  const loaded: Keytar & { default?: Keytar } = await import('keytar');
  return loaded.default ?? loaded;
}

async function withKeytar<T>(call: (keytar: Keytar) => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timeOut = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new KeyfoldError('keychain', 'The system keychain did not answer.')),
      TIME_OUT_MS,
    );
  });
  try {
    return await Promise.race([loadKeytar().then(call), timeOut]);
  } catch (error) {
    if (error instanceof KeyfoldError) throw error;
    throw new KeyfoldError('keychain', 'The system keychain is missing, is locked or denied access.');
  } finally {
    clearTimeout(timer);
  }
}

async function store(service: string, account: string, secret: string): Promise<void> {
  await withKeytar(async (keytar) => {
    await keytar.setPassword(service, account, secret);
    if ((await keytar.getPassword(service, account)) !== secret) {
      throw new KeyfoldError('keychain', 'The system keychain did not keep what Keyfold gave it.');
    }
  });
}

/** One item for each library, under the library's id. */
export const libraryKeychain = {
  read: (id: string): Promise<string | null> =>
    withKeytar((keytar) => keytar.getPassword(LIBRARY_SERVICE, id)),
  write: (id: string, secret: string): Promise<void> => store(LIBRARY_SERVICE, id, secret),
  remove: async (id: string): Promise<void> => {
    // A locked GNOME Keyring answers a deletion with "not found" and keeps the item; a write to it fails aloud.
    await store(LIBRARY_SERVICE, id, 'removed');
    await withKeytar((keytar) => keytar.deletePassword(LIBRARY_SERVICE, id));
  },
};

function accountOf(name: string): string {
  const account = name.trim().normalize('NFC');
  if (!account || /\p{Cc}/u.test(account)) {
    throw new KeyfoldError('invalid', 'Give the keychain item a name, on one line.', {
      field: 'keychainName',
    });
  }
  return account;
}

export function findNamedPassword(name: string): Promise<string | null> {
  const account = accountOf(name);
  return withKeytar((keytar) => keytar.getPassword(NAMED_SERVICE, account));
}

/** keytar reads UTF-8, but Windows' own tools store UTF-16. Only ASCII survives that, with a NUL after each letter. */
function repairWindowsText(name: string, stored: string): string {
  if (process.platform !== 'win32' || !stored.includes('\0')) return stored;
  const text = Buffer.from(stored).toString('utf16le');
  if (stored.length === text.length * 2 && /^[ -~]+$/.test(text)) return text;
  throw new KeyfoldError(
    'keychain',
    `Another program stored the keychain item “${name}” in a form that Keyfold cannot read. Give the password another way.`,
  );
}

export async function readNamedPassword(name: string): Promise<string> {
  const password = await findNamedPassword(name);
  if (password === null)
    throw new KeyfoldError('not-found', `The system keychain has no Keyfold item named “${name}”.`);
  return repairWindowsText(name, password);
}

/** Throws what `saveNamedPassword` would, so that an export can fail before it writes anything. */
export async function checkNamedPassword(name: string, password: string, replace: boolean): Promise<void> {
  // keytar throws on an empty password and cuts one short at a NUL.
  if (!password || password.includes('\0') || Buffer.byteLength(password) > MAX_SECRET_BYTES) {
    throw new KeyfoldError('invalid', 'The system keychain cannot hold an empty or a very long password.');
  }
  // Half of a surrogate pair would come back as U+FFFD, after the old item had been replaced.
  if (/\p{Cs}/u.test(password)) {
    throw new KeyfoldError('invalid', 'The system keychain cannot hold a password with a broken character.');
  }
  if (process.platform === 'win32' && accountOf(name).length > MAX_WINDOWS_NAME_LENGTH) {
    throw new KeyfoldError('invalid', 'Give the keychain item a shorter name.', { field: 'keychainName' });
  }
  const existing = await findNamedPassword(name);
  if (existing !== null && existing !== password && !replace) {
    throw new KeyfoldError(
      'exists',
      `The system keychain already has another password named “${name}”. Choose another name.`,
      {
        field: 'keychainName',
      },
    );
  }
}

export async function saveNamedPassword(name: string, password: string, replace: boolean): Promise<void> {
  await checkNamedPassword(name, password, replace);
  await store(NAMED_SERVICE, accountOf(name), password);
}
