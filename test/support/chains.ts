// Chains that each keep or break one rule of RFC 5280. The unit tests put them to Keyfold, the interop tests to OpenSSL.

import { generateKeyPairSync } from 'node:crypto';
import { parseCertificate } from '../../main/engine/x509/certificate';
import {
  certificate,
  extension,
  fieldsOf,
  int,
  octets,
  oid,
  seq,
  set,
  tagged,
  tlv,
} from '../generate/build.mjs';

export const NOW = Date.parse('2030-01-01');

const TYPES = { CN: '2.5.4.3', O: '2.5.4.10', OU: '2.5.4.11', E: '1.2.840.113549.1.9.1' };
const TRUE = tlv(1, [0xff]);

/** `O=a/CN=b+O=c`, in the order of the encoding. */
export function name(text) {
  const pair = ([type, value]) => seq(oid(TYPES[type]), tlv(type === 'E' ? 0x16 : 12, value));
  return seq(...text.split('/').map((part) => set(...part.split('+').map((each) => pair(each.split('='))))));
}

/** A key pair under an encoded name. */
export function partyNamed(encodedName) {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return { key: privateKey, spki: publicKey.export({ format: 'der', type: 'spki' }), name: encodedName };
}

export const party = (text) => partyNamed(name(text));

export const issue = (subject, issuer, extensions, fields = {}) =>
  parseCertificate(
    certificate({
      signer: issuer.key,
      spki: subject.spki,
      subject: subject.name,
      issuer: issuer.name,
      extensions,
      ...fields,
    }),
  );

const critical = (id, value) => seq(oid(id), TRUE, octets(value));
export const authority = (limit) => critical('2.5.29.19', seq(TRUE, limit !== undefined && int(limit)));
export const keyUsage = (...bits) => critical('2.5.29.15', tlv(3, bits));
const keyIds = (own, signers) => [
  extension('2.5.29.14', octets([own])),
  extension('2.5.29.35', seq(tlv(0x80, [signers]))),
];
const END_ENTITY = extension('2.5.29.19', seq());
const CERT_SIGN = keyUsage(2, 0x04);

const [root, newRoot, middle, user] = ['CN=Root', 'CN=Root', 'CN=Middle', 'O=Firm/CN=User'].map(party);

/** The leaf first. */
function chain({
  top = [authority()],
  issuer = [authority()],
  leaf = [END_ENTITY],
  holder = user,
  ...fields
} = {}) {
  return [
    issue(holder, middle, leaf, fields),
    issue(middle, root, issuer ?? undefined),
    issue(root, root, top ?? undefined),
  ];
}

/** Changes the parts of the leaf that its signature does not cover. */
function rewrapped(change) {
  const [leaf, ...rest] = chain();
  return [parseCertificate(seq(...change(fieldsOf(Buffer.from(leaf.der))))), ...rest];
}

export const KEY_CHANGE = [
  issue(user, newRoot, keyIds(3, 2)),
  issue(newRoot, root, [authority(), ...keyIds(2, 1)]),
  issue(root, root, [authority(0), ...keyIds(1, 1)]),
];

const until = (tag, text) => chain({ validity: [tlv(0x17, '250101000000Z'), tlv(tag, text)] });

const [email, dns, uri, ip] = [0x81, 0x82, 0x86, 0x87].map((tag) => (value) => tlv(tag, value));
const directory = (text) => tagged(4, name(text));
const [PERMITTED, EXCLUDED] = [0, 1];

function constrained(list, base, altName, holder = user) {
  const issuer = [authority(), critical('2.5.29.30', seq(tagged(list, seq(base))))];
  return chain({ issuer, holder, leaf: [altName ? extension('2.5.29.17', seq(altName)) : END_ENTITY] });
}

const NETWORK = ip([192, 0, 2, 0, 255, 255, 255, 0]);
const OUTSIDE = /“Middle” may not issue for the name/;

/** What it is, its certificates, and the one warning that it deserves, if any. */
export const CHAINS = [
  ['a plain chain', chain()],
  ['a version 1 root', chain({ top: null })],
  ['a root with only a key usage', chain({ top: [CERT_SIGN] })],
  ['a path as long as allowed', chain({ top: [authority(1)], issuer: [authority(0), CERT_SIGN] })],
  ['an authority as the leaf under a limit of 0', chain({ issuer: [authority(0)], leaf: [authority()] })],
  ['a change of key under a limit of 0', KEY_CHANGE],
  ['an unknown extension', chain({ leaf: [extension('1.2.3', seq())] })],
  ['an end entity as issuer', chain({ issuer: [END_ENTITY] }), /“Middle” is not a certificate authority/],
  [
    'an issuer with only a key usage',
    chain({ issuer: [CERT_SIGN] }),
    /“Middle” is not a certificate authority/,
  ],
  ['a version 1 issuer', chain({ issuer: null }), /“Middle” is not a certificate authority/],
  ['an end entity as root', chain({ top: [END_ENTITY] }), /“Root” is not a certificate authority/],
  ['no keyCertSign', chain({ issuer: [authority(), keyUsage(7, 0x80)] }), /excludes signing certificates/],
  ['keyCertSign in the unused bits', chain({ issuer: [authority(), keyUsage(7, 0x84)] }), /excludes signing/],
  ['a path too long', chain({ top: [authority(0)] }), /“Root” has more authorities below it than the 0/],
  ['a negative path length', chain({ issuer: [authority(-1)] }), /malformed extension \(Basic constraints\)/],
  [
    'an extension twice',
    chain({ leaf: [END_ENTITY, authority()] }),
    /repeats an extension \(Basic constraints\)/,
  ],
  [
    'a malformed key usage',
    chain({ leaf: [extension('2.5.29.15', seq())] }),
    /malformed extension \(Key usage\)/,
  ],
  ['an extension without a value', chain({ leaf: [seq(oid('2.5.29.15'))] }), /damaged list of extensions/],
  ['an unknown critical extension', chain({ leaf: [critical('1.2.3', seq())] }), /as critical \(1\.2\.3\)/],
  ['30 February', until(0x17, '350230000000Z'), /impossible or nonstandard date/],
  ['a time without seconds', until(0x17, '3501010000Z'), /impossible or nonstandard date/],
  ['a time with a fraction', until(0x18, '20550101000000.5Z'), /impossible or nonstandard date/],
  ['no end', until(0x18, '99991231235959Z')],
  [
    'another algorithm beside the signature',
    rewrapped(([tbs, , signature]) => [tbs, seq(oid('1.2.3')), signature]),
    /two different ways/,
  ],
  [
    'other parameters beside the signature',
    rewrapped(([tbs, , signature]) => [tbs, seq(oid('1.2.840.10045.4.3.2'), int(1)), signature]),
    /two different ways/,
  ],
  [
    'a signature with unused bits',
    rewrapped(([tbs, algorithm, signature]) => [tbs, algorithm, tlv(3, [1], signature.subarray(3))]),
    /malformed signature/,
  ],
  ['a permitted host', constrained(PERMITTED, dns('a.example'), dns('www.A.example'))],
  ['a host that only ends alike', constrained(PERMITTED, dns('a.example'), dns('ba.example')), OUTSIDE],
  ['an excluded host', constrained(EXCLUDED, dns('a.example'), dns('a.example')), OUTSIDE],
  ['a host where all are excluded', constrained(EXCLUDED, dns(''), dns('a.example')), OUTSIDE],
  ['a name of an unconstrained form', constrained(PERMITTED, dns('a.example'), email('me@b.example'))],
  ['mail at a permitted host', constrained(PERMITTED, email('a.example'), email('me@A.example'))],
  [
    'mail below a permitted host',
    constrained(PERMITTED, email('a.example'), email('me@x.a.example')),
    OUTSIDE,
  ],
  ['mail below a permitted domain', constrained(PERMITTED, email('.a.example'), email('me@x.a.example'))],
  ['another mailbox', constrained(PERMITTED, email('me@a.example'), email('Me@a.example')), OUTSIDE],
  ['mail in the subject', constrained(PERMITTED, email('a.example'), null, party('E=me@b.example')), OUTSIDE],
  ['a permitted URI', constrained(PERMITTED, uri('.a.example'), uri('https://x.a.example:8/b'))],
  [
    'a URI at the domain itself',
    constrained(PERMITTED, uri('.a.example'), uri('https://a.example/')),
    OUTSIDE,
  ],
  ['a URI without a host', constrained(EXCLUDED, uri('a.example'), uri('urn:a:b')), OUTSIDE],
  ['a permitted address', constrained(PERMITTED, NETWORK, ip([192, 0, 2, 9]))],
  ['another network', constrained(PERMITTED, NETWORK, ip([192, 0, 3, 9])), OUTSIDE],
  ['IPv6 where IPv4 is permitted', constrained(PERMITTED, NETWORK, ip(Buffer.alloc(16))), OUTSIDE],
  ['a permitted subject', constrained(PERMITTED, directory('O=FIRM'))],
  ['a subject that only ends alike', constrained(PERMITTED, directory('CN=User')), OUTSIDE],
];
