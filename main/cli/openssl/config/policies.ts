// The value of certificatePolicies in x509v3_config(5).
import * as der from '../../../engine/asn1/der';
import { PRACTICE_STATEMENT, USER_NOTICE } from '../../../engine/x509/extension-values';
import { asn1Value, integerOf, invalid, requireOid } from './asn1-values';
import type { Config } from './config';
import { splitList } from './general-names';

/** OpenSSL writes a VisibleString unless a prefix names another type. That cannot hold an accent. */
function displayText(text: string, config: Config, asciiType = 'VISIBLE'): Uint8Array {
  if (/^(UTF8|BMP|VISIBLE)(STRING)?:/i.test(text)) return asn1Value(text, config);
  return asn1Value(`${/\P{ASCII}/u.test(text) ? 'UTF8' : asciiType}:${text}`, config);
}

function userNotice(section: string, config: Config, organizationType: string): Uint8Array {
  const { explicitText, organization, noticeNumbers, ...others } = Object.fromEntries(
    config.section(section),
  );
  if (Object.keys(others).length > 0 || (organization === undefined) !== (noticeNumbers === undefined))
    throw invalid(`[${section}] takes explicitText, and organization together with noticeNumbers.`);
  const numbers = noticeNumbers?.split(',').map((number) => integerOf(number.trim())) ?? [];
  return der.sequence(
    organization === undefined
      ? undefined
      : der.sequence(displayText(organization, config, organizationType), der.sequenceOf(numbers)),
    explicitText === undefined ? undefined : displayText(explicitText, config),
  );
}

function qualifiedPolicy(section: string, config: Config, organizationType: string): Uint8Array {
  const settings = config.section(section);
  const identifier = settings.find(([name]) => name === 'policyIdentifier');
  if (!identifier) throw invalid(`[${section}] needs a policyIdentifier.`);
  const qualifiers = settings
    .filter((setting) => setting !== identifier)
    .map(([name, value]) => {
      if (/^CPS(\.|$)/.test(name))
        return der.sequence(der.oid(PRACTICE_STATEMENT), asn1Value(`IA5:${value}`, config));
      if (!/^userNotice(\.|$)/.test(name))
        throw invalid(`[${section}] takes policyIdentifier, CPS and userNotice.`);
      return der.sequence(
        der.oid(USER_NOTICE),
        userNotice(value.replace(/^@/, ''), config, organizationType),
      );
    });
  return der.sequence(
    der.oid(requireOid(identifier[1], config)),
    qualifiers.length > 0 ? der.sequenceOf(qualifiers) : undefined,
  );
}

export function certificatePolicies(text: string, config: Config): Uint8Array {
  let organizationType = 'VISIBLE';
  const policies: Uint8Array[] = [];
  for (const [name] of splitList(text)) {
    if (name === 'ia5org') organizationType = 'IA5';
    else if (name.startsWith('@')) policies.push(qualifiedPolicy(name.slice(1), config, organizationType));
    else policies.push(der.sequence(der.oid(requireOid(name, config))));
  }
  return der.sequenceOf(policies);
}
