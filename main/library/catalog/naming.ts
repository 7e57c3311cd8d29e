import type { AltName, Chain, Name } from '../../engine/model';

/** What producers write when the user gave no name: GUIDs, hashes, counters and keytool's default. */
const MACHINE_MADE =
  /^(\{?([a-z]{2,4}-)?[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\}?|[0-9a-f]{32,}|\d{1,2}|mykey)$/i;

/** What keytool writes on a certificate that has no alias: its subject. */
const DISTINGUISHED_NAME = /^(CN|OU?|C|L|ST|DC|E|EMAILADDRESS|SERIALNUMBER|UID|(OID\.)?\d+(\.\d+)+)=/i;

/** The ways to say who a certificate is for, best first. */
export function namesOf(subject: Name, altNames: AltName[] = []): string[] {
  const valueOf = (type: string): string | undefined =>
    subject.attributes.findLast((attribute) => attribute.type === type)?.value;
  const candidates = [
    valueOf('CN'),
    valueOf('O'),
    altNames[0]?.value,
    valueOf('emailAddress'),
    valueOf('OU'),
  ];
  const names = new Set(candidates.map((name) => name?.trim() ?? '').filter(Boolean));
  return names.size > 0 || !subject.text ? [...names] : [subject.text];
}

export function shortName(subject: Name, altNames: AltName[] = []): string {
  return namesOf(subject, altNames)[0] ?? '(no name)';
}

export function meaningfulName(friendlyName: string | null | undefined): string | undefined {
  const name = friendlyName?.trim();
  return name && !MACHINE_MADE.test(name) && !DISTINGUISHED_NAME.test(name) ? name : undefined;
}

/** Undefined if the chain is complete. */
export function missingIssuerName({ links, missingIssuer }: Chain): string | undefined {
  const top = links.at(-1)?.certificate;
  return top && missingIssuer !== null ? shortName(top.issuer) : undefined;
}
