import { hasCode } from '../../engine/errors';
import type { Certificate, PublicKey } from '../../engine/model';
import { nameKey } from '../../engine/x509/name';
import { checkSignatureAtOnce } from '../../engine/x509/signature';
import type { Entry } from './entries';
import { type BundleSummary, type IssuerFacts, byArrival } from './summary';

export type CertificateReader = (bundleId: string, sha256: string) => Certificate;

export interface Issuer extends IssuerFacts {
  /** The bundles that hold it, in the order of their arrival. */
  holders: BundleSummary[];
}

/** By halving, since one authority may be in ten thousand files. */
function placeAmong(holders: BundleSummary[], bundle: BundleSummary): number {
  let [low, high] = [0, holders.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (byArrival(holders[middle] as BundleSummary, bundle) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The certificates that may have signed others, whether they are listed or came only as a chain. */
export class Issuers {
  /** Set when a signature was checked. The verdict is in the summaries, which are then worth saving again. */
  hasLearned = false;
  /** Rises when an issuer comes or goes, which can change any certificate's signer. */
  version = 0;
  private readonly bySha256 = new Map<string, Issuer>();
  private readonly byName = new Map<string, Issuer[]>();
  private readonly byKeyId = new Map<string, Issuer[]>();
  /** By key id. One authority signs thousands, so its file is read once. */
  private readonly signers = new Map<string, PublicKey>();

  constructor(private readonly read: CertificateReader) {}

  add(bundle: BundleSummary): void {
    for (const facts of bundle.issuers) {
      const { holders } = this.bySha256.get(facts.sha256) ?? this.register(facts);
      holders.splice(placeAmong(holders, bundle), 0, bundle);
      if (holders.length === 1) this.version++;
    }
  }

  delete(bundle: BundleSummary): void {
    for (const { sha256 } of bundle.issuers) {
      const holders = this.bySha256.get(sha256)?.holders ?? [];
      holders.splice(placeAmong(holders, bundle), 1);
      if (holders.length === 0) this.version++;
    }
  }

  named(subject: string): Issuer[] {
    return this.held(this.byName.get(nameKey(subject)));
  }

  withKey(keyId: string): Issuer[] {
    return this.held(this.byKeyId.get(keyId));
  }

  /**
   * Equal for certificates that one key signed. That is proved where the library has the issuer, and otherwise taken
   * from the authority key identifier. Null if there is neither.
   */
  signerOf({ item, own: [first] }: Entry): string | null {
    const facts = item.certificate;
    if (!facts || !first) return null;
    const claimed = facts.authorityKeyId;
    const itself = { keyId: item.keyId, sha256: item.fingerprint, holders: [first.bundle] };
    const suspects = [
      ...(nameKey(facts.issuer) === nameKey(item.holder?.subject ?? '') ? [itself] : []),
      ...this.named(facts.issuer).filter(
        ({ subjectKeyId }) => !claimed || (subjectKeyId ?? claimed) === claimed,
      ),
    ];
    const verdicts = (facts.signedBy ??= {});
    const proven = suspects.find(({ keyId }) => verdicts[keyId] === 'verified');
    for (const { keyId, sha256, holders } of proven ? [proven] : suspects) {
      if (!verdicts[keyId]) {
        const certificate = this.find(itself.holders, itself.sha256);
        const signer = this.signers.get(keyId) ?? this.find(holders, sha256)?.publicKey;
        if (!certificate || !signer) return null;
        if (keyId !== itself.keyId) this.signers.set(keyId, signer);
        verdicts[keyId] = checkSignatureAtOnce(certificate.der, signer);
        this.hasLearned = true;
      }
      if (verdicts[keyId] === 'verified') return keyId;
    }
    return claimed && `claimed ${claimed}`;
  }

  /** Undefined if no copy can be read. It is not proved to be as Keyfold stored it. */
  private find(holders: BundleSummary[], sha256: string): Certificate | undefined {
    for (const { id } of holders) {
      try {
        return this.read(id, sha256);
      } catch (error) {
        if (!hasCode(error, 'damaged', 'not-found', 'io', 'newer-format')) throw error;
      }
    }
    return undefined;
  }

  private register(facts: IssuerFacts): Issuer {
    const issuer = { ...facts, holders: [] };
    const name = nameKey(facts.subject);
    this.bySha256.set(facts.sha256, issuer);
    this.byName.set(name, [...(this.byName.get(name) ?? []), issuer]);
    this.byKeyId.set(facts.keyId, [...(this.byKeyId.get(facts.keyId) ?? []), issuer]);
    return issuer;
  }

  private held(issuers: Issuer[] = []): Issuer[] {
    return issuers.filter(({ holders }) => holders.length > 0);
  }
}
