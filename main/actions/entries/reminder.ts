// A renewal reminder for the user's own mail program. Keyfold sends nothing.

import { KeyfoldError } from '../../engine/errors';
import type { Certificate } from '../../engine/model';
import { shortName } from '../../library/catalog/naming';
import type { Workspace } from '../workspace';
import { requireEntry } from './find';
import { ownCertificates, publicReader } from './material';
import type { Addressee, Reminder } from './views';

/** Narrower than RFC 5322: nothing that a mail program could take for a second recipient, a route or a header. */
const PLAIN_ADDRESS = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}._+'-]{0,63}@[\p{L}\p{N}][\p{L}\p{M}\p{N}.-]{0,252}$/u;
/** Windows cuts a longer link short. */
const LONGEST_LINK = process.platform === 'win32' ? 2_000 : 8_000;

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, ' ').trim();

export function addresseeOf({ subject, altNames }: Pick<Certificate, 'subject' | 'altNames'>): Addressee {
  const found = [
    ...altNames.filter(({ type }) => type === 'email'),
    ...subject.attributes.filter(({ type }) => type === 'emailAddress'),
  ].map(({ value }) => value.trim());
  const plain = found.filter((address) => PLAIN_ADDRESS.test(address));
  const addresses = [...new Map(plain.map((address) => [address.toLowerCase(), address])).values()];
  return { holder: oneLine(shortName(subject, altNames)), addresses };
}

export async function addressee(workspace: Workspace, id: string): Promise<Addressee> {
  const entry = requireEntry(workspace.library.catalog, id);
  if (!entry.item.certificate) throw new KeyfoldError('invalid', 'This entry has no certificate.');
  const [certificate] = await ownCertificates(entry, publicReader(workspace));
  return addresseeOf(certificate);
}

/** RFC 6068. The detour through UTF-8 mends half a surrogate pair, which `encodeURIComponent` throws on. */
export function mailLink({ addresses }: Addressee, { to, subject, body }: Reminder): string {
  if (to !== '' && !addresses.includes(to))
    throw new KeyfoldError('invalid', 'That address is not in the certificate.', { field: 'to' });
  const encode = (text: string): string => encodeURIComponent(Buffer.from(text).toString());
  const lines = body.split(/\r\n|[\r\n]/).map(oneLine);
  const link = `mailto:${to.split('@').map(encode).join('@')}?subject=${encode(oneLine(subject))}&body=${encode(lines.join('\r\n'))}`;
  if (link.length > LONGEST_LINK)
    throw new KeyfoldError(
      'too-large',
      'The message is too long to hand to a mail program. Copy its text instead.',
    );
  return link;
}
