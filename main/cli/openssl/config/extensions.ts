// Extensions written as x509v3_config(5) describes, in a section or after -addext.
import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { Tag, contextTag } from '../../../engine/asn1/tags';
import { extendedKeyUsage, keyIdentifier } from '../../../engine/create/extensions';
import { oidOf } from '../../../engine/create/oids';
import { type KeyfoldError, hasCode } from '../../../engine/errors';
import type { Certificate, Extension, PublicKey } from '../../../engine/model';
import { readExtension } from '../../../engine/x509/extensions';
import { parseName } from '../../../engine/x509/name';
import { UsageError } from '../flags/flags';
import {
  type BitNames,
  KEY_USAGE_NAMES,
  NETSCAPE_TEXTS,
  NETSCAPE_TYPE_NAMES,
  REASON_NAMES,
  TLS_FEATURE_NAMES,
} from '../text/extensions';
import { shortName } from '../text/objects';
import { asn1Value, hexBytes, integerOf, invalid, requireOid, retagged, truthOf } from './asn1-values';
import type { Config, Setting } from './config';
import { constrainedName, generalName, generalNames, listOf, splitList } from './general-names';
import { certificatePolicies } from './policies';
import { encodeParts, fieldsOf } from './subject';

/** The certificate or request that the extensions are for. */
export interface Holder {
  config: Config;
  /** An encoded Name. */
  subject: Uint8Array;
  publicKey: PublicKey;
  /** Those that it has so far. */
  extensions: Extension[];
  /** Unset for a request. */
  serial?: bigint;
  /** Unset for a request and for a self-signed certificate. */
  authority?: Certificate;
}

interface Kind {
  /** For messages. */
  example: string;
  encode(text: string, holder: Holder): Uint8Array;
}

function unknown(word: string, choices: string[]): KeyfoldError {
  return invalid(`“${word}” is not one of ${choices.join(', ')}.`);
}

/** The items of a list by name, where only these names may stand. */
function optionsOf(items: Setting[], names: string[]): (string | undefined)[] {
  const isNamed = (name: string, [typed]: Setting): boolean => typed.toLowerCase() === name.toLowerCase();
  const stray = items.find((item) => !names.some((name) => isNamed(name, item)));
  if (stray) throw unknown(stray[0], names);
  return names.map((name) => items.filter((item) => isNamed(name, item)).at(-1)?.[1]);
}

const wordsOf = (text: string, config: Config): string[] =>
  listOf(text, config).map(([name, value]) => value || name);

function namedBits(words: string[], names: BitNames): Uint8Array {
  return der.namedBits(
    words.map((word) => {
      const bit = names.findIndex((spellings) => spellings.includes(word));
      if (bit < 0)
        throw unknown(
          word,
          names.map(([name]) => name),
        );
      return bit;
    }),
  );
}

const basicConstraints: Kind['encode'] = (text, { config }) => {
  const [authority = 'FALSE', length] = optionsOf(listOf(text, config), ['CA', 'pathlen']);
  return der.sequence(
    truthOf(authority) ? der.boolean(true) : undefined,
    length === undefined ? undefined : integerOf(length),
  );
};

const ownKeyId: Kind['encode'] = (text, { publicKey }) =>
  der.octetString(text === 'hash' ? keyIdentifier(publicKey) : hexBytes(text === 'none' ? '' : text));

/** Without `always`, a self-signed certificate gets no key identifier, and the issuer stands in for a missing one. */
const authorityKeyId: Kind['encode'] = (text, holder) => {
  if (text === 'none') return der.sequence();
  const { authority, serial, config } = holder;
  const [keyid, issuer] = optionsOf(listOf(text, config), ['keyid', 'issuer']);
  const stated = readExtension((authority ?? holder).extensions, '2.5.29.14', (value) => value.octets());
  const known = stated?.length ? stated : authority ? undefined : keyIdentifier(holder.publicKey);
  const isSelfSigned = !authority && serial !== undefined;
  const id = keyid === 'always' || (keyid !== undefined && !isSelfSigned) ? known : undefined;
  if (!id && authority && (keyid === 'always' || issuer === undefined))
    throw invalid('The authority’s certificate has no key identifier.');
  const number = authority ? authority.serial.replace(/^-?/, '$&0x') : serial?.toString();
  const namesIssuer = number !== undefined && (issuer === 'always' || (issuer !== undefined && !id));
  return der.sequence(
    id && der.value(contextTag(0), id),
    namesIssuer ? der.explicit(1, der.explicit(4, authority?.issuer.der ?? holder.subject)) : undefined,
    namesIssuer ? integerOf(number, contextTag(2)) : undefined,
  );
};

/** `email:copy` stands for the addresses in the subject, and `issuer:copy` for the issuer's own alternative names. */
const alternativeNames: Kind['encode'] = (text, holder) => {
  const { config, subject, authority } = holder;
  const names = listOf(text, config).flatMap(([name, value]) => {
    if (/^email(\.|$)/.test(name) && value === 'move')
      throw invalid('Keyfold does not move an address. Use email:copy.');
    if (value !== 'copy' || !/^(email|issuer)(\.|$)/.test(name)) return [generalName([name, value], config)];
    if (name.startsWith('issuer'))
      return (
        readExtension((authority ?? holder).extensions, '2.5.29.17', (list) =>
          list.sequence().map(({ raw }) => raw),
        ) ?? []
      );
    return parseName(Asn1.parse(subject))
      .attributes.filter(({ type }) => type === 'emailAddress')
      .map((address) => generalName(['email', address.value], config));
  });
  return der.sequenceOf(names);
};

/** `prefix;name:value`, as in `OCSP;URI:…` and `permitted;DNS:…`. */
function prefixedNames(text: string, config: Config): [prefix: string, name: Setting][] {
  return listOf(text, config).map(([name, value]) => {
    const [prefix = '', kind] = name.split(';').map((word) => word.trim());
    if (!kind) throw invalid(`“${name}” lacks a semicolon.`);
    return [prefix, [kind, value]];
  });
}

const access: Kind = {
  example: 'OCSP;URI:http://example.com',
  encode: (text, { config }) =>
    der.sequenceOf(
      prefixedNames(text, config).map(([method, name]) =>
        der.sequence(der.oid(requireOid(method, config)), generalName(name, config)),
      ),
    ),
};

const nameConstraints: Kind['encode'] = (text, { config }) => {
  const verdicts = ['permitted', 'excluded'];
  const items = prefixedNames(text, config);
  const stray = items.find(([verdict]) => !verdicts.includes(verdict));
  if (stray) throw unknown(stray[0], verdicts);
  return der.sequenceOf(
    verdicts.map((wanted, number) => {
      const names = items
        .filter(([verdict]) => verdict === wanted)
        .map(([, name]) => constrainedName(name, config));
      return names.length > 0 ? der.explicit(number, ...names.map((name) => der.sequence(name))) : undefined;
    }),
  );
};

function describedPoint(section: string, config: Config): Uint8Array {
  const [full, relative, reasons, issuer] = optionsOf(config.section(section), [
    'fullname',
    'relativename',
    'reasons',
    'CRLissuer',
  ]);
  const [part] = relative
    ? encodeParts(fieldsOf(config.section(relative), config).map((field) => ({ ...field, joins: true })))
    : [];
  const name = full ? der.explicit(0, ...generalNames(full, config)) : part && retagged(contextTag(1), part);
  return der.sequence(
    name && der.explicit(0, name),
    reasons ? retagged(contextTag(1), namedBits(wordsOf(reasons, config), REASON_NAMES)) : undefined,
    issuer ? der.explicit(2, ...generalNames(issuer, config)) : undefined,
  );
}

const distributionPoints: Kind = {
  example: 'URI:http://example.com/ca.crl',
  encode: (text, { config }) =>
    der.sequenceOf(
      listOf(text, config).map(([name, value]) =>
        value
          ? der.sequence(der.explicit(0, der.explicit(0, generalName([name, value], config))))
          : describedPoint(name, config),
      ),
    ),
};

const policyConstraints: Kind['encode'] = (text, { config }) =>
  der.sequenceOf(
    optionsOf(listOf(text, config), ['requireExplicitPolicy', 'inhibitPolicyMapping']).map((count, number) =>
      count === undefined ? undefined : integerOf(count, contextTag(number)),
    ),
  );

const policyMappings: Kind['encode'] = (text, { config }) =>
  der.sequenceOf(
    splitList(text).map((pair) => der.sequenceOf(pair.map((name) => der.oid(requireOid(name, config))))),
  );

const tlsFeatures: Kind['encode'] = (text, { config }) =>
  der.sequenceOf(
    wordsOf(text, config).map((word) => integerOf(oidOf(TLS_FEATURE_NAMES, word.toLowerCase()) ?? word)),
  );

const netscapeText: Kind = { example: 'text', encode: (text) => der.value(Tag.ia5String, Buffer.from(text)) };

/** By OpenSSL's short name. */
const KINDS: Record<string, Kind> = {
  subjectAltName: { example: 'DNS:host.example,IP:192.0.2.1', encode: alternativeNames },
  issuerAltName: { example: 'issuer:copy', encode: alternativeNames },
  basicConstraints: { example: 'critical,CA:TRUE,pathlen:0', encode: basicConstraints },
  keyUsage: {
    example: 'digitalSignature',
    encode: (text, { config }) => namedBits(wordsOf(text, config), KEY_USAGE_NAMES),
  },
  extendedKeyUsage: {
    example: 'serverAuth',
    encode: (text, { config }) =>
      extendedKeyUsage(wordsOf(text, config).map((word) => config.oid(word) ?? word)).value,
  },
  subjectKeyIdentifier: { example: 'hash', encode: ownKeyId },
  authorityKeyIdentifier: { example: 'keyid,issuer', encode: authorityKeyId },
  certificatePolicies: {
    example: '1.2.3.4',
    encode: (text, { config }) => certificatePolicies(text, config),
  },
  crlDistributionPoints: distributionPoints,
  freshestCRL: distributionPoints,
  authorityInfoAccess: access,
  subjectInfoAccess: access,
  nameConstraints: { example: 'permitted;DNS:.example.com', encode: nameConstraints },
  policyConstraints: { example: 'requireExplicitPolicy:0', encode: policyConstraints },
  policyMappings: { example: '1.2.3:1.2.4', encode: policyMappings },
  inhibitAnyPolicy: { example: '0', encode: (text) => integerOf(text) },
  tlsfeature: { example: 'status_request', encode: tlsFeatures },
  noCheck: { example: 'yes', encode: () => der.nullValue() },
  nsCertType: {
    example: 'client,email',
    encode: (text, { config }) => namedBits(wordsOf(text, config), NETSCAPE_TYPE_NAMES),
  },
  ...Object.fromEntries(NETSCAPE_TEXTS.map((name) => [name, netscapeText])),
};

function encodeValue(text: string, kind: Kind | undefined, holder: Holder): Uint8Array {
  const [, notation, rest = ''] = /^(DER|ASN1):\s*(.+)$/s.exec(text) ?? [];
  if (notation) return notation === 'DER' ? hexBytes(rest) : asn1Value(rest, holder.config);
  if (!kind || text === '') throw invalid('Keyfold cannot use this value.');
  return kind.encode(text, holder);
}

function parseExtension([name, value]: Setting, holder: Holder): Extension {
  const oid = holder.config.oid(name);
  if (!oid) {
    throw invalid(
      `“${name}” is not an extension. In NAME=VALUE, NAME is an OID or one of ${Object.keys(KINDS).join(', ')}.`,
    );
  }
  const kind = KINDS[shortName(oid) ?? oid];
  const text = value.replace(/^critical\s*,\s*/, '');
  try {
    return { oid, critical: text !== value, value: encodeValue(text, kind, holder) };
  } catch (error) {
    if (!hasCode(error, 'invalid')) throw error;
    throw invalid(`${name}: ${error.message} Write it like ${name}=${kind?.example ?? 'DER:05:00'}`);
  }
}

/** The holder's extensions with these. One that it has already is replaced, and moves to the end. */
export function withExtensions(holder: Holder, settings: Setting[]): Extension[] {
  return settings.reduce((extensions, setting) => {
    const added = parseExtension(setting, { ...holder, extensions });
    return [...extensions.filter(({ oid }) => oid !== added.oid), added];
  }, holder.extensions);
}

/** `lines` are the values of -addext. */
export function addedExtensions(lines: string[], config: Config): Setting[] {
  const seen = new Set<string>();
  return lines.map((line) => {
    const [, name = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(line) ?? [];
    if (seen.size === seen.add(config.oid(name.trim()) ?? name).size)
      throw new UsageError(
        `Duplicate extension: ${line}. Put its values in one -addext, with commas between them.`,
      );
    return [name.trim(), value.trim()];
  });
}
