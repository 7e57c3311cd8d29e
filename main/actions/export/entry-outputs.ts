import { extname } from 'node:path';
import { KeyfoldError } from '../../engine/errors';
import type { ExportItem } from '../../engine/export-model';
import { at, requestAt } from '../../library/bundle/contents';
import { type Entry, nameOf } from '../../library/catalog/entries';
import type { ExportChoices } from '../choices';
import { requestOf } from '../entries/details';
import { chainOf, fromAnyCopy, privateKeyOf, provingReader, sourceIdsOf } from '../entries/material';
import type { Workspace } from '../workspace';
import { type Output, chainWarnings, chosenCertificates, encodeOutputs, takesKey } from './outputs';

export interface Prepared {
  outputs: Output[];
  warnings: string[];
}

async function originalOf({ library }: Workspace, entry: Entry): Promise<Prepared> {
  const { bundle, original } = await fromAnyCopy(sourceIdsOf(entry), (id) => library.open(id));
  const extension = extname(bundle.file.name);
  const holdsKey =
    bundle.contents.keys.length > 0 || bundle.file.others.some((other) => other.kind !== 'crl');
  const hasMore = library.catalog
    .get(bundle.id)
    ?.items.some((item) => item.of === 'key' && item.keyId !== entry.item.keyId);
  return {
    outputs: [{ ending: /^\.\w{1,12}$/.test(extension) ? extension : '.pem', bytes: original, holdsKey }],
    warnings:
      hasMore || bundle.contents.keys.length > 1 ? ['The original file holds other private keys too.'] : [],
  };
}

/** The public key of an entry that has no certificate to take it from. */
function publicKeyOf(workspace: Workspace, entry: Entry): Promise<Uint8Array | undefined> {
  return fromAnyCopy(entry.own, async ({ bundle, item: { of, position } }) => {
    const { contents } = await provingReader(workspace)(bundle.id);
    if (of === 'request') return requestAt(contents, position).publicKey.spki;
    const spki =
      of === 'key'
        ? at(contents.keys, position).spki
        : of === 'public-key' && at(contents.publicKeys, position);
    return spki ? Buffer.from(spki, 'base64') : undefined;
  });
}

export async function prepareEntry(
  workspace: Workspace,
  entry: Entry,
  choices: ExportChoices,
  { password, sourcePasswords }: { password: string | null; sourcePasswords: string[] },
): Promise<Prepared> {
  if (choices.format === 'original') return originalOf(workspace, entry);
  if (entry.kind === 'file') {
    throw new KeyfoldError(
      'invalid',
      'This file holds no key or certificate, so it can be exported only as the original.',
    );
  }
  const chain = await chainOf(workspace, entry, provingReader(workspace));
  const item: ExportItem = {
    name: choices.friendlyName ?? nameOf(entry),
    key: takesKey(choices.format) ? await privateKeyOf(workspace, entry, sourcePasswords) : null,
    certificates: chosenCertificates(chain, choices),
    spki: chain ? undefined : await publicKeyOf(workspace, entry),
    request: choices.format === 'csr' ? await requestOf(workspace, entry) : undefined,
  };
  return {
    outputs: await encodeOutputs(workspace.pool, [item], choices, password),
    warnings: chainWarnings(chain, choices),
  };
}
