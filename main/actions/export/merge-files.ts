// Several opened files as one set of identities, for an export that does not come from the library.

import type { ExportItem } from '../../engine/export-model';
import { distinct } from '../../engine/distinct';
import { keyIdentity } from '../../engine/export/contents';
import type { Certificate, Chain, Keystore, StoredCertificate, StoredKey } from '../../engine/model';
import { comparableName } from '../../engine/x509/name';
import { isSelfIssued } from '../../engine/x509/self-issued';
import { namesOf } from '../../library/catalog/naming';
import type { ExportChoices } from '../choices';
import type { Pool } from '../workers/pool';
import type { Prepared } from './entry-outputs';
import { chainWarnings, chosenCertificates, encodeOutputs, takesKey } from './outputs';

export interface Merged {
  name: string | null;
  key: StoredKey | null;
  chain: Chain | null;
}

/** Of several certificates for one key, the one that lasts longest. */
function certificateOf(key: StoredKey, certificates: StoredCertificate[]): StoredCertificate | undefined {
  return certificates
    .filter(({ sha256, publicKey }) => sha256 === key.certificate || publicKey.keyId === key.publicKey?.keyId)
    .sort((a, b) => b.notAfter.localeCompare(a.notAfter))[0];
}

export function certificatesIn(keystores: Keystore[]): StoredCertificate[] {
  return distinct(
    keystores.flatMap((keystore) => keystore.certificates),
    (certificate) => certificate.sha256,
  );
}

/** The keys with their chains, then each certificate that is in none of those chains, with its own. */
export async function mergeKeystores(
  pool: Pool,
  keystores: Keystore[],
  moreIssuers: Certificate[] = [],
): Promise<Merged[]> {
  const certificates = certificatesIn(keystores);
  const keys = distinct(
    keystores.flatMap((keystore) => keystore.keys),
    keyIdentity,
  );
  const merged: Merged[] = [];
  const used = new Set<string>();
  const chains = await pool.run('buildChains', certificates, [...certificates, ...moreIssuers]);
  const chainOf = new Map(certificates.map((certificate, index) => [certificate, chains[index]]));
  const add = (key: StoredKey | null, leaf: StoredCertificate | undefined): void => {
    const chain = (leaf && chainOf.get(leaf)) ?? null;
    for (const { certificate } of chain?.links ?? []) used.add(certificate.sha256);
    const name =
      key?.friendlyName ?? leaf?.friendlyName ?? (leaf && namesOf(leaf.subject, leaf.altNames)[0]) ?? null;
    merged.push({ name, key, chain });
  };
  for (const key of keys) add(key, certificateOf(key, certificates));
  const issuerNames = new Set(
    certificates
      .filter((certificate) => !isSelfIssued(certificate))
      .map(({ issuer }) => comparableName(issuer)),
  );
  const issuesAnother = (certificate: Certificate): number =>
    Number(issuerNames.has(comparableName(certificate.subject)));
  for (const certificate of [...certificates].sort((a, b) => issuesAnother(a) - issuesAnother(b))) {
    if (!used.has(certificate.sha256)) add(null, certificate);
  }
  return merged;
}

export async function prepareMerged(
  pool: Pool,
  merged: Merged[],
  choices: ExportChoices,
  password: string | null,
  extra: ExportItem[] = [],
): Promise<Prepared> {
  const items = merged.map(({ name, key, chain }, index): ExportItem => ({
    name: (index === 0 ? choices.friendlyName : undefined) ?? name,
    key: takesKey(choices.format) ? key : null,
    certificates: chosenCertificates(chain, choices),
    spki: chain ? undefined : key?.publicKey?.spki,
  }));
  const warnings = [...new Set(merged.flatMap(({ chain }) => chainWarnings(chain, choices)))];
  return { outputs: await encodeOutputs(pool, [...items, ...extra], choices, password), warnings };
}
