import { alike, equal, refused } from '../support/differential';
import { issued, pem } from '../support/essences';

const NEW = 'req -new -key rsa.key';
const BY_CA = 'x509 -req -in rsa.csr -CA ca.crt -CAkey ca.key';
const BY_ITSELF = 'x509 -req -in rsa.csr -signkey rsa.key';
const SERVER = `${NEW} -config server.cnf`;

const signed = (line, signer, options) => alike(issued, line, { signer, isOneWay: true, ...options });
const byCa = (flags, options) => signed(`${BY_CA} ${flags}`, 'ca.crt', options);
const byItself = (line, options) => signed(line, 'rsa.pub', options);

export const CONFIG_CASES = [
  equal(SERVER),
  equal(`${NEW} -config notepad.cnf -reqexts client -sha256`),
  ...['powershell', 'ansi'].map((name) => equal(`${NEW} -config ${name}.cnf`, { oracle: SERVER })),
  equal(`${SERVER} -subj /CN=other.example -extensions client`, {
    says: /-extensions option ignored.*-reqexts/,
  }),
  equal(`${NEW} -config variables.cnf -section other`, { env: { HOST: 'www' } }),
  equal(`${NEW} -config questions.cnf`, {
    input: '\nab\nabc\nfar-too-long.example\na.example\n',
    says: /at least 3[^]*at most 12/,
  }),
  equal(`${NEW} -subj /CN=a -reqexts v3_req`),
  alike(pem, 'req -new -config questions.cnf -batch', { isNewKey: true, says: /^$/ }),
  byItself('req -x509 -key rsa.key -config server.cnf -addext keyUsage=cRLSign'),
  byItself('req -x509 -key rsa.key -config server.cnf -extensions client -days 90'),
  byItself('req -x509 -key rsa.key -config everything.cnf'),
  byItself('req -x509 -key rsa.key -config bare.cnf -subj /CN=a'),
  byItself('req -x509 -in rsa.csr -key rsa.key -copy_extensions copy'),
  signed('req -key rsa.key -subj /CN=a -CA ca.crt -CAkey ca.key -extensions usr_cert', 'ca.crt'),
  signed('req -in rsa.csr -CA ca.crt -CAkey ca.key -copy_extensions copyall', 'ca.crt'),
  refused(`${NEW} -config absent.cnf`, /absent\.cnf/),
  refused(`${NEW} -config broken.cnf`, /broken\.cnf, line 3 is neither/),
  refused(`${NEW} -config unset.cnf`, /line 2 uses a variable/),
  refused(`${NEW} -config bare.cnf -batch`, /subject is empty/),
  refused(`${SERVER} -reqexts absent`, /no section \[absent\] in server\.cnf/),
];

export const ISSUING_CASES = [
  byCa('-days 365 -CAcreateserial -CAserial out.srl -out out.crt'),
  byCa('-CAserial out.srl -sha384', { files: { 'out.srl': 'FF\n' }, keepsSerial: true }),
  signed('x509 -req -in rsa.csr -CA out.pem -CAcreateserial', 'ca.crt', {
    files: { 'out.pem': ['ca.crt', 'ca.key'], 'out.srl': '0A\r\n' },
    keepsSerial: true,
  }),
  byCa('-set_serial 01 -extfile leaf.ext', { keepsSerial: true }),
  ...['both', 'neither', 'names'].map((section) => byCa(`-extfile leaf.ext -extensions ${section}`)),
  byCa('-extfile named.ext -copy_extensions copy -subj /CN=other'),
  byCa('-extfile notepad.cnf -extensions req_ext -copy_extensions copyall'),
  byCa('-days 500 -copy_extensions none', { says: /outlasts its issuer/ }),
  signed('x509 -req -in rsa.csr -CA leaf.crt -CAkey rsa.key', 'leaf.crt', { says: /not an authority’s/ }),
  byItself(`${BY_ITSELF} -days 3650`),
  byItself(`${BY_ITSELF} -extfile leaf.ext -set_serial 5`, { keepsSerial: true }),
  byItself('x509 -in leaf.crt -key rsa.key -days 10', { keepsSerial: true }),
  signed('x509 -in dsa.crt -CA root.crt -CAkey root.key -clrext -extfile leaf.ext', 'root.crt'),
  equal('x509 -x509toreq -in leaf.crt -signkey rsa.key -out out.csr'),
  equal('x509 -x509toreq -in leaf.crt -signkey dek.key -passin pass:secret -copy_extensions copy -serial'),
  equal('x509 -x509toreq -in leaf.crt -signkey rsa.key -extfile server.cnf -extensions req_ext'),
  refused('x509 -req -in rsa.csr', /either -signkey, or -CA/),
  refused('x509 -in rsa.csr', /add -req/),
  refused('x509 -req -in forged.der -inform DER -signkey rsa.key', /self-signature did not match/),
  refused(
    'x509 -req -in rsa.csr -CA ca.crt -CAkey root.key -CAcreateserial -CAserial out.srl',
    /do not match/,
  ),
  refused(`${BY_CA} -CAserial absent.srl`, /absent\.srl/),
  refused(`${BY_CA} -extfile circle.ext`, /name one another/),
  refused(`${BY_CA} -extfile leaf.ext -extensions absent`, /no section/),
  refused('x509 -x509toreq -in leaf.crt', /-signkey/),
];
