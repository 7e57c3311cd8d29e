import { Asn1 } from '../asn1/reader';
import { splitSpki } from '../keys/public-key';
import type { Certificate, PrivateKey } from '../model';

function addTo(groups: Map<string, Certificate[]>, key: string, certificate: Certificate): void {
  const group = groups.get(key);
  if (group) group.push(certificate);
  else groups.set(key, [certificate]);
}

/** Finds each key's certificate among those of one file. */
export class Pairing {
  private readonly byKeyId = new Map<string, Certificate>();
  private readonly byLocalKeyId = new Map<string, Certificate>();
  private readonly byUnknownAlgorithm = new Map<string, Certificate[]>();

  add(certificate: Certificate, localKeyId: string | undefined): void {
    const { keyId, type, spki } = certificate.publicKey;
    // A renewed certificate often keeps the key.
    const rival = this.byKeyId.get(keyId);
    if (!rival || rival.notAfter < certificate.notAfter) this.byKeyId.set(keyId, certificate);
    if (localKeyId && !this.byLocalKeyId.has(localKeyId)) this.byLocalKeyId.set(localKeyId, certificate);
    if (type === 'unknown' && !rival) addTo(this.byUnknownAlgorithm, splitSpki(spki).oid, certificate);
  }

  /** By public key. The file's own word counts only between equals, or where the public key cannot be computed. */
  certificateOf(
    { publicKey, pkcs8 }: PrivateKey,
    localKeyId: string | undefined,
    isOnlyKey: boolean,
  ): Certificate | undefined {
    const named = localKeyId ? this.byLocalKeyId.get(localKeyId) : undefined;
    if (publicKey)
      return named?.publicKey.keyId === publicKey.keyId ? named : this.byKeyId.get(publicKey.keyId);
    if (named || !isOnlyKey) return named;
    // PEM has no key identifiers, but one key and one end-entity certificate of its algorithm leave no choice.
    const alike = this.byUnknownAlgorithm.get(Asn1.parse(pkcs8).at(1).at(0).oid()) ?? [];
    const leaves = alike.length > 1 ? alike.filter((certificate) => !certificate.isAuthority) : alike;
    return leaves.length === 1 ? leaves[0] : undefined;
  }
}
