// Several opened files as one set of identities, for an export that does not come from the library.

import { distinct } from '../../engine/distinct';
import { KeyfoldError } from '../../engine/errors';
import { keyIdentity } from '../../engine/export/contents';
import type { Certificate, Chain, KeyBag, Keystore, StoredCertificate, StoredKey } from '../../engine/model';
import { shownName } from '../../engine/pkcs12/bags';
import { comparableName } from '../../engine/x509/name';
import { isSelfIssued } from '../../engine/x509/self-issued';
import { namesOf, shortName } from '../../library/catalog/naming';
import type { ExportChoices } from '../choices';
import type { Pool } from '../workers/pool';
import type { ChooseDestination } from './delivery';
import {
  type Material,
  certificateBagsIn,
  isKeystoreFormat,
  isWholeFormat,
  listedIssuersOf,
} from './outputs';
import { type ExportReport, runExport } from './run';

export function certificatesIn(keystores: Keystore[]): StoredCertificate[] {
  return distinct(
    keystores.flatMap((keystore) => keystore.certificates),
    (certificate) => certificate.sha256,
  );
}

function byLeaf(chains: Chain[]): Map<string | undefined, Chain> {
  return new Map(chains.map((chain) => [chain.links[0]?.certificate.sha256, chain]));
}

/** By SHA-256, for each file. A certificate keeps the chain that its file has, and the others only complete it. */
async function chainsByFile(
  pool: Pool,
  keystores: Keystore[],
  more: Certificate[],
): Promise<Map<string | undefined, Chain>[]> {
  const own = await Promise.all(
    keystores.map(({ certificates }) => pool.run('buildChains', certificates, certificates)),
  );
  const tops = own
    .flat()
    .flatMap(({ links, missingIssuer }) => (missingIssuer === null ? [] : links.slice(-1)));
  const open = distinct(
    tops.map((link) => link.certificate),
    ({ sha256 }) => sha256,
  );
  const given = certificatesIn(keystores);
  // At each step up, a given certificate goes before any of `more`, which come best first.
  const groups = [given, ...more.map((issuer) => [issuer])];
  const further = (rest: Chain): Chain | Promise<Chain> =>
    more.length > 0 && rest.missingIssuer !== null ? pool.run('completeChain', rest, groups) : rest;
  const rests = byLeaf(
    await Promise.all((await pool.run('buildChains', open, given)).map(async (rest) => further(rest))),
  );
  const completed = (chain: Chain): Chain => {
    const rest = rests.get(chain.links.at(-1)?.certificate.sha256);
    if (!rest) return chain;
    return {
      ...rest,
      links: distinct([...chain.links.slice(0, -1), ...rest.links], (link) => link.certificate.sha256),
    };
  };
  return own.map((chains) => byLeaf(chains.map(completed)));
}

/** A key's certificate as its own keystore has it, unless another file brings one that lasts longer: its renewal. */
function certificateOf(
  key: StoredKey,
  bag: KeyBag | undefined,
  file: Keystore,
  all: Certificate[],
): Certificate | undefined {
  const own = bag?.certificate ?? key.certificate;
  const isRival = ({ sha256, publicKey }: Certificate): boolean =>
    publicKey.keyId === key.publicKey?.keyId &&
    !(bag && file.certificates.some((other) => other.sha256 === sha256));
  return all
    .filter((certificate) => certificate.sha256 === own || isRival(certificate))
    .sort((a, b) => b.notAfter.localeCompare(a.notAfter))[0];
}

/** Certificates that issue none of the others first, so that their issuers are found as their chains. */
function leavesFirst(certificates: Certificate[]): Certificate[] {
  const issuerNames = new Set(
    certificates
      .filter((certificate) => !isSelfIssued(certificate))
      .map(({ issuer }) => comparableName(issuer)),
  );
  const issuesAnother = ({ subject }: Certificate): number =>
    Number(issuerNames.has(comparableName(subject)));
  return [...certificates].sort((a, b) => issuesAnother(a) - issuesAnother(b));
}

interface MergeOptions {
  /** Used only where the files have no issuer. */
  moreIssuers?: Certificate[];
  /** Makes a trusted certificate an item of its own even where it is in a chain. */
  keepsTrust?: boolean;
}

/** The keys with their chains, then each certificate that is in none of those chains, with its own. */
export async function mergeKeystores(
  pool: Pool,
  keystores: Keystore[],
  { moreIssuers = [], keepsTrust = false }: MergeOptions,
): Promise<Material[]> {
  const certificates = certificatesIn(keystores);
  const bagsOf = certificateBagsIn(keystores);
  const chains = await chainsByFile(pool, keystores, moreIssuers);
  const fileOf = ({ sha256 }: Certificate): number => chains.findIndex((some) => some.has(sha256));
  const merged = new Map<string, Material>();
  const used = new Set<string>();

  const add = (file: number, leaf: Certificate | undefined, key: StoredKey | null, bag?: KeyBag): void => {
    const id = `${key && keyIdentity(key)} ${leaf?.sha256}`;
    const earlier = merged.get(id);
    if (earlier && bag) earlier.stored?.key.push(bag);
    if (earlier) return;
    const chain =
      (leaf && (chains[file]?.get(leaf.sha256) ?? chains[fileOf(leaf)]?.get(leaf.sha256))) ?? null;
    const keystore = keystores[file];
    const listedIssuers =
      keystore && bag?.certificate === leaf?.sha256 ? listedIssuersOf(keystore, bag) : undefined;
    for (const { sha256 } of [
      ...(chain?.links.map((link) => link.certificate) ?? []),
      ...(listedIssuers ?? []),
    ])
      used.add(sha256);
    const ownName = bag?.alias ?? (leaf && bagsOf[leaf.sha256]?.find(({ alias }) => alias)?.alias);
    merged.set(id, {
      name: shownName(ownName) ?? (leaf && namesOf(leaf.subject, leaf.altNames)[0]) ?? null,
      key,
      chain,
      listedIssuers,
      stored: { source: String(file), key: bag ? [bag] : [], certificates: bagsOf },
      spki: chain ? undefined : key?.publicKey?.spki,
    });
  };

  const inKeystores = new Set(
    keystores.flatMap(({ keys }) => keys.filter(({ bags }) => bags.length > 0).map(keyIdentity)),
  );
  for (const [file, keystore] of keystores.entries()) {
    for (const key of keystore.keys) {
      // A copy from PEM adds nothing to one from a keystore.
      const bags = key.bags.length > 0 || inKeystores.has(keyIdentity(key)) ? key.bags : [undefined];
      for (const bag of bags) add(file, certificateOf(key, bag, keystore, certificates), key, bag);
    }
  }
  const keyed = new Set([...merged.values()].map(({ chain }) => chain?.links[0]?.certificate.sha256));
  for (const certificate of leavesFirst(certificates)) {
    const { sha256 } = certificate;
    const isTrusted = keepsTrust && !keyed.has(sha256) && bagsOf[sha256]?.some((bag) => bag.isTrusted);
    if (isTrusted || !used.has(sha256)) add(fileOf(certificate), certificate, null);
  }
  return [...merged.values()];
}

/** Requests and bare public keys: for the two formats that hold them, or to be named as left out. */
function withoutCertificate(keystores: Keystore[], { format }: ExportChoices): Material[] {
  const empty = { key: null, chain: null };
  const requests = keystores
    .flatMap((keystore) => keystore.requests)
    .map(({ der, subject, publicKey }) => ({
      ...empty,
      name: shortName(subject),
      request: der,
      spki: publicKey.spki,
    }));
  if (format === 'csr') return requests;
  if (format === 'pub' && keystores.some(({ keys, certificates }) => keys.length + certificates.length > 0))
    return [];
  const publicKeys = keystores.flatMap((keystore) => keystore.publicKeys);
  return [
    ...publicKeys.map(({ spki, label }) => ({ ...empty, name: `${label} public key`, spki })),
    ...requests,
  ];
}

/** A key that matches none of the certificates beside it is nearly always the wrong file. A keystore may hold both. */
function checkPairs(merged: Material[]): void {
  const loneKeys = merged.filter(({ key, chain }) => key && !chain);
  const isStranger = (loneKey: Material, { stored }: Material): boolean =>
    !loneKey.stored?.key.length || loneKey.stored.source !== stored?.source;
  if (
    merged.some(
      (other) => other.chain && !other.key && loneKeys.some((loneKey) => isStranger(loneKey, other)),
    )
  ) {
    throw new KeyfoldError(
      'invalid',
      'The private key matches none of the certificates. Check that the files belong together.',
    );
  }
}

/** Merges opened files into one output. Touches no library. */
export async function convertKeystores(
  pool: Pool,
  keystores: Keystore[],
  { choices, replaceKeychainItem }: { choices: ExportChoices; replaceKeychainItem: boolean },
  choose: ChooseDestination,
): Promise<ExportReport | null> {
  const { format, friendlyName } = choices;
  const merged =
    format === 'csr' ? [] : await mergeKeystores(pool, keystores, { keepsTrust: isKeystoreFormat(format) });
  if (isWholeFormat(format)) checkPairs(merged);
  const [first] = merged;
  if (first) first.alias = friendlyName;
  const unsealed = {
    materials: [...merged, ...withoutCertificate(keystores, choices)],
    others: keystores.flatMap((keystore) => keystore.others),
    warnings: [],
  };
  const jobs = { name: friendlyName ?? first?.name ?? 'export', entryId: null, unseal: async () => unsealed };
  return runExport(pool, { jobs, choices, replaceKeychainItem }, choose);
}
