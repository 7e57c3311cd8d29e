// From keys, certificates and the user's choices to the bytes of each file, read back and compared.

import { KeyfoldError } from '../../engine/errors';
import type { ExportFormat, ExportItem, StoredBags } from '../../engine/export-model';
import { holdsPartOf } from '../../engine/export/contents';
import { EXPORT_FORMATS } from '../../engine/export/formats';
import { lossesOf, othersLeftBehind } from '../../engine/export/losses';
import type { Certificate, Chain, KeyBag, Keystore, OtherItem } from '../../engine/model';
import { looksSelfSigned } from '../../engine/x509/self-issued';
import { missingIssuerName } from '../../library/catalog/naming';
import type { ExportChoices, OutputFormat } from '../choices';
import type { Pool } from '../workers/pool';

/** An item with all of its chain, before the choices have cut that down. */
export interface Material extends Omit<ExportItem, 'certificates'> {
  chain: Chain | null;
  /** The issuers that a Java keystore lists for the key. */
  listedIssuers?: Certificate[];
}

/** What is to go into one file, or that file itself where it is an original. */
export type Unsealed = { warnings: string[] } & (
  { materials: Material[]; others: OtherItem[] } | { original: Output }
);

export interface Output {
  /** What follows the stem in the file's name: `.pfx`, `-fullchain.pem`. */
  ending: string;
  bytes: Uint8Array;
  holdsKey: boolean;
}

const SERVER_FILES: [ExportFormat, string][] = [
  ['pkcs8', '.key'],
  ['cert', '.crt'],
  ['chain', '-fullchain.pem'],
];
const CARRY_CHAIN: OutputFormat[] = ['pfx', 'pem', 'chain', 'p7b', 'jks', 'server-files'];

export function takesKey(format: OutputFormat): boolean {
  return format === 'server-files' || (format !== 'original' && EXPORT_FORMATS[format].holdsKey);
}

/** Whether it holds aliases and trusted entries. */
export function isKeystoreFormat(format: OutputFormat): boolean {
  return format === 'pfx' || format === 'jks';
}

/** Whether it takes keys with their certificates, and so might be taken for all of a file. */
export function isWholeFormat(format: OutputFormat): boolean {
  return isKeystoreFormat(format) || format === 'pem' || format === 'server-files';
}

export function certificateBagsIn(keystores: Keystore[]): StoredBags['certificates'] {
  const all: StoredBags['certificates'] = {};
  for (const { sha256, bags } of keystores.flatMap((keystore) => keystore.certificates))
    all[sha256] = [...(all[sha256] ?? []), ...bags];
  return all;
}

export function listedIssuersOf(
  { certificates }: Keystore,
  bag: KeyBag | undefined,
): Certificate[] | undefined {
  return bag?.issuers?.flatMap((wanted) => certificates.find(({ sha256 }) => sha256 === wanted) ?? []);
}

function isTrustedEntry({ key, chain, stored }: Material): boolean {
  const bags = stored?.certificates[chain?.links[0]?.certificate.sha256 ?? ''] ?? [];
  return !key && bags.some((bag) => bag.isTrusted);
}

function chosenCertificates({ chain, listedIssuers = [] }: Material, choices: ExportChoices): Certificate[] {
  const found = chain?.links.map((link) => link.certificate) ?? [];
  const leaf = found.slice(0, 1);
  if (!choices.includeChain) return leaf;
  // A Java keystore may list a longer way up than the one found, such as through a cross-signed root.
  const isListed = listedIssuers.some(({ sha256 }) => !found.some((other) => other.sha256 === sha256));
  const certificates = isListed ? [...leaf, ...listedIssuers] : found;
  const top = certificates.length > 1 ? certificates.at(-1) : undefined;
  const endsInRoot = top && (isListed ? looksSelfSigned(top) : chain?.missingIssuer === null);
  return endsInRoot && !choices.includeRoot ? certificates.slice(0, -1) : certificates;
}

export function itemOf(material: Material, choices: ExportChoices): ExportItem {
  const { chain, listedIssuers, key, ...rest } = material;
  return {
    ...rest,
    key: takesKey(choices.format) ? key : null,
    certificates: chosenCertificates(material, choices),
  };
}

export function chainWarnings(chain: Chain | null, { format, includeChain }: ExportChoices): string[] {
  const missing = chain ? missingIssuerName(chain) : undefined;
  if (missing === undefined || !includeChain || !CARRY_CHAIN.includes(format)) return [];
  return [`The chain is incomplete: the issuer “${missing}” is missing.`];
}

function warningsAbout(materials: Material[], items: ExportItem[], choices: ExportChoices): string[] {
  const { format, pfx } = choices;
  // A trusted entry stands for itself, and needs no issuer.
  const chained = materials.filter((material) => !(isKeystoreFormat(format) && isTrustedEntry(material)));
  const incomplete = chained.flatMap(({ chain }) => chainWarnings(chain, choices));
  if (format === 'server-files' || format === 'original') return incomplete;
  const absent = isWholeFormat(format) ? items.filter((item) => !holdsPartOf(item, format)) : [];
  return [
    ...incomplete,
    ...absent.map(({ name }) => `“${name}” has no key or certificate, and is not in the output.`),
    ...lossesOf(items, { format, pfx }),
  ];
}

/** Each file is read back, on the thread that encoded it, and compared with what went in. */
export async function encodeAndVerify(
  pool: Pool,
  unsealed: Unsealed,
  choices: ExportChoices,
  password: string | null,
): Promise<{ outputs: Output[]; warnings: string[] }> {
  if ('original' in unsealed) return { outputs: [unsealed.original], warnings: unsealed.warnings };
  const { format, profile, macPassword, pfx } = choices;
  if (format === 'original')
    throw new KeyfoldError('invalid', 'Only an entry of the library has an original file.');
  const { materials, others } = unsealed;
  const items = materials.map((material) => itemOf(material, choices));
  const parts =
    format === 'server-files' ? SERVER_FILES : [[format, `.${EXPORT_FORMATS[format].extension}`] as const];
  const outputs: Output[] = [];
  for (const [part, ending] of parts) {
    const mayHoldKey = EXPORT_FORMATS[part].holdsKey;
    const bytes = await pool.run('encode', items, {
      format: part,
      profile,
      password: mayHoldKey ? password : null,
      macPassword,
      pfx,
    });
    outputs.push({ ending, bytes, holdsKey: mayHoldKey && items.some((item) => item.key) });
  }
  const warnings = [
    ...unsealed.warnings,
    ...warningsAbout(materials, items, choices),
    ...othersLeftBehind(others),
  ];
  return { outputs, warnings: [...new Set(warnings)] };
}
