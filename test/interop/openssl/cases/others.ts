import { equal, refused } from '../support/differential';

const WITH_CA = 'verify -CAfile root.crt -untrusted ca.crt';
const PROVIDER = ['-provider default -provider-path .', { says: /-provider-path option ignored/ }];
const failing = (line, options) => equal(line, { status: 2, ...options });
const withProvider = (line) => equal(line.replace(' ', ` ${PROVIDER[0]} `), PROVIDER[1]);

export const PKCS7_CASES = [
  equal('pkcs7 -print_certs -in chain.p7b -out out.pem'),
  equal('pkcs7 -print_certs -inform DER -noout', { stdin: 'chain.p7c' }),
  equal('pkcs7 -print_certs -text -in chain.p7b'),
  equal('pkcs7 -in chain.p7b -outform DER'),
  equal('pkcs7 -in chain.p7c -inform DER'),
  withProvider('pkcs7 -in chain.p7b -noout'),
  refused('pkcs7 -in leaf.crt', /not PKCS#7.*crl2pkcs7/),
];

export const CRL2PKCS7_CASES = [
  equal('crl2pkcs7 -nocrl -certfile leaf.crt -certfile chain.pem -out out.p7b'),
  withProvider('crl2pkcs7 -nocrl -certfile shuffled.pem -outform DER'),
  refused('crl2pkcs7 -certfile leaf.crt', /Add -nocrl/),
  refused('crl2pkcs7 -nocrl -certfile absent.pem', /absent\.pem/),
];

export const BASE64_CASES = [
  equal('base64 -in full.p12 -out out.txt'),
  equal('base64 -e -A', { stdin: 'full.p12' }),
  equal('base64', { input: '' }),
  equal('base64 -d -in leaf.crt'),
  equal('base64 -d', { input: 'YWJj\r\nZA==\r\n' }),
  equal('base64 -d -A', { input: `${'QUJD'.repeat(600)}QQ==` }),
  // Without -A, OpenSSL decodes a long line to nothing.
  equal('base64 -d', { input: 'QUJD'.repeat(600), oracle: 'base64 -d -A' }),
  withProvider('base64 -in leaf.der'),
  refused('base64 -in absent', /absent/),
];

export const VERIFY_CASES = [
  equal(`${WITH_CA} -verbose -show_chain -purpose sslclient leaf.crt ca.crt root.crt`),
  equal('verify -CAfile chain.pem', { stdin: 'leaf.crt' }),
  equal('verify -CApath hashed -no-CAfile -no-CAstore leaf.der'),
  equal('verify -trusted ca.crt -partial_chain -show_chain -nameopt RFC2253 leaf.crt'),
  equal(`${WITH_CA} -no_check_time -no-CApath expired.crt`),
  withProvider(`${WITH_CA} leaf.crt`),
  failing('verify leaf.crt'),
  failing('verify odd.crt'),
  failing('verify -CAfile root.crt leaf.crt ca.crt'),
  failing('verify -CAfile ca.crt leaf.crt'),
  failing('verify -untrusted ca.crt leaf.crt'),
  failing('verify -untrusted chain.pem leaf.crt'),
  failing('verify -CAfile leaf.crt leaf.crt'),
  failing(`${WITH_CA} expired.crt`),
  failing(`${WITH_CA} forged-leaf.der`),
  failing(`${WITH_CA} -attime 1000000000 leaf.crt`),
  failing(`${WITH_CA} -attime 4000000000 leaf.crt`),
  failing(`${WITH_CA} -purpose timestampsign leaf.crt`),
  failing(`${WITH_CA} absent.crt leaf.crt`, { says: /absent\.crt/ }),
  refused('verify -CAfile absent.crt leaf.crt', /absent\.crt/),
  refused('verify -purpose fun leaf.crt', /sslclient/),
];
