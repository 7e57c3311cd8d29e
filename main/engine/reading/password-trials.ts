import { isWhole, malformed } from '../asn1/reader';
import { KeyfoldError } from '../errors';
import type { Protection } from '../model';
import { enforceCost } from '../pbe/cost';
import { decrypt } from '../pbe/decrypt';
import { verifyMac } from '../pbe/mac';
import type { PasswordForm, PasswordOptions } from '../pbe/password-forms';
import { QUIRKS, type Quirk, type Mac, type Scheme } from '../pbe/scheme';
import { type Payload, beginsLike, parsesAs } from './plaintext';

interface Opened {
  form: PasswordForm;
  quirks: Quirk[];
}

/** One protected part of a file. */
export interface Lock<T extends Opened = Opened> {
  part: Protection['part'];
  /** Scrypt parts are opened one at a time, to stay within the memory limit. */
  isHeavy: boolean;
  attempt(password: string, options: PasswordOptions): Promise<T | null>;
  outcomes: Map<string, Promise<T | null>>;
}

export type CipherLock = Lock<Opened & { plaintext: Uint8Array }>;

function trimmed(password: string): string {
  // Text copied from a web page or a PDF can also bring zero-width characters.
  const isKept = (character: string): boolean => !/[\s\u200b-\u200f\u2060]/.test(character);
  const characters = [...password];
  return characters.slice(characters.findIndex(isKept), characters.findLastIndex(isKept) + 1).join('');
}

/** The passwords as given, then the empty one, then each without the spaces around it. */
export function spellingsOf(given: string[]): string[] {
  return [...new Set([...given, '', ...given.map(trimmed)])];
}

/** The passwords for one file: which to try next, which worked, and what the file has cost so far. */
export class PasswordTrials {
  readonly hasPasswords: boolean;
  /** How many protected parts have opened so far. */
  partsOpened = 0;
  private readonly candidates: string[];
  private readonly forms = new Map<string, PasswordForm>();
  private readonly keyPasswords = new Set<string>();
  private readonly seenQuirks = new Set<Quirk>();
  private iterations = 0;

  constructor(private readonly given: string[]) {
    this.hasPasswords = given.some((password) => password !== '');
    this.candidates = spellingsOf(given);
  }

  /** Making a lock adds its iterations to the file's total. Make all of them first, to refuse a costly file before any work. */
  macLock(mac: Mac, content: Uint8Array): Lock {
    return this.costed(mac, 'mac', (password, options) => verifyMac(mac, content, password, options));
  }

  cipherLock(scheme: Scheme, ciphertext: Uint8Array, payload: Payload): CipherLock {
    return this.costed(scheme, payload, async (password, options) => {
      let beganWell = false;
      const isPlausible = (plaintext: Uint8Array): boolean => {
        if (!beginsLike(payload, plaintext)) return parsesAs(payload, plaintext);
        beganWell = true;
        return isWhole(plaintext);
      };
      const opened = await decrypt(scheme, ciphertext, password, isPlausible, options);
      if (!opened && beganWell)
        throw malformed('the password is right, but part of the encrypted data is missing or changed');
      return opened;
    });
  }

  /** Tries the likeliest password on all of them at once, since derivations started together share the processor. */
  start(locks: Lock[]): void {
    const [likeliest = ''] = this.order();
    // `open` awaits the same promise, and reports its failure.
    for (const lock of locks) if (!lock.isHeavy) this.attempt(lock, likeliest).catch(() => undefined);
  }

  /** Null if no password fits. */
  async open<T extends Opened>(lock: Lock<T>): Promise<T | null> {
    for (const password of new Set([...lock.outcomes.keys(), ...this.order()])) {
      const opened = await this.attempt(lock, password);
      if (!opened) continue;
      this.partsOpened++;
      if (!this.forms.has(password)) this.forms.set(password, opened.form);
      if (lock.part === 'key') this.keyPasswords.add(password);
      for (const quirk of opened.quirks) this.seenQuirks.add(quirk);
      return opened;
    }
    return null;
  }

  /** `name` is a noun phrase for the part, in case it needs a password of its own. */
  async decrypt(lock: CipherLock, name: string): Promise<Uint8Array> {
    const opened = await this.open(lock);
    if (!opened) throw this.refusal(name);
    return opened.plaintext;
  }

  refusal(
    /** @shown @fills closedPart */ closedPart: string,
    advice = 'Enter that password too.',
  ): KeyfoldError {
    const code = this.hasPasswords ? 'wrong-password' : 'password-required';
    if (this.hasOpenedAny) {
      return new KeyfoldError(
        code,
        `Part of the file opened, but another password protects ${closedPart}. ${advice}`,
        {
          part: closedPart,
        },
      );
    }
    return new KeyfoldError(
      code,
      this.hasPasswords
        ? 'The password is wrong. Check Caps Lock and the keyboard layout, and try again.'
        : 'The file is protected by a password. Enter it to open the file.',
    );
  }

  get hasOpenedAny(): boolean {
    return this.forms.size > 0;
  }

  get workingPasswords(): string[] {
    return [...new Set([...this.keyPasswords, ...this.forms.keys()])].filter((password) => password !== '');
  }

  get quirks(): string[] {
    return [...this.seenQuirks].map((quirk) => QUIRKS[quirk]);
  }

  get warnings(): string[] {
    return this.workingPasswords.every((password) => this.given.includes(password))
      ? []
      : ['The password worked only after the spaces around it were trimmed.'];
  }

  private order(): string[] {
    return [...this.forms.keys(), ...this.candidates];
  }

  private attempt<T extends Opened>(lock: Lock<T>, password: string): Promise<T | null> {
    const outcome =
      lock.outcomes.get(password) ?? lock.attempt(password, { vouched: this.forms.get(password) });
    lock.outcomes.set(password, outcome);
    return outcome;
  }

  private costed<T extends Opened>(
    scheme: Scheme | Mac,
    part: Lock['part'],
    attempt: Lock<T>['attempt'],
  ): Lock<T> {
    this.iterations = enforceCost([scheme], this.iterations);
    return {
      part,
      isHeavy: scheme.kind !== 'jks' && scheme.kdf.type === 'scrypt',
      attempt,
      outcomes: new Map(),
    };
  }
}
