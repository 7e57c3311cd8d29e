import { usedBits } from '../asn1/used-bits';
import { cipherByOid } from '../crypto/ciphers';
import { usageWords } from './usages';
import { colonHex } from '../bytes';
import { type Decoder, type ExtensionTable, bitNames, oidWords, text } from './words';

const MICROSOFT = '1.3.6.1.4.1.311';
const NETSCAPE = '2.16.840.1.113730.1';

/** @shown */
const NETSCAPE_TYPES = [
  'SSL client',
  'SSL server',
  'S/MIME',
  'Object signing',
  'Reserved',
  'SSL authority',
  'S/MIME authority',
  'Object signing authority',
];

const oneText: Decoder = (value) => [text(value)];

/** @shown */
const template: Decoder = (value) => {
  const version = value
    .sequence()
    .slice(1)
    .map((number) => number.bigint());
  return [value.at(0).oid(), ...(version.length > 0 ? [`Version ${version.join('.')}`] : [])];
};

/** The low half counts the authority's certificates, the high half its keys. */
const authorityVersion: Decoder = (value) => [`V${value.bigint() & 0xffffn}.${value.bigint() >> 16n}`];

/** The account's SID as text, inside an otherName. */
const securityIdentifier: Decoder = (value) =>
  value.sequence().map((name) => Buffer.from(name.at(1).at(0).octets()).toString('latin1'));

const mailCapabilities: Decoder = (value) =>
  value.sequence().map((capability) => {
    const oid = capability.at(0).oid();
    return cipherByOid(oid)?.name.toUpperCase() ?? oidWords(oid);
  });

/** @shown */
export const VENDOR_EXTENSIONS: ExtensionTable = {
  [`${MICROSOFT}.20.2`]: ['Certificate template name', oneText],
  [`${MICROSOFT}.21.1`]: ['Authority version', authorityVersion],
  [`${MICROSOFT}.21.2`]: ['Previous authority certificate', (value) => [colonHex(value.octets())]],
  [`${MICROSOFT}.21.7`]: ['Certificate template', template],
  [`${MICROSOFT}.21.10`]: [
    'Application policies',
    (value) => value.sequence().map((policy) => usageWords(policy.at(0).oid())),
  ],
  [`${MICROSOFT}.25.2`]: ['Active Directory security identifier', securityIdentifier],
  [`${NETSCAPE}.1`]: ['Netscape certificate type', (value) => bitNames(usedBits(value), NETSCAPE_TYPES)],
  [`${NETSCAPE}.2`]: ['Netscape base URL', oneText],
  [`${NETSCAPE}.3`]: ['Netscape revocation URL', oneText],
  [`${NETSCAPE}.4`]: ['Netscape authority revocation URL', oneText],
  [`${NETSCAPE}.7`]: ['Netscape renewal URL', oneText],
  [`${NETSCAPE}.8`]: ['Netscape policy URL', oneText],
  [`${NETSCAPE}.12`]: ['Netscape server name', oneText],
  [`${NETSCAPE}.13`]: ['Netscape comment', oneText],
  '1.2.840.113533.7.65.0': ['Entrust version', (value) => [text(value.at(0))]],
  '1.2.840.113549.1.9.15': ['S/MIME capabilities', mailCapabilities],
  '1.2.840.113583.1.1.9.1': ['Adobe time stamp server'],
  '1.2.840.113583.1.1.9.2': ['Adobe revocation archiving'],
};
