// From items and the user's choices to the bytes of each file, read back and compared.

import { KeyfoldError } from '../../engine/errors';
import type { ExportFormat, ExportItem } from '../../engine/export-model';
import { EXPORT_FORMATS } from '../../engine/export/formats';
import type { Certificate, Chain } from '../../engine/model';
import { missingIssuerName } from '../../library/catalog/naming';
import type { ExportChoices, OutputFormat } from '../choices';
import type { Pool } from '../workers/pool';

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

export function chosenCertificates(
  chain: Chain | null,
  { includeChain, includeRoot }: ExportChoices,
): Certificate[] {
  const certificates = chain?.links.map((link) => link.certificate) ?? [];
  if (!includeChain) return certificates.slice(0, 1);
  const endsInRoot = certificates.length > 1 && chain?.missingIssuer === null;
  return endsInRoot && !includeRoot ? certificates.slice(0, -1) : certificates;
}

export function chainWarnings(chain: Chain | null, { format, includeChain }: ExportChoices): string[] {
  const missing = chain ? missingIssuerName(chain) : undefined;
  if (missing === undefined || !includeChain || !CARRY_CHAIN.includes(format)) return [];
  return [`The chain is incomplete: the issuer “${missing}” is missing.`];
}

export async function encodeOutputs(
  pool: Pool,
  items: ExportItem[],
  choices: ExportChoices,
  password: string | null,
): Promise<Output[]> {
  const { format, profile, macPassword, pfx } = choices;
  if (format === 'original')
    throw new KeyfoldError('invalid', 'Only an entry of the library has an original file.');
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
  return outputs;
}
