import { toHex } from '../bytes';
import { distinct } from '../distinct';
import { KeyfoldError, attempt } from '../errors';
import type { EncodeOptions, ExportItem } from '../export-model';
import type { Bag, Keystore, PrivateKey } from '../model';
import { openKeystore } from '../open';
import type { KeystoreFormat } from './aliases';
import { type Contents, contentsOf, keyAttributesOf, keyIdentity } from './contents';
import { type Layout, layOut } from './layout';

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

function bagLine(owner: string, { alias, localKeyId, attributes }: Bag, format: KeystoreFormat): string {
  if (format === 'jks') return JSON.stringify([owner, alias]);
  const sorted = attributes.map(({ oid, values }) => `${oid}=${values}`).sort();
  return JSON.stringify([owner, alias, localKeyId, sorted]);
}

/** In a PFX, the id in its bag ties a key to its certificate. A JKS lists the chain instead. */
function keyOwner(key: PrivateKey, chain: (string | null)[], format: KeystoreFormat): string {
  return `key ${keyIdentity(key)} ${format === 'jks' ? chain : ''}`;
}

function plannedBags({ keys, certificates }: Layout, format: KeystoreFormat): string[] {
  return [
    ...keys.flatMap(({ key, chain, bag, leafBag }) => [
      bagLine(
        keyOwner(
          key,
          chain.map(({ sha256 }) => sha256),
          format,
        ),
        bag,
        format,
      ),
      ...(chain[0] ? [bagLine(`${chain[0].sha256} false`, format === 'jks' ? bag : leafBag, format)] : []),
    ]),
    ...certificates.map(({ certificate, bag }) =>
      bagLine(`${certificate.sha256} ${bag.isTrusted}`, bag, format),
    ),
  ];
}

function foundBags({ keys, certificates }: Keystore, format: KeystoreFormat): string[] {
  return [
    ...keys.flatMap((key) =>
      key.bags.map((bag) =>
        bagLine(keyOwner(key, [bag.certificate, ...(bag.issuers ?? [])], format), bag, format),
      ),
    ),
    ...certificates.flatMap(({ sha256, bags }) =>
      bags.map((bag) => bagLine(`${sha256} ${bag.isTrusted}`, bag, format)),
    ),
  ];
}

/** Aliases, trust and attributes, those inside the keys too. */
function hasSameEntries(found: Keystore, items: ExportItem[], { format, pfx }: EncodeOptions): boolean {
  if (format !== 'pfx' && format !== 'jks') return true;
  const layout = layOut(items, format, pfx);
  const innerAttributes = (keys: PrivateKey[]): string[] =>
    format === 'pfx' && pfx?.keyUsage
      ? []
      : distinct(keys, keyIdentity).map(
          (key) => `${keyIdentity(key)} ${toHex(keyAttributesOf(key) ?? new Uint8Array())}`,
        );
  const planned = [...plannedBags(layout, format), ...innerAttributes(layout.keys.map(({ key }) => key))];
  const actual = [...foundBags(found, format), ...innerAttributes(found.keys)];
  return planned.sort().join('\n') === actual.sort().join('\n');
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
  if (!hasSameEntries(opened.value, items, options))
    throw failure('did not read back with the same aliases and attributes');
}
