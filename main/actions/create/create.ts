import type { CertificateForm } from '../../engine/create-model';
import { requireValidForm } from '../../engine/create/form';
import { formFromCertificate } from '../../engine/create/renewal';
import { KeyfoldError } from '../../engine/errors';
import type { PrivateKey } from '../../engine/model';
import type { Draft } from '../../library/keeping/draft';
import { editLabels } from '../../library/bundle/labels';
import type { Entry } from '../../library/catalog/entries';
import { summarize } from '../../library/catalog/summary';
import { requireEntry } from '../entries/find';
import { ownCertificates, provingReader } from '../entries/material';
import { privateKeyOf } from '../entries/originals';
import { recordFor } from '../history';
import { storeDrafts } from '../import/store';
import type { Job } from '../workers/generate';
import type { Workspace } from '../workspace';
import { openAuthority } from './authorities';

export interface Signing {
  /** The authority's id. */
  signedBy: string;
  /** For an authority whose file's password was not remembered. */
  sourcePasswords?: string[];
}

export interface RequestOrder {
  form: CertificateForm;
  renews?: { id: string; sameKey: boolean };
  /** For a same-key renewal whose file's password was not remembered. */
  sourcePasswords?: string[];
}

export function renewable({ library }: Workspace, id: string): Entry {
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
    item.of !== 'key' ? { ...item, defaultName: old.item.defaultName, labels, renewal } : item,
  );
  const publicPart = { ...draft.publicPart, items };
  return { ...draft, publicPart, summary: summarize(publicPart) };
}

/** Makes it and stores it. Returns its entry's id. */
export async function make(workspace: Workspace, job: Job, renews?: Entry): Promise<string> {
  const made = await workspace.pool.run('generate', job);
  const draft = renews ? asRenewal(workspace, made, renews) : made;
  const [id] = (await storeDrafts(workspace, [draft])).flatMap((stored) => stored.entryIds);
  if (id === undefined) throw new KeyfoldError('internal', 'What Keyfold made did not become an entry.');
  const signer = 'authority' in job ? job.authority?.chain.links[0]?.certificate : undefined;
  if (signer) {
    const { catalog } = workspace.library;
    const entries = catalog
      .entriesOfKeyPair(signer.publicKey.keyId)
      .filter(({ item }) => item.fingerprint === signer.sha256);
    recordFor(workspace, 'sign', entries, { subject: catalog.entry(id)?.item.holder?.subject });
  }
  return id;
}

/** Returns the new identity's id. Without `signedBy` it is self-signed. */
export async function createCertificate(
  workspace: Workspace,
  form: CertificateForm,
  { signedBy, sourcePasswords = [] }: Partial<Signing> = {},
): Promise<string> {
  requireValidForm(form, 'certificate');
  await workspace.keyForWriting();
  const authority = signedBy === undefined ? null : await openAuthority(workspace, signedBy, sourcePasswords);
  return make(workspace, { make: 'certificate', form, authority });
}

export async function requireKey(
  workspace: Workspace,
  entry: Entry,
  passwords: string[],
): Promise<PrivateKey> {
  const key = await privateKeyOf(workspace, entry, passwords);
  if (!key) throw new KeyfoldError('invalid', 'The library does not have this certificate’s private key.');
  return key;
}

/** Returns the id of the entry that awaits its certificate. The key is on disk before anyone can see the request. */
export async function createCertificateRequest(
  workspace: Workspace,
  { form, renews, sourcePasswords = [] }: RequestOrder,
): Promise<string> {
  requireValidForm(form, 'request');
  await workspace.keyForWriting();
  const old = renews && renewable(workspace, renews.id);
  const key = old && renews.sameKey ? await requireKey(workspace, old, sourcePasswords) : null;
  return make(workspace, { make: 'request', form, key }, old);
}

export async function renewalForm(workspace: Workspace, id: string): Promise<CertificateForm> {
  const [certificate] = await ownCertificates(renewable(workspace, id), provingReader(workspace));
  return formFromCertificate(certificate);
}
