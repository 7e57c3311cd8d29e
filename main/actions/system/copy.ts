// From the system store into the library. The store is only read.

import { unlessMalformed } from '../../engine/asn1/reader';
import { KeyfoldError, attempt, fromFailure, hasCode } from '../../engine/errors';
import { exportedPkcs8 } from '../../engine/export/contents';
import type { Certificate, PrivateKey } from '../../engine/model';
import { encodePem } from '../../engine/pem/encode';
import { parseCertificate } from '../../engine/x509/certificate';
import { safeStem } from '../../files/file-names';
import { type ChangeOptions, type SystemStore, systemStore } from '../../platform/system-store';
import { ImportBatch } from '../import/batch';
import type { Workspace } from '../workspace';
import { type Installed, readStore, rowOf } from './system';
import type { CopyOutcome } from './views';

/** Marks an entry that is no backup: it is here only so that its expiry is watched. */
export const KEY_IN_STORE_TAG = 'key in system store';

/** Fewer digits would match by chance. */
const MIN_FINGERPRINT_DIGITS = 8;

export interface CopyOptions extends ChangeOptions {
  /** What becomes of an identity whose key the store does not let out. */
  ifKeyKept: 'skip' | 'add-certificate';
}

/** Takes SHA-1 or SHA-256, whole or its start, as any program prints it. Windows' dialog adds an invisible mark. */
function findByFingerprint(installed: Installed[], given: string, store: SystemStore): Installed {
  const digits = given.replace(/[\s:\p{Cf}]/gu, '').toLowerCase();
  if (!/^[0-9a-f]+$/.test(digits) || digits.length < MIN_FINGERPRINT_DIGITS) {
    throw new KeyfoldError(
      'invalid',
      `A fingerprint has at least ${MIN_FINGERPRINT_DIGITS} hex digits. "keyfold system list" shows each one.`,
    );
  }
  const [match, ...others] = installed.filter(({ certificate: { sha1, sha256 } }) =>
    [sha1, sha256].some((fingerprint) => fingerprint.startsWith(digits)),
  );
  if (!match)
    throw new KeyfoldError('not-found', `No identity in ${store.name} has the fingerprint ${digits}.`);
  if (others.length > 0)
    throw new KeyfoldError('ambiguous', `Several fingerprints start with ${digits}. Give more of it.`);
  return match;
}

/** Null if the store keeps the key. */
async function takeKey(
  { pool }: Workspace,
  store: SystemStore,
  { identity, certificate }: Installed,
): Promise<{ key: PrivateKey; certificates: Certificate[] } | null> {
  const handover = await store.release?.(identity);
  if (!handover) return null;
  const { keys, certificates } = await pool.run('open', handover.pfx, { passwords: [handover.password] });
  const key = keys.find(({ publicKey, flaw }) => !flaw && publicKey?.keyId === certificate.publicKey.keyId);
  if (key) return { key, certificates };
  throw new KeyfoldError('system-store', `The key from ${store.name} does not belong to this certificate.`);
}

async function copyOne(
  workspace: Workspace,
  store: SystemStore,
  installed: Installed,
  { ifKeyKept }: CopyOptions,
  authorities: Certificate[],
): Promise<Pick<CopyOutcome, 'state' | 'id'>> {
  const { certificate, entry } = installed;
  if (await store.lacksKey?.(certificate.sha1))
    throw new KeyfoldError(
      'system-store',
      'The computer still lists this certificate, but its key is missing or closed to you.',
    );
  const taken = await takeKey(workspace, store, installed).catch((error: unknown) => {
    // A card's driver may refuse in words of its own.
    if (ifKeyKept === 'add-certificate' && hasCode(error, 'system-store')) return null;
    throw error;
  });
  if (!taken && entry)
    return { state: entry.kind === 'identity' ? 'already-here' : 'certificate-only', id: entry.id };
  if (!taken && ifKeyKept === 'skip') return { state: 'key-kept', id: null };

  const candidates = [...(taken?.certificates ?? []), ...authorities];
  const { links } = await workspace.pool.run('buildChain', certificate, candidates);
  // Not the store's PFX: that may hold other keys, and its password is of no use to anyone.
  const pem = [
    taken ? encodePem('PRIVATE KEY', exportedPkcs8(taken.key)) : '',
    ...links.map((link) => encodePem('CERTIFICATE', link.certificate.der)),
  ].join('');
  const fileName = `${safeStem(rowOf(certificate).name)} (from the system store).pem`;
  const batch = ImportBatch.fromBytes(workspace, fileName, Buffer.from(pem));
  const [item] = (await batch.run({ remember: true, tags: taken ? [] : [KEY_IN_STORE_TAG] })).items;
  if (item?.error) throw fromFailure(item.error);

  const stored = item?.entryIds
    .map((id) => workspace.library.catalog.entry(id))
    .find((candidate) => candidate?.item.fingerprint === certificate.sha256);
  if (!stored) throw new KeyfoldError('cancelled', 'It was cancelled before it was stored.');
  if (stored.kind !== 'identity') return { state: 'certificate-only', id: stored.id };
  return { state: item?.state === 'imported' ? 'imported' : 'already-here', id: stored.id };
}

/** With no fingerprint, every identity whose key Keyfold lacks. Throws only before the first is copied. */
export async function copyFromStore(
  workspace: Workspace,
  fingerprints: string[],
  options: CopyOptions,
  store = systemStore(),
): Promise<CopyOutcome[]> {
  const { installed } = await readStore(workspace, store);
  const wanted =
    fingerprints.length > 0
      ? [...new Set(fingerprints.map((given) => findByFingerprint(installed, given, store)))]
      : installed.filter(({ entry }) => entry?.kind !== 'identity');
  if (wanted.length === 0) return [];
  // Whatever the library has to ask comes before any prompt of the system's.
  await workspace.keyForWriting();
  const authorities = (await store.authorities()).flatMap(
    (der) => unlessMalformed(() => parseCertificate(der)) ?? [],
  );

  const outcomes: CopyOutcome[] = [];
  let stopped = false;
  for (const one of wanted) {
    const result = await attempt(() => {
      if (stopped || options.signal?.aborted)
        throw new KeyfoldError('cancelled', 'It was cancelled before its turn.');
      return copyOne(workspace, store, one, options, authorities);
    });
    const { sha1, name } = rowOf(one.certificate);
    outcomes.push(
      result.ok
        ? { sha1, name, ...result.value, error: null }
        : { sha1, name, state: 'failed', id: null, error: result.error },
    );
    if (!result.ok && ['cancelled', 'locked'].includes(result.error.code)) stopped = true;
    else options.onProgress?.({ done: outcomes.length, total: wanted.length });
  }
  return outcomes;
}
