// Public authorities are dropping client authentication, and nothing else about such a renewal looks wrong.

import type { Catalog } from './catalog';

export const LOST_CLIENT_AUTHENTICATION =
  'Unlike the certificate before it, this one does not allow client authentication, so websites will not take it for signing in. Ask its issuer for one that does.';

/** The ids of the renewals, certain or likely, that do not allow it although their predecessor does. */
export function renewalsWithoutClientAuthentication(catalog: Catalog): Set<string> {
  const renewals = catalog
    .entries()
    .filter(({ item }) => item.certificate?.authenticatesClient)
    .flatMap(({ id }) => catalog.replacementOf(id) ?? catalog.suggestionFor(id)?.id ?? []);
  return new Set(renewals.filter((id) => catalog.entry(id)?.item.certificate?.authenticatesClient === false));
}
