// What the engine reads out of a file. All of it is plain data, so that it can cross to and from a worker.

export type FileFormat =
  'pkcs12' | 'pkcs8' | 'pem-key' | 'der-key' | 'public-key' | 'pkcs7' | 'x509' | 'csr' | 'jks' | 'jceks';

export type KeyType = 'rsa' | 'rsa-pss' | 'dsa' | 'ec' | 'ed25519' | 'ed448' | 'x25519' | 'x448' | 'unknown';

export interface PublicKey {
  spki: Uint8Array;
  spkiSha256: string;
  /** Equal for every encoding of one key: compressed or not, named or explicit curve, RSA or RSA-PSS. Pair by this. */
  keyId: string;
  type: KeyType;
  /** `RSA 2048`, `EC P-256`, `Ed25519`, `ML-DSA-65`. */
  label: string;
  bits: number | null;
}

export interface NameAttribute {
  /** `CN`, `O`, `emailAddress`, or a dotted OID. */
  type: string;
  value: string;
}

export interface Name {
  der: Uint8Array;
  /** RFC 4514, with Unicode unescaped. */
  text: string;
  /** In the order of the encoding. */
  attributes: NameAttribute[];
}

export interface AltName {
  type: 'dns' | 'email' | 'ip' | 'uri' | 'upn' | 'directory' | 'other';
  value: string;
}

export interface Extension {
  oid: string;
  critical: boolean;
  value: Uint8Array;
}

export interface Certificate {
  der: Uint8Array;
  sha256: string;
  sha1: string;
  subject: Name;
  issuer: Name;
  /** Lowercase hex, whole bytes; a negative serial starts with `-`. */
  serial: string;
  /** ISO 8601 UTC. */
  notBefore: string;
  notAfter: string;
  publicKey: PublicKey;
  /** `SHA-256 with RSA`. */
  signatureAlgorithm: string;
  /** `sha1`, `sha256`, `md5`; null where the algorithm has no separate hash or is unknown. */
  signatureHash: string | null;
  isAuthority: boolean;
  altNames: AltName[];
  /** The bit names of RFC 5280: `digitalSignature`. */
  keyUsages: string[];
  /** `clientAuth`, `serverAuth`, `emailProtection`, `codeSigning` and other known names, else dotted OIDs. */
  extendedKeyUsages: string[];
  extensions: Extension[];
}

export interface CertificateRequest {
  der: Uint8Array;
  sha256: string;
  subject: Name;
  publicKey: PublicKey;
  altNames: AltName[];
  /** The extensions that it asks for. */
  extensions: Extension[];
}

export interface BagAttribute {
  oid: string;
  /** Each one's DER, as hex. */
  values: string[];
}

/** What a PKCS#12 file or a Java keystore says about a key or a certificate, in one of the places where it holds it. */
export interface Bag {
  /** PKCS#12's friendly name or Java's alias, exactly: Windows ends some with a zero, and Java looks for that too. */
  alias: string | null;
  /** PKCS#12's link between a key and its certificate, as hex. */
  localKeyId: string | null;
  /** All but those two. */
  attributes: BagAttribute[];
  /** When a Java keystore's entry was made, in milliseconds since 1970. */
  created?: number;
}

export interface CertificateBag extends Bag {
  /** A trusted-certificate entry, which Java lists on its own. */
  isTrusted: boolean;
}

export interface KeyBag extends Bag {
  /** SHA-256 of the certificate that the key has under this alias, and that certificate's own bag. */
  certificate: string | null;
  certificateBag: Bag | null;
  /** Those inside this copy of the key, as hex. Windows writes one key twice, for two providers, with different ones. */
  keyAttributes: string | null;
  /** SHA-256 of the issuers that a Java keystore lists for this alias. PKCS#12 has no such list. */
  issuers?: string[];
}

export interface StoredCertificate extends Certificate {
  /** The first of `aliases`. */
  friendlyName: string | null;
  aliases: string[];
  /** Whether it is a trusted-certificate entry. It may be a key's certificate or an issuer as well. */
  isTrusted: boolean;
  /** The aliases of those entries. A trusted certificate need not have one. */
  trustedAs: string[];
  /** Empty in a format that has no names, such as PEM. */
  bags: CertificateBag[];
}

export interface PrivateKey {
  /** A PrivateKeyInfo: the file's own bytes where it held a well-formed one. */
  pkcs8: Uint8Array;
  type: KeyType;
  label: string;
  /** Derived from the private key; null for a type that Keyfold cannot compute with. */
  publicKey: PublicKey | null;
  /** Set if the key's numbers contradict each other: `its stored public half is not that of its private half`. */
  flaw?: string;
}

export interface StoredKey extends PrivateKey {
  /** The first of `aliases`. */
  friendlyName: string | null;
  aliases: string[];
  /** The Windows cryptographic provider that is to hold it. */
  provider: string | null;
  /** Empty in a format that has no names, such as PEM. */
  bags: KeyBag[];
  /** SHA-256 of its certificate in the same file. */
  certificate: string | null;
  /** SHA-256 of each issuer in the same file, nearest first. */
  chain: string[];
  /** The id of the key in the same file under which its certificate's signature verified. */
  signer: string | null;
}

/** How one part of a file is protected. */
export interface Protection {
  part: 'mac' | 'key' | 'certificates' | 'secret';
  scheme: 'none' | 'pkcs12' | 'pbes1' | 'pbes2' | 'pbmac1' | 'pem' | 'jks' | 'jceks';
  /** OpenSSL's lowercase name: `aes-256-cbc`, `des-ede3-cbc`, `rc2-40-cbc`. Null for a MAC or a clear part. */
  cipher: string | null;
  /** The hash of the MAC or of the key derivation (`sha1`, `sha256`), or `scrypt`. */
  hash: string | null;
  iterations: number | null;
  /** For people: `AES-256-CBC, PBKDF2-HMAC-SHA-256`. */
  label: string;
}

/** Something that stays in the original file and is not exported. */
export interface OtherItem {
  /** `unread`: it looks like a key or a certificate, and is damaged or of a kind that Keyfold cannot open. */
  kind: 'crl' | 'secret' | 'unknown' | 'unread';
  name: string | null;
}

export interface Keystore {
  format: FileFormat;
  /** In file order, without duplicates. */
  certificates: StoredCertificate[];
  keys: StoredKey[];
  publicKeys: PublicKey[];
  requests: CertificateRequest[];
  others: OtherItem[];
  protection: Protection[];
  /** The passwords that opened a part, the keys' first, trimmed if they worked trimmed. The empty one is left out. */
  passwords: string[];
  /** Set if the file opened only through a producer's fault or a rare encoding of its password. */
  quirks: string[];
  warnings: string[];
}

export interface ChainLink {
  certificate: Certificate;
  /** Whether the next link's key (for a root, its own) signed this one; `unchecked` if that cannot be computed. */
  signature: 'verified' | 'unchecked';
}

export interface Chain {
  /** The leaf, then each issuer. */
  links: ChainLink[];
  /** The name of the issuer that was not found; null if the chain ends in a self-signed certificate. */
  missingIssuer: string | null;
}

/** What a container says about a key or a certificate. */
export interface Labels {
  friendlyName?: string;
  /** PKCS#12's localKeyId as hex, or anything else that the container gives to both halves of a pair. */
  localKeyId?: string;
  /** All of it, to be written again by an export. */
  bag?: Bag;
  isTrusted?: boolean;
  /** SHA-256 of each issuer that the container lists for a key. */
  issuers?: string[];
}
