// What a certificate must have in common with an older one to take its place, and how to say what differs.

import { usageWords } from '../../engine/extensions/usages';
import type { Certificate } from '../../engine/model';
import { comparableParts, nameKey } from '../../engine/x509/name';

const HOST_NAME = /^(\*\.)?([a-z\d-]+\.)+[a-z]{2,}$/i;
const ICP_BRASIL = 'o=icp-brasil';
/** Two subjects that agree in one of these are about one holder, whatever their organisations are called. */
const PERSONAL_NUMBERS = ['serialnumber=', 'organizationidentifier=', 'x500uniqueidentifier=', 'uid='];

export interface Likeness {
  subject: string;
  issuer: string;
  issuerName: string;
  /** Equal for certificates that one key signed; null where that cannot be told. */
  signer: string | null;
  purposes: string[];
  authenticatesClient: boolean;
  keyType: string;
  /** From `namesServed`. */
  serves: string[];
  hasKey: boolean;
}

/** Only certificates of one family are compared at all. */
export function familyOf({ subject, altNames, isAuthority }: Certificate): string {
  const parts = comparableParts(subject.text);
  const name =
    parts.find((part) => part.startsWith('cn=')) ??
    (parts.filter((part) => !part.startsWith('ou=')).join() ||
      parts.join() ||
      altNames.map(({ value }) => value.toLowerCase()).sort()[0]);
  return `${isAuthority ? 'authority' : 'holder'} ${name ?? ''}`;
}

/** The hosts and accounts that a certificate is good for. */
export function namesServed({ subject, altNames }: Certificate): string[] {
  // ICP-Brasil's address is a contact, often the accountant's.
  const countsMail = !comparableParts(subject.text).includes(ICP_BRASIL);
  const served = altNames
    .filter(({ type }) => ['dns', 'ip', 'uri', 'upn'].includes(type) || (type === 'email' && countsMail))
    .map(({ type, value }) => (type === 'uri' ? value : value.toLowerCase()));
  // RFC 6125 6.4.4: the common name counts only where no host is listed.
  const commonNames = altNames.some(({ type }) => type === 'dns')
    ? []
    : subject.attributes.filter(({ type, value }) => type === 'CN' && HOST_NAME.test(value));
  return [...served, ...commonNames.map(({ value }) => value.toLowerCase())];
}

/** ICP-Brasil's OUs record how the holder was identified this time. Elsewhere an OU may be a branch. */
function holderOf(subject: string): string[] {
  const parts = comparableParts(subject);
  return parts.includes(ICP_BRASIL) ? parts.filter((part) => !part.startsWith('ou=')) : parts;
}

/** Equal for certificates with the same holder, purposes, kind of key and issuing key. */
export function lineageOf({ subject, issuer, signer, purposes, keyType }: Likeness): string | null {
  return signer && JSON.stringify([holderOf(subject), nameKey(issuer), signer, purposes, keyType]);
}

/** The older one's names that the newer one is not good for. A wildcard stands for one label. */
export function lostNames(older: Likeness, newer: Likeness): string[] {
  const kept = new Set(newer.serves);
  return older.serves.filter((name) => !kept.has(name) && !kept.has(name.replace(/^[^.@:]+(?=\.)/, '*')));
}

/** Whether two certificates of one family are plainly for different holders, such as two firms' "admin". */
export function areStrangers(older: Likeness, newer: Likeness): boolean {
  const [before, after] = [comparableParts(older.subject), comparableParts(newer.subject)];
  const pairOf = (type: string): (string | undefined)[] =>
    [before, after].map((parts) => parts.find((part) => part.startsWith(type)));
  const sharesName = lostNames(older, newer).length < older.serves.length;
  const sharesNumber = PERSONAL_NUMBERS.map(pairOf).some(([a, b]) => a !== undefined && a === b);
  const [was, is] = pairOf('o=');
  return !sharesName && !sharesNumber && was !== undefined && is !== undefined && was !== is;
}

function issuerDifference(older: Likeness, newer: Likeness): string | false {
  if (nameKey(older.issuer) !== nameKey(newer.issuer))
    return older.issuerName === newer.issuerName
      ? `It was issued by “${newer.issuer}”, not by “${older.issuer}”.`
      : `It was issued by “${newer.issuerName}”, not by “${older.issuerName}”.`;
  if (older.signer === null || newer.signer === null)
    return `Keyfold cannot tell whether the same “${older.issuerName}” issued both.`;
  return (
    older.signer !== newer.signer &&
    'Its issuer has the same name but another key, so it may be for another system.'
  );
}

/** A sentence for each difference, about the newer one. */
export function differencesOf(older: Likeness, newer: Likeness): string[] {
  const onlyIn = (a: Likeness, b: Likeness): string =>
    a.purposes
      .filter((purpose) => !b.purposes.includes(purpose))
      .map(usageWords)
      .join(', ');
  const [lost, gained, names] = [onlyIn(older, newer), onlyIn(newer, older), lostNames(older, newer)];
  return [
    issuerDifference(older, newer),
    holderOf(older.subject).join() !== holderOf(newer.subject).join() &&
      `It is made out to “${newer.subject}”, not to “${older.subject}”.`,
    older.authenticatesClient &&
      !newer.authenticatesClient &&
      'It does not allow client authentication, so websites will not take it for signing in.',
    lost !== '' && `It does not list these uses: ${lost}.`,
    gained !== '' && `It lists uses that the older one does not: ${gained}.`,
    older.keyType !== newer.keyType &&
      `Its key is of another kind: ${newer.keyType.toUpperCase()}, not ${older.keyType.toUpperCase()}.`,
    names.length > 0 && `It does not cover ${names.join(', ')}.`,
    older.hasKey && !newer.hasKey && 'Its private key is not in the library.',
  ].filter((sentence) => sentence !== false);
}
