import { KeyfoldError } from '../../engine/errors';
import { damaged } from '../disk/envelope';
import type { LibraryKey } from '../key/library-key';
import { seal, unseal } from '../key/sealing';
import type { Bundle, PublicPart, SealedPart } from './bundle';

const LINE_FEED = 0x0a;

/** Arrays only, so that the text does not depend on the order of an object's fields. */
function binding({ id, contents }: PublicPart): string {
  const keys = contents.keys.map((key) => [key.spki, key.digest, key.certificate]);
  return JSON.stringify([
    'keyfold bundle 1',
    id,
    contents.certificates,
    keys,
    contents.requests,
    contents.publicKeys,
  ]);
}

export function sealBundle(
  key: LibraryKey,
  publicPart: PublicPart,
  { original, passwords }: SealedPart,
): Bundle {
  const plain = Buffer.concat([Buffer.from(`${JSON.stringify({ passwords })}\n`), original]);
  return { ...publicPart, library: key.id, sealed: seal(key.secret, plain, binding(publicPart)) };
}

/** Success also proves that the bundle's certificates and public keys are the ones that it was stored with. */
export function unsealBundle(key: LibraryKey, bundle: Bundle): SealedPart {
  const plain = unseal(key.secret, bundle.sealed, binding(bundle));
  if (!plain && bundle.library !== key.id) {
    throw new KeyfoldError(
      'damaged',
      'The stored file belongs to another library. Move entries by backup and restore.',
    );
  }
  if (!plain) throw damaged('its certificates or its sealed part were changed outside Keyfold');
  const end = plain.indexOf(LINE_FEED);
  const { passwords } = JSON.parse(plain.toString('utf8', 0, end)) as { passwords: string[] };
  return { original: plain.subarray(end + 1), passwords };
}
