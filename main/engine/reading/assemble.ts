import { sha256Hex } from '../bytes';
import { distinct } from '../distinct';
import { parsePrivateKey } from '../keys/private-key';
import type { FileFormat, Keystore, OtherItem, StoredCertificate, StoredKey } from '../model';
import { parseCertificate } from '../x509/certificate';
import { ChainFinder } from '../x509/chain';
import type { Context } from './context';
import { type Found, keyPhrase, quoted } from './findings';
import { Pairing } from './pairing';

const OTHER_NOUNS: Record<OtherItem['kind'], [one: string, many: string]> = {
  crl: ['a certificate revocation list', 'certificate revocation lists'],
  secret: ['a secret key or password', 'secret keys or passwords'],
  unknown: ['an item of another kind', 'items of other kinds'],
};

function readCertificates(found: Found[], pairing: Pairing): StoredCertificate[] {
  const certificates = new Map<string, StoredCertificate>();
  for (const { der, friendlyName, localKeyId } of found) {
    const parsed = parseCertificate(der);
    const certificate = certificates.get(parsed.sha256) ?? { ...parsed, friendlyName: null };
    certificate.friendlyName ??= friendlyName || null;
    certificates.set(parsed.sha256, certificate);
    pairing.add(certificate, localKeyId);
  }
  return [...certificates.values()];
}

async function readKeys(
  found: Found[],
  certificates: StoredCertificate[],
  pairing: Pairing,
): Promise<StoredKey[]> {
  const keys: StoredKey[] = [];
  let finder: ChainFinder | undefined;
  for (const { der, friendlyName, localKeyId } of found) {
    const key = await parsePrivateKey(der);
    const certificate = pairing.certificateOf(key, localKeyId, found.length === 1);
    const chain = certificate && (await (finder ??= new ChainFinder(certificates)).chainOf(certificate));
    keys.push({
      ...key,
      friendlyName: friendlyName || null,
      certificate: certificate?.sha256 ?? null,
      chain: chain?.links.slice(1).map((link) => link.certificate.sha256) ?? [],
    });
  }
  return distinct(keys, ({ publicKey, pkcs8, flaw }) =>
    publicKey && !flaw ? publicKey.spkiSha256 : sha256Hex(pkcs8),
  );
}

function keyWarnings({ flaw, publicKey, label, friendlyName, certificate }: StoredKey): string[] {
  const name = keyPhrase(friendlyName);
  if (flaw)
    return [`Something is wrong with ${name}: ${flaw}. It may be damaged, and other programs may refuse it.`];
  if (publicKey) return [];
  const pairing = certificate
    ? 'it was paired with its certificate on the file’s word, not by public key'
    : 'it could not be paired with a certificate';
  return [`Keyfold cannot compute with ${name} (${label}), so ${pairing}. The key is kept unchanged.`];
}

function othersWarnings(others: OtherItem[]): string[] {
  return Object.entries(OTHER_NOUNS).flatMap(([kind, [one, many]]) => {
    const alike = others.filter((other) => other.kind === kind);
    if (alike.length === 0) return [];
    const names = alike.flatMap(({ name }) => (name ? quoted(name) : []));
    const list = names.length === alike.length && names.length <= 3 ? ` (${names.join(', ')})` : '';
    const what = alike.length === 1 ? one : `${alike.length} ${many}`;
    return `The file also holds ${what}${list}, which only the original file keeps.`;
  });
}

export async function assemble(format: FileFormat, { findings, keyring }: Context): Promise<Keystore> {
  const pairing = new Pairing();
  const certificates = readCertificates(findings.certificates, pairing);
  const keys = await readKeys(findings.keys, certificates, pairing);
  const warnings = [
    findings.warnings,
    keyring.warnings,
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
    passwords: keyring.workingPasswords,
    quirks: keyring.quirks,
    warnings: [...new Set(warnings.flat())],
  };
}
