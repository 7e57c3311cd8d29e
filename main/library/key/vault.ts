import { KeyfoldError, hasCode } from '../../engine/errors';
import type { WriteLock } from '../disk/write-lock';
import { type KeySlots, readKeySlots, writeKeySlots } from './key-slots';
import { type LibraryKey, newLibraryKey } from './library-key';
import { createPasswordSlot, openPasswordSlot } from './password-slot';
import { formatRecoveryKey, parseRecoveryKey } from './recovery-key';

/** Where the OS keeps a library's key. `read` gives null for "not found"; any other trouble is a `keychain` error. */
export interface Keychain {
  read(id: string): Promise<string | null>;
  write(id: string, secret: string): Promise<void>;
  remove(id: string): Promise<void>;
}

export interface VaultStatus {
  protection: 'keychain' | 'password' | null;
  locked: boolean;
  recoveryKeySaved: boolean;
  /** A password is set, but the keychain has not let go of the key yet. Each unlock tries again. */
  keychainItemLeft: boolean;
}

function freshSlots(id: string): KeySlots {
  return { id, revision: 0, password: null, keychainItemLeft: false, recoveryKeySaved: false };
}

function recoveryRequired(cause: string): KeyfoldError {
  return new KeyfoldError(
    'recovery-required',
    `${cause} Nothing is lost: unlock the keychain and try again, or use the recovery key.`,
  );
}

/** The library key: creates it once, finds it again, and moves it between the keychain and a password. */
export class Vault {
  private key: LibraryKey | null = null;
  private lookUp: Promise<LibraryKey> | null = null;

  constructor(
    private readonly folder: string,
    private readonly keychain: Keychain,
    private readonly writeLock: WriteLock,
    /** The library that the stored bundles name, for when both copies of the slots are lost. */
    private readonly idInBundles: () => string | null,
  ) {}

  status(): VaultStatus {
    const slots = this.slots();
    return {
      protection: slots && (slots.password ? 'password' : 'keychain'),
      locked: Boolean(slots?.password) && this.key?.id !== slots?.id,
      recoveryKeySaved: slots?.recoveryKeySaved ?? false,
      keychainItemLeft: slots?.keychainItemLeft ?? false,
    };
  }

  lock(): void {
    this.key = null;
  }

  /** The key of a library that exists. */
  async require(): Promise<LibraryKey> {
    const slots = this.existingSlots();
    if (this.key?.id === slots.id) return this.key;
    if (slots.password) throw new KeyfoldError('locked', 'The library is locked. Its password opens it.');
    // Calls share one look-up, because each may make the system ask the user.
    this.lookUp ??= this.readKeychain(slots.id)
      .then((key) => this.accept(key))
      .finally(() => (this.lookUp = null));
    return this.lookUp;
  }

  /** Creates the library if there is none: under `password` if one is given, else in the keychain. */
  async requireOrCreate(password?: string): Promise<LibraryKey> {
    if (!this.slots() && !(await this.create(password)) && password !== undefined)
      await this.unlock(password);
    return this.require();
  }

  /** Takes the library password or the recovery key. */
  async unlock(secret: string): Promise<void> {
    const slots = this.existingSlots();
    const key = await this.prove(slots, secret);
    // Where there is no keychain the library still opens, for as long as this process runs.
    if (!slots.password) await this.keychain.write(key.id, formatRecoveryKey(key)).catch(() => undefined);
    await this.accept(key);
  }

  /** Sets, changes or (with null) removes the password. Where one is set, `current` must be it or the recovery key. */
  async setPassword(password: string | null, current?: string): Promise<void> {
    if (!this.slots() && (await this.create(password ?? undefined))) return;
    const before = this.existingSlots();
    if (before.password && current === undefined) {
      throw new KeyfoldError('password-required', 'Give the current library password or the recovery key.');
    }
    const key = current === undefined ? await this.require() : await this.prove(before, current);
    const slot = password === null ? null : await createPasswordSlot(key, password);
    await this.writeLock.hold(async () => {
      const slots = this.existingSlots();
      // The key is stored under its new protection before the old is removed, so a crash cannot lock the user out.
      if (!slot) await this.keychain.write(key.id, formatRecoveryKey(key));
      const keychainItemLeft = slot !== null && (slots.keychainItemLeft || !slots.password);
      await this.writeSlots({ ...slots, password: slot, keychainItemLeft });
    });
    await this.accept(key);
  }

  /** Rewrites a damaged copy of the slots now, rather than at the next unlock. */
  async mend(): Promise<void> {
    await this.accept(await this.require());
  }

  async confirmRecoveryKey(): Promise<void> {
    await this.writeLock.hold(() => this.writeSlots({ ...this.existingSlots(), recoveryKeySaved: true }));
  }

  /** Null only for a library that has never been created: one that lost its slots must never get a new key. */
  private slots(): KeySlots | null {
    const { slots, present } = readKeySlots(this.folder);
    if (slots) return slots;
    const id = this.idInBundles();
    if (id) return freshSlots(id);
    return present ? freshSlots('') : null;
  }

  private async writeSlots(slots: KeySlots): Promise<void> {
    this.writeLock.confirm();
    await writeKeySlots(this.folder, slots);
  }

  private existingSlots(): KeySlots {
    const slots = this.slots();
    if (!slots) throw new KeyfoldError('not-found', 'There is no library yet. Importing a file creates it.');
    return slots;
  }

  /** False if another process created it first. */
  private create(password: string | undefined): Promise<boolean> {
    return this.writeLock.hold(async () => {
      if (this.slots()) return false;
      const key = newLibraryKey();
      const slot = password === undefined ? null : await createPasswordSlot(key, password);
      if (!slot) {
        await this.keychain.write(key.id, formatRecoveryKey(key)).catch((error: KeyfoldError) => {
          throw new KeyfoldError(
            'setup-required',
            `${error.message} Choose a library password to protect your keys.`,
          );
        });
      }
      await this.writeSlots({ ...freshSlots(key.id), password: slot });
      this.key = key;
      return true;
    });
  }

  private async readKeychain(id: string): Promise<LibraryKey> {
    if (!id)
      throw new KeyfoldError(
        'recovery-required',
        'Both copies of the library’s key slots are damaged. The recovery key opens it.',
      );
    const stored = await this.keychain.read(id).catch((error: KeyfoldError) => {
      throw recoveryRequired(error.message);
    });
    const key = parseRecoveryKey(stored ?? '');
    if (!key || key === 'mistyped' || key.id !== id) {
      throw recoveryRequired('The system keychain is locked or does not have this library’s key.');
    }
    return key;
  }

  private async prove(slots: KeySlots, secret: string): Promise<LibraryKey> {
    const recovered = parseRecoveryKey(secret);
    if (recovered && recovered !== 'mistyped' && (recovered.id === slots.id || !slots.id)) return recovered;
    const key = slots.password && (await openPasswordSlot(slots.password, secret));
    if (key?.id === slots.id) return key;
    let message = slots.password
      ? 'That is not the library password.'
      : 'This library has no password, and that is not its recovery key.';
    if (recovered === 'mistyped')
      message = 'That recovery key has a typing mistake. Check it group by group.';
    else if (recovered) message = 'That is the recovery key of another library.';
    throw new KeyfoldError('wrong-password', message);
  }

  private async accept(key: LibraryKey): Promise<LibraryKey> {
    this.key = key;
    // A read-only library or a locked keychain must not stop an unlock; the next one tries again.
    await this.repair(key).catch((error: unknown) => {
      if (!hasCode(error, 'io', 'keychain')) throw error;
    });
    return key;
  }

  /** Finishes what a crash or damage left undone. */
  private async repair(key: LibraryKey): Promise<void> {
    const seen = readKeySlots(this.folder);
    if (seen.unsound.length === 0 && !seen.slots?.keychainItemLeft) return;
    await this.writeLock.hold(async () => {
      const { slots, unsound } = readKeySlots(this.folder);
      if (unsound.length > 0) await this.writeSlots(slots ?? freshSlots(key.id));
      if (!slots?.keychainItemLeft) return;
      await this.keychain.remove(key.id);
      await this.writeSlots({ ...this.existingSlots(), keychainItemLeft: false });
    });
  }
}
