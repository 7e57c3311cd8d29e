import type { Asn1 } from '../asn1/reader';
import type { Labels } from '../model';
import { describeScheme } from '../pbe/describe';
import { parseScheme } from '../pbe/parse';
import type { Scheme } from '../pbe/scheme';
import { type Findings, type Found, keyPhrase, unprotected } from './findings';
import type { CipherLock, PasswordTrials } from './password-trials';

export interface Ciphertext {
  scheme: Scheme;
  data: Uint8Array;
}

/** EncryptedPrivateKeyInfo (RFC 5958 3). */
export async function parseEncryptedKey(info: Asn1): Promise<Ciphertext> {
  return { scheme: await parseScheme(info.at(0)), data: info.at(1).octets() };
}

/** A file's private keys. Each keeps its place in the findings, and the encrypted ones are opened together. */
export class KeyCollector {
  private sealed: { lock: CipherLock; found: Found }[] = [];

  constructor(
    private readonly findings: Findings,
    private readonly trials: PasswordTrials,
    private readonly skipsKeys = false,
  ) {}

  get locks(): CipherLock[] {
    return this.sealed.map(({ lock }) => lock);
  }

  /** `surrounding` is the protection of the part that the key lies in. */
  addClear(der: Uint8Array, labels: Labels = {}, surrounding = unprotected('key')): void {
    if (this.skipsKeys) return;
    this.findings.keys.push({ der, ...labels });
    this.findings.protection.push({ ...surrounding, part: 'key' });
  }

  addEncrypted({ scheme, data }: Ciphertext, labels: Labels = {}): void {
    if (this.skipsKeys) return;
    const found: Found = { der: new Uint8Array(), ...labels };
    this.sealed.push({ lock: this.trials.cipherLock(scheme, data, 'key'), found });
    this.findings.keys.push(found);
    this.findings.protection.push(describeScheme(scheme, 'key'));
  }

  async openAll(): Promise<void> {
    this.trials.start(this.locks);
    const closed: string[] = [];
    for (const [index, { lock, found }] of this.sealed.entries()) {
      const opened = await this.trials.open(lock);
      if (opened) found.der = opened.plaintext;
      else if (found.friendlyName || this.sealed.length === 1) closed.push(keyPhrase(found.friendlyName));
      else closed.push(/** @shown @fills closedPart */ `private key ${index + 1} of ${this.sealed.length}`);
      // While nothing has opened, try the remaining keys: if the password fits one of them, it must not be called wrong.
      if (closed.length > 0 && this.trials.hasOpenedAny) break;
    }
    if (closed[0]) throw this.trials.refusal(closed[0]);
    this.sealed = [];
  }
}
