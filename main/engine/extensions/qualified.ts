// RFC 3739 3.2.6, ETSI EN 319 412-1 and 412-5, and ETSI TS 119 495 for PSD2.

import type { Asn1 } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { signedInteger } from '../x509/extension-values';
import { type Decoder, type ExtensionTable, generalName, prefixed, text } from './words';

const ETSI = '0.4.0.1862.1';

/** @shown */
const TYPES: Record<string, string> = {
  [`${ETSI}.6.1`]: 'For electronic signatures',
  [`${ETSI}.6.2`]: 'For electronic seals',
  [`${ETSI}.6.3`]: 'For website authentication',
  '0.4.0.194121.1.1': 'The subject is a natural person',
  '0.4.0.194121.1.2': 'The subject is a legal person',
};

const typeOf = (node: Asn1): string => TYPES[node.oid()] ?? node.oid();

const semantics: Decoder = (info) =>
  info
    .sequence()
    .flatMap((part) =>
      part.tag === Tag.oid ? [typeOf(part)] : prefixed('Registered by', part.children.map(generalName)),
    );

/** @shown */
const limit: Decoder = (money) => {
  const amount = Number(`${signedInteger(money.at(1))}e${signedInteger(money.at(2))}`);
  const currency = money.at(0);
  return [
    currency.tag === Tag.integer
      ? `Transaction limit: ${amount} in currency ${currency.number()}`
      : `Transaction limit: ${amount} ${text(currency)}`,
  ];
};

/** @shown */
const paymentServices: Decoder = (info) => [
  `PSD2 roles: ${info
    .at(0)
    .children.map((role) => text(role.at(1)))
    .join(', ')}`,
  `PSD2 authority: ${text(info.at(1))} (${text(info.at(2))})`,
];

/** A sentence for a statement that stands alone, a decoder for one that carries a value. @shown */
const STATEMENTS: Record<string, { alone?: string; decode?: Decoder }> = {
  '1.3.6.1.5.5.7.11.1': { alone: 'Follows RFC 3039', decode: semantics },
  '1.3.6.1.5.5.7.11.2': { alone: 'Follows RFC 3739', decode: semantics },
  [`${ETSI}.1`]: { alone: 'Qualified certificate' },
  [`${ETSI}.2`]: { decode: limit },
  [`${ETSI}.3`]: { decode: (years) => [`Records are kept for ${years.number()} years after it expires`] },
  [`${ETSI}.4`]: { alone: 'The key is on a qualified signature device' },
  [`${ETSI}.5`]: {
    decode: (list) =>
      list.sequence().map((pds) => `Disclosure statement (${text(pds.at(1))}): ${text(pds.at(0))}`),
  },
  [`${ETSI}.6`]: { decode: (types) => types.sequence().map(typeOf) },
  [`${ETSI}.7`]: { decode: (countries) => [`Under the law of ${countries.sequence().map(text).join(', ')}`] },
  '0.4.0.19495.2': { decode: paymentServices },
};

const statement: Decoder = (node) => {
  const oid = node.at(0).oid();
  const info = node.children[1];
  const { alone = oid, decode } = STATEMENTS[oid] ?? {};
  return info ? (decode?.(info) ?? [`${alone}: ${text(info)}`]) : [alone];
};

/** @shown */
export const QUALIFIED_EXTENSIONS: ExtensionTable = {
  '1.3.6.1.5.5.7.1.2': ['Biometric information'],
  '1.3.6.1.5.5.7.1.3': ['Qualified certificate statements', (value) => value.sequence().flatMap(statement)],
  '1.3.36.8.3.3': ['Professional admission'],
};
