// Renewing in one step, where the library has the key that signed the certificate.

import { formFromCertificate } from '../../engine/create/renewal';
import { KeyfoldError } from '../../engine/errors';
import type { Certificate } from '../../engine/model';
import { isSelfIssued } from '../../engine/x509/self-issued';
import { checkSignature } from '../../engine/x509/signature';
import type { Entry } from '../../library/catalog/entries';
import { ownCertificates, provingReader, publicReader } from '../entries/material';
import type { Workspace } from '../workspace';
import { authorityBehind, openAuthority } from './authorities';
import { make, renewable, requireKey } from './create';
import type { RenewalPlan } from './views';

export interface RenewalOrder {
  id: string;
  days: number;
  newKey: boolean;
  /** For the file of the key that signs, if its password was not remembered. */
  sourcePasswords?: string[];
}

async function planFor(workspace: Workspace, entry: Entry, old: Certificate): Promise<RenewalPlan | null> {
  const hasKey = entry.kind === 'identity';
  const isSelfSigned = isSelfIssued(old) && (await checkSignature(old.der, old.publicKey)) === 'verified';
  const issuer = isSelfSigned ? null : await authorityBehind(workspace, old);
  if (isSelfSigned ? !hasKey : !issuer) return null;
  const mayHaveSigned = old.isAuthority || (isSelfSigned && old.extensions.length === 0);
  return {
    authority: issuer?.view ?? null,
    days: formFromCertificate(old).days,
    mayChangeKey: hasKey && !mayHaveSigned,
    problem: issuer?.problem ?? null,
  };
}

/** Null unless the library has the key that signed the certificate. Needs no unlocking. */
export async function renewalPlan(workspace: Workspace, id: string): Promise<RenewalPlan | null> {
  const entry = renewable(workspace, id);
  const [old] = await ownCertificates(entry, publicReader(workspace));
  return planFor(workspace, entry, old);
}

/** Signs the same subject and extensions again, and returns the id of the entry that replaces the old one. */
export async function renewCertificate(
  workspace: Workspace,
  { id, days, newKey, sourcePasswords = [] }: RenewalOrder,
): Promise<string> {
  const entry = renewable(workspace, id);
  const [old] = await ownCertificates(entry, provingReader(workspace));
  const plan = await planFor(workspace, entry, old);
  if (!plan)
    throw new KeyfoldError(
      'invalid',
      'The library does not have the key that signed this certificate, so only its authority can renew it.',
    );
  if (newKey && !plan.mayChangeKey)
    throw new KeyfoldError(
      'invalid',
      'An authority keeps its key, and so does a certificate whose key is not in the library.',
    );
  if (plan.authority) {
    const authority = await openAuthority(workspace, plan.authority.id, sourcePasswords);
    return make(workspace, { make: 'renewal', old, days, newKey, authority }, entry);
  }
  const key = newKey ? null : await requireKey(workspace, entry, sourcePasswords);
  return make(workspace, { make: 'self-signed renewal', old, days, key }, entry);
}
