import type { CertificateForm } from '../../engine/create-model';
import { requireValidForm } from '../../engine/create/form';
import { formFromCertificate } from '../../engine/create/renewal';
import { KeyfoldError } from '../../engine/errors';
import type { Draft } from '../../library/keeping/draft';
import { editLabels } from '../../library/bundle/labels';
import type { Entry } from '../../library/catalog/entries';
import { summarize } from '../../library/catalog/summary';
import { requireEntry } from '../entries/find';
import { ownCertificates, privateKeyOf, provingReader } from '../entries/material';
import { storeDrafts } from '../import/store';
import type { Workspace } from '../workspace';

export interface RequestOrder {
  form: CertificateForm;
  renews?: { id: string; sameKey: boolean };
  /** For a same-key renewal whose file's password was not remembered. */
  sourcePasswords?: string[];
}

async function store(workspace: Workspace, draft: Draft): Promise<string> {
  const [id] = (await storeDrafts(workspace, [draft])).flatMap((stored) => stored.entryIds);
  if (id === undefined) throw new KeyfoldError('internal', 'What Keyfold made did not become an entry.');
  return id;
}

function renewable({ library }: Workspace, id: string): Entry {
  const entry = requireEntry(library.catalog, id);
  if (!entry.item.certificate)
    throw new KeyfoldError('invalid', 'Only an entry with a certificate can be renewed.');
  return entry;
}

/** The name, tags and notes are copied now, in case the old entry is deleted before the new certificate arrives. */
function asRenewal({ library }: Workspace, draft: Draft, old: Entry): Draft {
  const earlier = library.catalog
    .itemsOfKeyPair(old.item.keyId)
    .filter(({ item }) => item.of === 'certificate');
  const renewal = {
    of: old.item.fingerprint,
    earlier: [...new Set(earlier.map(({ item }) => item.fingerprint))],
  };
  const labels = editLabels(
    {},
    { name: old.labels.name?.value, tags: old.labels.tags?.value, notes: old.labels.notes?.value },
  );
  const items = draft.publicPart.items.map((item) =>
    item.of === 'request' ? { ...item, defaultName: old.item.defaultName, labels, renewal } : item,
  );
  const publicPart = { ...draft.publicPart, items };
  return { ...draft, publicPart, summary: summarize(publicPart) };
}

/** Returns the new identity's id. */
export async function createCertificate(workspace: Workspace, form: CertificateForm): Promise<string> {
  requireValidForm(form, 'certificate');
  await workspace.keyForWriting();
  return store(workspace, await workspace.pool.run('generate', 'certificate', form, null));
}

/** Returns the id of the entry that awaits its certificate. The key is on disk before anyone can see the request. */
export async function createCertificateRequest(
  workspace: Workspace,
  { form, renews, sourcePasswords = [] }: RequestOrder,
): Promise<string> {
  requireValidForm(form, 'request');
  await workspace.keyForWriting();
  const old = renews && renewable(workspace, renews.id);
  const key = old && renews.sameKey ? await privateKeyOf(workspace, old, sourcePasswords) : null;
  if (renews?.sameKey && !key)
    throw new KeyfoldError('invalid', 'The library does not have this certificate’s private key.');
  const draft = await workspace.pool.run('generate', 'request', form, key);
  return store(workspace, old ? asRenewal(workspace, draft, old) : draft);
}

export async function renewalForm(workspace: Workspace, id: string): Promise<CertificateForm> {
  const [certificate] = await ownCertificates(renewable(workspace, id), provingReader(workspace));
  return formFromCertificate(certificate);
}
