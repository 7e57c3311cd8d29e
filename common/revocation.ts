import type { EntryRow, RevocationView } from './entry-row';

/** Revoked or on hold: servers that check will refuse it. */
export function isWithdrawn(result: Pick<RevocationView, 'status'> | null | undefined): boolean {
  return result?.status === 'revoked' || result?.status === 'on-hold';
}

/** For whoever is about to export or install these entries. */
export function withdrawalWarnings(rows: Pick<EntryRow, 'name' | 'revocation'>[]): string[] {
  return rows
    .filter(({ revocation }) => isWithdrawn(revocation))
    .map(({ name, revocation }) =>
      revocation?.status === 'revoked'
        ? `“${name}” is revoked, so servers that check will refuse it.`
        : `“${name}” is on hold, so servers that check will refuse it for now.`,
    );
}
