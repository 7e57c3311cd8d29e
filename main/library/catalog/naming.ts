import type { AltName, Chain, Name } from '../../engine/model';
import type { Owner } from '../../engine/owner/model';

/** What programs write where a person would write a name. */
const MACHINE_MADE = [
  /[\da-f]{8}([-_]?[\da-f]{4}){3}[-_]?[\da-f]{12}/i,
  /^(0x|#)?(?=.*[a-f])(?=.*\d)[\da-f]{12,}(\.\w+)?$/i,
  // Shorter hex changes between digits and letters more often than "Cafe2030" does.
  /^(?=(.*\d[a-f]){2})[\da-f]{8,}$|^\d{20,}$/i,
  /^([\da-f]{2}[: -]){7,}[\da-f]{2}$/i,
  /(^|=)#([\da-f]{2}){2,}/i,
];

/** Also no name for an entry: counters and numbers, keytool's default, and the subject that it writes for no alias. */
const STAND_IN =
  /^((?=.*\d)[\da-f]{8,}|\d+|mykey)$|^\/?(CN|OU?|C|L|ST?|DC|E|EMAILADDRESS|SERIALNUMBER|UID|SN|SURNAME|GIVENNAME|T|STREET|(OID\.)?\d+(\.\d+)+) ?=/i;

const NAMING_ALT_NAMES: AltName['type'][] = ['dns', 'email', 'upn', 'ip', 'uri'];

export function isSayable(name: string): boolean {
  return name.trim() !== '' && !MACHINE_MADE.some((pattern) => pattern.test(name));
}

export function commonNameOf(subject: Name): string | undefined {
  return subject.attributes.findLast(({ type }) => type === 'CN')?.value.trim();
}

/** There the organisation is the system that issued it, and the units are the offices that did. */
function isIcpBrasil({ attributes }: Name): boolean {
  return attributes.some(({ type, value }) => type === 'O' && /^icp-brasil$/i.test(value));
}

/** The holder's branch or department. */
export function unitOf(subject: Name): string | undefined {
  return isIcpBrasil(subject) ? undefined : subject.attributes.findLast(({ type }) => type === 'OU')?.value;
}

/** The ways to say who a certificate is for, best first. */
export function namesOf(subject: Name, altNames: AltName[] = [], owner?: Owner): string[] {
  const valueOf = (type: string): string | undefined =>
    subject.attributes.findLast((attribute) => attribute.type === type)?.value;
  const sayable = (names: (string | undefined)[]): string[] => [
    ...new Set(names.map((name) => name?.trim() ?? '').filter(isSayable)),
  ];
  const commonName = owner?.name ?? commonNameOf(subject);
  const names = sayable([
    sayable([commonName])[0] ?? [valueOf('GN'), valueOf('SN')].join(' '),
    isIcpBrasil(subject) ? undefined : valueOf('O'),
    altNames.find(({ type, value }) => NAMING_ALT_NAMES.includes(type) && isSayable(value))?.value,
    valueOf('emailAddress'),
    unitOf(subject),
  ]);
  if (names.length > 0) return names;
  const others = subject.attributes.filter(
    ({ type }) => type !== 'C' && !owner?.personalFields.includes(type),
  );
  return sayable(others.map(({ value }) => value).reverse()).slice(0, 1);
}

export function shortName(subject: Name, altNames: AltName[] = []): string {
  return namesOf(subject, altNames)[0] ?? commonNameOf(subject) ?? '(no name)';
}

export function meaningfulName(friendlyName: string | null | undefined): string | undefined {
  const name = friendlyName?.trim();
  return name && isSayable(name) && !STAND_IN.test(name) ? name : undefined;
}

/**
 * A bundle keeps the default name that was chosen when it arrived, perhaps by an earlier release. That stands if it is
 * a good one, and no copy of a common name that has a better form without its numbers.
 */
export function keptName(stored: string, commonName: string | undefined): string | undefined {
  return stored.toLowerCase() === commonName?.toLowerCase() ? undefined : meaningfulName(stored);
}

/** Undefined if the chain is complete. */
export function missingIssuerName({ links, missingIssuer }: Chain): string | undefined {
  const top = links.at(-1)?.certificate;
  return top && missingIssuer !== null ? shortName(top.issuer) : undefined;
}
