import { Asn1 } from '../../../engine/asn1/reader';
import { constructedContextTag } from '../../../engine/asn1/tags';
import { parsePrivateKey } from '../../../engine/keys/private-key';
import { checkItemCount } from '../../../engine/limits';
import { parseScheme } from '../../../engine/pbe/parse';
import { encodePem } from '../../../engine/pem/encode';
import {
  type SafeBag,
  certificateIn,
  labelsOf,
  parseAttributes,
  parseBags,
} from '../../../engine/pkcs12/bags';
import type { Safe } from '../../../engine/pkcs12/pfx';
import { keyPhrase } from '../../../engine/reading/findings';
import { parseEncryptedKey } from '../../../engine/reading/key-collector';
import type { PasswordTrials } from '../../../engine/reading/password-trials';
import { parseCertificate } from '../../../engine/x509/certificate';
import { tell, warn } from '../../output';
import { type Part, goesToTerminal } from '../io/output';
import { askPemPassPhrase } from '../io/pass-flags';
import { DEFAULT_CIPHER, type Encryption, encodeKey } from '../keys/key-output';
import { nameLine } from '../text/name';
import { attributeLines, objectName, valueLine } from './attributes';
import type { Pkcs12Flags } from './flags';
import { encryptionInfo } from './info';

/** Walks a PKCS#12 file in order, decrypting only what the flags ask for. */
export class BagPrinter {
  readonly parts: Part[] = [];
  private readonly forTerminal: boolean;
  private bagCount = 0;

  private readonly printers: Record<SafeBag['type'], (bag: SafeBag) => void | Promise<void>> = {
    key: async (bag) => {
      this.info('Key bag');
      if (this.wants('nokeys')) await this.printKey(bag, bag.value.raw);
    },
    'shrouded-key': async (bag) => {
      this.info(`Shrouded Keybag: ${await encryptionInfo(bag.value.at(0))}`);
      if (!this.wants('nokeys')) return;
      const { scheme, data } = await parseEncryptedKey(bag.value);
      const lock = this.trials.cipherLock(scheme, data, 'key');
      await this.printKey(bag, await this.trials.decrypt(lock, keyPhrase(labelsOf(bag).friendlyName)));
    },
    certificate: (bag) => this.printCertificate(bag),
    secret: (bag) => this.printSecret(bag),
    'safe-contents': async (bag) => {
      this.info('Safe Contents bag');
      this.printAttributes(bag);
      await this.printBags(bag.nested);
    },
    crl: reportUnsupported,
    unknown: reportUnsupported,
  };

  constructor(
    private readonly flags: Pkcs12Flags,
    private readonly trials: PasswordTrials,
    private passout: string | undefined,
  ) {
    this.forTerminal = goesToTerminal(flags.value('out'));
  }

  async printSafe(safe: Safe): Promise<void> {
    if (safe.type === 'other')
      return warn(`a part of type ${safe.oid} is not one that Keyfold reads, and was skipped`);
    if (safe.type === 'data') {
      this.info('PKCS7 Data');
      return this.printBags(parseBags(safe.contents));
    }
    this.info(`PKCS7 Encrypted data: ${await encryptionInfo(safe.algorithm)}`);
    if (safe.ciphertext.length === 0) return;
    const lock = this.trials.cipherLock(await parseScheme(safe.algorithm), safe.ciphertext, 'certificates');
    await this.printBags(parseBags(await this.trials.decrypt(lock, 'the certificates')));
  }

  private async printBags(bags: SafeBag[]): Promise<void> {
    checkItemCount((this.bagCount += bags.length));
    for (const bag of bags) await this.printers[bag.type](bag);
  }

  private info(line: string): void {
    if (this.flags.has('info')) tell(line);
  }

  private wants(unless: 'nokeys' | 'nocerts'): boolean {
    return !this.flags.has(unless, 'noout');
  }

  private printAttributes({ attributes }: SafeBag): void {
    for (const part of attributeLines('Bag Attributes', attributes, this.forTerminal)) this.parts.push(part);
  }

  private printCertificate(bag: SafeBag): void {
    this.info('Certificate bag');
    // OpenSSL takes a certificate with a localKeyID for a client's, and any other for an authority's.
    const excludedBy = labelsOf(bag).localKeyId === undefined ? 'clcerts' : 'cacerts';
    if (!this.wants('nocerts') || this.flags.has(excludedBy)) return;
    this.printAttributes(bag);
    const bytes = certificateIn(bag);
    if (!bytes) return;
    const { subject, issuer, der } = parseCertificate(bytes);
    this.parts.push(nameLine('subject', subject), nameLine('issuer', issuer), encodePem('CERTIFICATE', der));
  }

  private async printKey(bag: SafeBag, bytes: Uint8Array): Promise<void> {
    const key = await parsePrivateKey(bytes);
    const own = Asn1.parse(key.pkcs8).children.find(({ tag }) => tag === constructedContextTag(0));
    this.printAttributes(bag);
    for (const part of attributeLines('Key Attributes', own && parseAttributes(own), this.forTerminal))
      this.parts.push(part);
    this.parts.push(
      await encodeKey(key, { form: 'PEM', traditional: false, encryption: await this.encryption() }),
    );
  }

  private printSecret(bag: SafeBag): void {
    this.info('Secret bag');
    this.printAttributes(bag);
    process.stderr.write(`Bag Type: ${objectName(bag.value.at(0).oid())}\nBag Value: `);
    this.parts.push(valueLine(bag.value.at(1).at(0), this.forTerminal));
  }

  private async encryption(): Promise<Encryption | null> {
    const choice = this.flags.last('cipher', 'nodes', 'noenc');
    if (choice && choice.name !== 'cipher') return null;
    this.passout ??= await askPemPassPhrase('-nodes for a clear key');
    return {
      cipher: choice?.value ?? (this.flags.has('legacy') ? 'des3' : DEFAULT_CIPHER),
      password: this.passout,
    };
  }
}

function reportUnsupported({ oid }: SafeBag): void {
  tell(`Warning unsupported bag type: ${objectName(oid)}`);
}
