import { sha256Hex } from '../bytes';
import { distinct } from '../distinct';
import { parsePrivateKey } from '../keys/private-key';
import type {
  Bag,
  Certificate,
  CertificateBag,
  FileFormat,
  Keystore,
  OtherItem,
  StoredCertificate,
  StoredKey,
} from '../model';
import { providerOf, shownName } from '../pkcs12/bags';
import { keyAttributesOf } from '../pkcs8/attributes';
import { parseCertificate } from '../x509/certificate';
import { ChainFinder } from '../x509/chain';
import type { Context } from './context';
import { type Found, keyPhrase, quoted } from './findings';
import { Pairing } from './pairing';

/** An unread part has a warning of its own, which says why. @fills otherItems */
const OTHER_NOUNS: Record<Exclude<OtherItem['kind'], 'unread'>, (count: number) => string> = {
  crl: (count) => (count === 1 ? 'a certificate revocation list' : `${count} certificate revocation lists`),
  secret: (count) => (count === 1 ? 'a secret key or password' : `${count} secret keys or passwords`),
  unknown: (count) => (count === 1 ? 'an item of another kind' : `${count} items of other kinds`),
};

function aliasesOf(bags: Bag[]): string[] {
  return [...new Set(bags.flatMap(({ alias }) => shownName(alias) ?? []))];
}

/** One certificate, however many places the file holds it in. */
function readCertificates(found: Found[], pairing: Pairing): StoredCertificate[] {
  const certificates = new Map<string, { parsed: Certificate; bags: CertificateBag[] }>();
  for (const { der, localKeyId, bag, isTrusted = false } of found) {
    const parsed = parseCertificate(der);
    const certificate = certificates.get(parsed.sha256) ?? { parsed, bags: [] };
    if (bag) certificate.bags.push({ ...bag, isTrusted });
    certificates.set(parsed.sha256, certificate);
    pairing.add(certificate.parsed, localKeyId);
  }
  return [...certificates.values()].map(({ parsed, bags }) => {
    const aliases = aliasesOf(bags);
    const trusted = bags.filter(({ isTrusted }) => isTrusted);
    return {
      ...parsed,
      friendlyName: aliases[0] ?? null,
      aliases,
      isTrusted: trusted.length > 0,
      trustedAs: aliasesOf(trusted),
      bags,
    };
  });
}

/** Java's choice, where a certificate is there more than once: by the key's id and alias, by its id, by its alias. */
function bagBeside(key: Bag, certificate: StoredCertificate | undefined): Bag | null {
  let best: Bag | null = null;
  const merit = ({ localKeyId, alias }: Bag): number =>
    2 * Number(localKeyId === key.localKeyId) + Number(alias === key.alias);
  for (const bag of certificate?.bags ?? [])
    if (!bag.isTrusted && (!best || merit(bag) > merit(best))) best = bag;
  return best;
}

/** One key, however many aliases the file holds it under. */
async function readKeys(
  found: Found[],
  certificates: StoredCertificate[],
  pairing: Pairing,
): Promise<StoredKey[]> {
  const stored = new Map(certificates.map((certificate) => [certificate.sha256, certificate]));
  const keys = new Map<string, Omit<StoredKey, 'friendlyName' | 'aliases' | 'provider'>>();
  let finder: ChainFinder | undefined;
  for (const { der, localKeyId, bag, issuers } of found) {
    const parsed = await parsePrivateKey(der);
    const leaf = pairing.certificateOf(parsed, localKeyId, found.length === 1);
    const certificate = leaf?.sha256 ?? null;
    const identity = parsed.publicKey && !parsed.flaw ? parsed.publicKey.spkiSha256 : sha256Hex(parsed.pkcs8);
    let key = keys.get(identity);
    if (!key) {
      const chain = leaf && (await (finder ??= new ChainFinder(certificates)).chainOf(leaf));
      const [own, ...links] = chain?.links ?? [];
      const above = links.map((link) => link.certificate.sha256);
      const signer = own?.signature === 'verified' ? (links[0] ?? own).certificate.publicKey.keyId : null;
      keys.set(identity, (key = { ...parsed, certificate, chain: above, signer, bags: [] }));
    }
    if (bag) {
      const certificateBag = bagBeside(bag, stored.get(certificate ?? ''));
      key.bags.push({
        ...bag,
        certificate,
        certificateBag,
        issuers,
        keyAttributes: keyAttributesOf(parsed.pkcs8),
      });
    }
  }
  return [...keys.values()].map((key) => {
    const aliases = aliasesOf(key.bags);
    const provider = key.bags.map(providerOf).find(Boolean) ?? null;
    return { ...key, friendlyName: aliases[0] ?? null, aliases, provider };
  });
}

function keyWarnings({ flaw, publicKey, label, friendlyName, certificate }: StoredKey): string[] {
  const theKey = keyPhrase(friendlyName);
  if (flaw)
    return [
      `Something is wrong with ${theKey}: ${flaw}. It may be damaged, and other programs may refuse it.`,
    ];
  if (publicKey) return [];
  return [
    certificate
      ? `Keyfold cannot compute with ${theKey} (${label}), so it was paired with its certificate on the file’s word, not by public key. The key is kept unchanged.`
      : `Keyfold cannot compute with ${theKey} (${label}), so it could not be paired with a certificate. The key is kept unchanged.`,
  ];
}

function othersWarnings(others: OtherItem[]): string[] {
  return Object.entries(OTHER_NOUNS).flatMap(([kind, nounFor]) => {
    const alike = others.filter((other) => other.kind === kind);
    if (alike.length === 0) return [];
    const names = alike.flatMap(({ name }) => (name ? quoted(name) : []));
    const otherItems = nounFor(alike.length);
    return names.length === alike.length && names.length <= 3
      ? `The file also holds ${otherItems} (${names.join(', ')}), which only the original file keeps.`
      : `The file also holds ${otherItems}, which only the original file keeps.`;
  });
}

export async function assemble(format: FileFormat, { findings, trials }: Context): Promise<Keystore> {
  const pairing = new Pairing();
  const certificates = readCertificates(findings.certificates, pairing);
  const keys = await readKeys(findings.keys, certificates, pairing);
  const warnings = [
    findings.warnings,
    trials.warnings,
    keys.flatMap(keyWarnings),
    othersWarnings(findings.others),
  ];
  return {
    format,
    certificates,
    keys,
    publicKeys: distinct(findings.publicKeys, (key) => key.spkiSha256),
    requests: distinct(findings.requests, (request) => request.sha256),
    others: findings.others,
    protection: distinct(
      findings.protection,
      ({ part, label, iterations }) => `${part} ${label} ${iterations}`,
    ),
    passwords: trials.workingPasswords,
    quirks: trials.quirks,
    warnings: [...new Set(warnings.flat())],
  };
}
