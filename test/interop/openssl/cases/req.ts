import { alike, equal, refused } from '../support/differential';
import { derCertificate, pem } from '../support/essences';

// RSA and Ed25519 sign the same bytes each time, so a request from a given key is OpenSSL's byte for byte.
const NEW = 'req -new -key rsa.key';
const SELF_SIGNED = 'req -x509 -subj /CN=host.example';
const SIGNED = { isSigned: true };
const NEW_KEY = { isSigned: true, isNewKey: true };

const EXTENSIONS = [
  'subjectAltName=DNS:Host.Example,DNS.2:*.example,IP:192.0.2.1,IP:2001:db8::1,email:a@b.example,URI:https://a.example/b,RID:1.2.3',
  'subjectAltName = otherName:1.3.6.1.4.1.311.20.2.3;UTF8:a@b.example',
  'crlDistributionPoints=URI:ldap:///CN=a?certificateRevocationList',
  'keyUsage=critical, digitalSignature, decipherOnly',
  'extendedKeyUsage=serverAuth,clientAuth,1.2.3.4',
  'basicConstraints=critical,CA:true,pathlen:0',
  'basicConstraints=CA:FALSE',
  'subjectKeyIdentifier=hash',
  'certificatePolicies=1.2.3.4,2.23.140.1.2.1',
  'crlDistributionPoints=URI:http://a.example/1.crl,URI:http://a.example/2.crl',
  'authorityInfoAccess=OCSP;URI:http://a.example,caIssuers;URI:http://a.example/ca.crt',
  '1.2.3.4=critical,DER:02:01:05',
  '1.2.3.5=ASN1:UTF8String:some, text',
];

export const SIGNING_CASES = ['ec', 'brainpool', 'ed25519', 'ed448'].map((name) =>
  alike(pem, `${SELF_SIGNED} -key ${name}.key`, SIGNED),
);

export const REQ_CASES = [
  equal(`${NEW} -subj /CN=host.example -out out.csr`),
  equal(`${NEW} -subj /CN=a -outform DER -sha384 -rand rsa.key -writerand out.rnd -provider default`),
  equal(
    `${NEW} -utf8 -subj "/C=DE/O=Müller & Söhne/OU=b+OU=a/commonName=日本\\/\\+/serialNumber=1/DC=x/emailAddress=a@b.example/" -sha256`,
  ),
  equal(`${NEW} -subj /CN=Müller`, { oracle: `${NEW} -subj /CN=Müller -utf8` }),
  equal(`${NEW} -subj /CN=a/colour=red/O=`, {
    says: /unknown subject name attribute "colour".*\n.*No value provided.*"O"/,
  }),
  equal(`${NEW} -subj /CN=a -days 5 -provider-path .`, { says: /-days option ignored without -x509/ }),
  equal(`${NEW} -subj /CN=a -keyout out.key -noenc`),
  equal(`${NEW} -subj / -addext subjectAltName=DNS:a.example`, { says: /RFC 5280 needs a critical/ }),
  equal(`${NEW} -batch`),
  equal(NEW, {
    input: 'USA\nUS\n\n.\nExample\n\nhost.example\na@b.example\nchallenge\nCompany\n',
    says: /two-letter code/,
  }),
  equal('req -new -key ed25519.key -subj /CN=a'),
  equal('req -new -key dek.key -passin pass:secret -subj /CN=a'),
  ...EXTENSIONS.map((extension) => equal(`${NEW} -subj /CN=a -addext "${extension}"`)),
  equal(`${NEW} -subj /CN=a -addext subjectAltName=DNS:bücher.example`, {
    oracle: `${NEW} -subj /CN=a -addext subjectAltName=DNS:xn--bcher-kva.example`,
  }),
  equal('req -in csr.der -inform DER -modulus -subject -pubkey -verify -nameopt RFC2253'),
  equal('req -noout -subject', { stdin: 'rsa.csr' }),
  equal('req -in rsa.csr -noout -text -nameopt multiline'),
  equal(`${NEW} -batch -text -verify`),

  alike(pem, `${SELF_SIGNED} -key rsa.key -new -days 20000 -sha512`, SIGNED),
  alike(
    pem,
    `${SELF_SIGNED} -key rsa.key -set_serial 0x80 -addext subjectAltName=DNS:host.example -addext keyUsage=keyCertSign`,
    { ...SIGNED, keepsSerial: true },
  ),
  alike(pem, `${SELF_SIGNED} -key rsa.key -addext basicConstraints=CA:FALSE`, SIGNED),
  alike(derCertificate, `${SELF_SIGNED} -key rsa.key -outform DER`),
  alike(pem, 'req -x509 -in rsa.csr -key rsa.key', { ...SIGNED, says: /^$/ }),
  alike(pem, `${SELF_SIGNED} -key dsa.key`, SIGNED),
  ...SIGNING_CASES,
  alike(pem, `${SELF_SIGNED} -newkey rsa:2048 -nodes -keyout out.key -out out.crt`, NEW_KEY),
  alike(
    pem,
    `${SELF_SIGNED} -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout out.pem -out out.pem`,
    NEW_KEY,
  ),
  alike(pem, 'req -newkey ec:curve.pem -subj /CN=a -nodes', NEW_KEY),
  alike(pem, 'req -newkey ed25519 -subj /CN=a -nodes', NEW_KEY),
  alike(pem, 'req -newkey rsa -pkeyopt rsa_keygen_bits:1024 -subj /CN=a -nodes -keyout -', {
    ...NEW_KEY,
    says: /weak/,
  }),
  // OpenSSL 3.0's req alone still defaults to 3DES.
  alike(pem, `${NEW} -subj /CN=a -keyout out.key -passout pass:secret -noout`, {
    oracle: 'pkey -in rsa.key -aes256 -passout pass:secret -out out.key',
  }),

  refused(`${NEW} -subj CN=a`, /-subj takes/),
  refused(`${NEW} -subj /CN`, /-subj takes/),
  refused(`${NEW} -subj /C=USA`, /two-letter/),
  refused(`${NEW} -subj /CN=${'a'.repeat(65)}`, /at most 64/),
  refused(NEW, /subject is missing/),
  refused(`${SELF_SIGNED} -key rsa.key -days 0`, /-days must be 1 or more/),
  refused(`${SELF_SIGNED} -key x25519.key`, /cannot sign/),
  refused(`${SELF_SIGNED} -newkey ec -nodes`, /needs a curve/),
  refused(`${SELF_SIGNED} -newkey rsa:2048 -pkeyopt colour:red -nodes`, /does not apply/),
  refused(`${NEW} -subj /CN=a -addext subjectAltName=IP:300.1.1.1`, /not an IP address/),
  refused(`${NEW} -subj /CN=a -addext basicConstraints=perhaps`, /Write it like/),
  refused(`${NEW} -subj /CN=a -addext colour=red`, /NAME is an OID or one of/),
  refused(`${NEW} -subj /CN=a -addext keyUsage=cRLSign -addext keyUsage=keyCertSign`, /Duplicate extension/),
];
