// Which certificate belongs to which key: within one file, among several, and in the library.

import { Asn1 } from '../asn1/reader';
import { splitSpki } from '../keys/public-key';
import type { Certificate, PrivateKey, PublicKey, StoredKey } from '../model';

function addTo(groups: Map<string, Certificate[]>, key: string, certificate: Certificate): void {
  const group = groups.get(key);
  if (group) group.push(certificate);
  else groups.set(key, [certificate]);
}

/** A renewed certificate often keeps the key. */
function longerLasting<C extends Certificate>(rival: C | undefined, certificate: C): C {
  return rival && rival.notAfter >= certificate.notAfter ? rival : certificate;
}

/** Finds each key's certificate among those of one file. */
export class Pairing {
  private readonly byKeyId = new Map<string, Certificate>();
  private readonly byLocalKeyId = new Map<string, Certificate>();
  private readonly byUnknownAlgorithm = new Map<string, Certificate[]>();

  add(certificate: Certificate, localKeyId: string | undefined): void {
    const { keyId, type, spki } = certificate.publicKey;
    const rival = this.byKeyId.get(keyId);
    this.byKeyId.set(keyId, longerLasting(rival, certificate));
    if (localKeyId && !this.byLocalKeyId.has(localKeyId)) this.byLocalKeyId.set(localKeyId, certificate);
    if (type === 'unknown' && !rival) addTo(this.byUnknownAlgorithm, splitSpki(spki).oid, certificate);
  }

  /** By public key. `localKeyId` only chooses among certificates of that key, unless the public key cannot be computed. */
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

/**
 * Keys, certificates and requests belong together if they share this id, whichever files they came in. A key whose
 * public half cannot be computed takes the id of the certificate that its own file paired it with.
 */
export function keyPairId(
  publicKey: PublicKey | null,
  pairedInFile: Certificate | undefined,
): string | undefined {
  return (publicKey ?? pairedInFile?.publicKey)?.keyId;
}

/** A key's certificate among those of several files. Of several for one key, the one that lasts longest. */
export function certificateFor<C extends Certificate>(key: StoredKey, certificates: C[]): C | undefined {
  const id = keyPairId(
    key.publicKey,
    certificates.find(({ sha256 }) => sha256 === key.certificate),
  );
  return certificates
    .filter(({ publicKey }) => publicKey.keyId === id)
    .reduce<C | undefined>(longerLasting, undefined);
}
