import { toHex } from '../bytes';
import { KeyfoldError, attempt } from '../errors';
import type { EncodeOptions, ExportItem } from '../export-model';
import { openKeystore } from '../open';
import { type Contents, contentsOf, keyIdentity } from './contents';

function summarize({ keys, certificates, publicKeys, requests }: Contents): string {
  const lines = [
    ...keys.map((key) => `key ${keyIdentity(key)}`),
    ...certificates.map(({ sha256 }) => `certificate ${sha256}`),
    ...publicKeys.map((spki) => `public key ${toHex(spki)}`),
    ...requests.map((request) => `request ${toHex(request)}`),
  ];
  return [...new Set(lines)].sort().join('\n');
}

/** A key's identity is its public half, so a change to the private numbers alone shows only as a flaw. */
function hasNewFlaw(found: Contents, expected: Contents): boolean {
  const flawed = ({ keys }: Contents): string[] => keys.filter(({ flaw }) => flaw).map(keyIdentity);
  const before = new Set(flawed(expected));
  return flawed(found).some((identity) => !before.has(identity));
}

function failure(what: string): KeyfoldError {
  return new KeyfoldError('internal', `The export ${what}, so it was not saved. Try another format.`);
}

/** Reads an export back as any other file, and throws unless it holds exactly what was asked for. */
export async function verifyExport(
  bytes: Uint8Array,
  items: ExportItem[],
  options: EncodeOptions,
): Promise<void> {
  const expected = contentsOf(items, options.format);
  const passwords = [options.password, options.macPassword].filter(
    (password) => typeof password === 'string',
  );
  const opened = await attempt(() => openKeystore(bytes, { passwords }));
  if (!opened.ok) throw failure(`did not open again (${opened.error.code})`);
  const { keys, certificates, publicKeys, requests } = opened.value;
  const found = {
    keys,
    certificates,
    publicKeys: publicKeys.map(({ spki }) => spki),
    requests: requests.map(({ der }) => der),
  };
  if (summarize(found) !== summarize(expected) || hasNewFlaw(found, expected)) {
    throw failure('did not read back the same');
  }
}
