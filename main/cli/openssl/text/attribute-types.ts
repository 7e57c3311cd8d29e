import { ATTRIBUTE_NAMES } from '../../../engine/x509/name';

/** OpenSSL's long names, where they differ from the short ones. */
const LONG_NAMES: Record<string, string> = {
  C: 'countryName',
  CN: 'commonName',
  DC: 'domainComponent',
  GN: 'givenName',
  L: 'localityName',
  O: 'organizationName',
  OU: 'organizationalUnitName',
  SN: 'surname',
  ST: 'stateOrProvinceName',
  UID: 'userId',
  jurisdictionC: 'jurisdictionCountryName',
  jurisdictionL: 'jurisdictionLocalityName',
  jurisdictionST: 'jurisdictionStateOrProvinceName',
  mail: 'rfc822Mailbox',
  street: 'streetAddress',
};

export function longAttributeName(oid: string): string | undefined {
  const short = ATTRIBUTE_NAMES[oid];
  return short && (LONG_NAMES[short] ?? short);
}

/** The short name of an attribute, from its short or long name in any case. */
export function attributeType(name: string): string | undefined {
  const wanted = name.toLowerCase();
  return Object.values(ATTRIBUTE_NAMES).find((short) =>
    [short, LONG_NAMES[short]].some((known) => known?.toLowerCase() === wanted),
  );
}
