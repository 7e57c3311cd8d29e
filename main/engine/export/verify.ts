import { toHex } from '../bytes';
import { KeyfoldError, attempt } from '../errors';
import type { EncodeOptions, ExportItem } from '../export-model';
import type { Bag, Keystore, PrivateKey } from '../model';
import { openKeystore } from '../open';
import { type Contents, contentsOf, keyIdentity } from './contents';
import { type KeyEntry, layOut } from './layout';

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

/** One line for each entry, to be compared with those of the file that was written. */
class EntryLines {
  private readonly lines: string[] = [];

  constructor(private readonly options: EncodeOptions) {}

  /** In a PFX, the id in its bag ties a key to its certificate. A JKS lists the chain instead. */
  addKey(key: PrivateKey, bag: KeyEntry['bag'], chain: (string | null)[]): void {
    const { format, pfx } = this.options;
    const keyAttributes = format === 'pfx' && pfx?.keyUsage ? null : bag.keyAttributes;
    this.add([keyIdentity(key), keyAttributes, format === 'jks' && chain], bag);
  }

  addCertificate(sha256: string, bag: Bag, isTrusted: boolean): void {
    if (isTrusted || this.options.format === 'pfx') this.add([sha256, isTrusted], bag);
  }

  toString(): string {
    return this.lines.sort().join('\n');
  }

  private add(owner: unknown[], { alias, localKeyId, attributes }: Bag): void {
    const sorted = attributes.map(({ oid, values }) => `${oid}=${values}`).sort();
    this.lines.push(JSON.stringify([owner, alias, this.options.format === 'pfx' && [localKeyId, sorted]]));
  }
}

function hasSameEntries(found: Keystore, items: ExportItem[], options: EncodeOptions): boolean {
  if (options.format !== 'pfx' && options.format !== 'jks') return true;
  const [planned, written] = [new EntryLines(options), new EntryLines(options)];
  const { keys, certificates } = layOut(items, options.format, options.pfx);
  for (const { key, bag, chain, leafBag } of keys) {
    planned.addKey(
      key,
      bag,
      chain.map(({ sha256 }) => sha256),
    );
    if (chain[0]) planned.addCertificate(chain[0].sha256, leafBag, false);
  }
  for (const { certificate, bag } of certificates)
    planned.addCertificate(certificate.sha256, bag, bag.isTrusted);
  for (const key of found.keys)
    for (const bag of key.bags) written.addKey(key, bag, [bag.certificate, ...(bag.issuers ?? [])]);
  for (const { sha256, bags } of found.certificates)
    for (const bag of bags) written.addCertificate(sha256, bag, bag.isTrusted);
  return String(planned) === String(written);
}

function failure(message: string): KeyfoldError {
  return new KeyfoldError('internal', `${message} Try another format.`);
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
  if (!opened.ok) throw failure(`The export did not open again (${opened.error.code}), so it was not saved.`);
  const { keys, certificates, publicKeys, requests } = opened.value;
  const found = {
    keys,
    certificates,
    publicKeys: publicKeys.map(({ spki }) => spki),
    requests: requests.map(({ der }) => der),
  };
  if (summarize(found) !== summarize(expected) || hasNewFlaw(found, expected)) {
    throw failure('The export did not read back the same, so it was not saved.');
  }
  if (!hasSameEntries(opened.value, items, options))
    throw failure('The export did not read back with the same aliases and attributes, so it was not saved.');
}
