import { LEGACY } from '../support/bench';
import { alike, equal, refused } from '../support/differential';
import { pfx } from '../support/essences';
import { PBE_NAMES } from './names';

const OUT = 'pkcs12 -export -passout pass:secret -out out.p12';
const EXPORT = `${OUT} -in leaf.crt -inkey rsa.key`;
/** With nothing random in it, the file is OpenSSL's byte for byte. */
const CLEAR = '-keypbe NONE -certpbe NONE -nomac';

export const PKCS12_PBE_CASES = [
  ...[...PBE_NAMES, 'CAMELLIA-256-CBC', 'aria-128-cbc', 'des-ede3-cbc'].map((name) =>
    alike(pfx, `${EXPORT} -keypbe ${name} -certpbe ${name} ${LEGACY}`),
  ),
  ...['sha3-256', 'sha512-224'].map((hash) => alike(pfx, `${EXPORT} -macalg ${hash}`)),
];

export const PKCS12_EXPORT_CASES = [
  equal(`${EXPORT} ${CLEAR} -name "My Kéy 日本" -certfile chain.pem -caname One -caname Two`),
  equal(`${EXPORT} ${CLEAR} -CSP "Microsoft Strong Cryptographic Provider" -LMK -keyex`),
  equal(`${EXPORT} ${CLEAR} -keyex -keysig`),
  equal(`${EXPORT} ${CLEAR} -certfile leaf.crt -caname Again`),
  equal(`${EXPORT} ${CLEAR} -certfile ca.p12 -passcerts pass:secret`),
  equal(`${OUT} ${CLEAR} -in shuffled.pem`),
  equal(`${OUT} ${CLEAR} -inkey rsa.key`, { stdin: 'leaf.crt' }),
  equal(`${OUT} ${CLEAR}`, { stdin: 'shuffled.pem', oracle: `${OUT} ${CLEAR} -in shuffled.pem` }),
  equal(`${OUT} ${CLEAR} -in locked.pem -passin pass:secret`),
  equal(`${OUT} ${CLEAR} -in leaf.der -inkey pkcs1.der`, { oracle: `${EXPORT} ${CLEAR}` }),
  equal(`${OUT} ${CLEAR} -in odd.crt -inkey compressed.key`),
  equal(`${OUT} ${CLEAR} -in dsa.crt -inkey dsa.key`),
  equal(`${OUT} -nomac -nokeys -in chain.pem -caname First`),
  equal(`${OUT} ${CLEAR} -nocerts -inkey ed25519.key -name Alone`, { says: /^$/ }),
  equal(`${EXPORT} ${CLEAR} -info -nomacver -clcerts -cacerts`),
  equal(`${EXPORT} ${CLEAR} -nodes`, { says: /-nodes option ignored with -export/ }),
  equal(`${EXPORT} ${CLEAR} -rand leaf.crt -writerand out.rnd`),

  equal(`${EXPORT} ${CLEAR} -chain -CAfile chain.pem -caname One -caname Two`),
  equal(`${EXPORT} ${CLEAR} -chain -CApath hashed -certfile odd.crt`),
  equal(`${EXPORT} ${CLEAR} -chain -CAfile root.crt -untrusted ca.crt`),
  equal(`${OUT} ${CLEAR} -in shuffled.pem -chain -CAfile chain.pem`),
  equal(`${EXPORT} ${CLEAR} -chain -no-CApath`, { env: { SSL_CERT_FILE: 'chain.pem' } }),
  equal(`${EXPORT} ${CLEAR} -chain -no-CAfile -no-CAstore`, { env: { SSL_CERT_DIR: 'hashed' } }),
  refused(`${EXPORT} -chain -no-CAfile`, /Error getting chain/, { env: { SSL_CERT_FILE: 'chain.pem' } }),
  refused(`${EXPORT} -chain -no-CApath -no-CAstore`, /Error getting chain/, {
    env: { SSL_CERT_DIR: 'hashed' },
  }),
  refused(`${EXPORT} -chain -CAfile root.crt`, /Error getting chain.*Issuing {2}CA/),
  refused(`${EXPORT} -chain -CAfile ca.crt`, /Error getting chain.*CN=Root/),
  refused(`${EXPORT} -chain -untrusted chain.pem`, /Error getting chain.*CN=Root/),
  refused(`${OUT} -in dsa.crt -inkey dsa.key -chain`, /Error getting chain.*CN=DSA/),
  refused(`${OUT} -in expired.crt -inkey rsa.key -chain -CAfile chain.pem`, /has expired/),

  alike(pfx, `${EXPORT} -certfile chain.pem -name Leaf`),
  alike(pfx, 'pkcs12 -export -in shuffled.pem -passout pass:', { password: '' }),
  alike(pfx, `${EXPORT} -password pass:pässwörd -legacy`, { password: 'pässwörd' }),
  ...[
    '-descert',
    '-legacy -descert -macalg sha384',
    '-legacy -keypbe AES-128-CBC',
    '-keypbe NONE',
    '-certpbe NONE',
    '-macalg SHA1',
    '-iter 5',
    '-noiter -maciter',
    '-iter 5 -nomaciter',
    '-nomaciter -noiter -iter 7',
    '-nomac',
    '-nomac -certpbe AES-192-CBC',
  ].map((flags) => alike(pfx, `${EXPORT} ${flags}`)),
  ...PKCS12_PBE_CASES,

  refused(
    `${OUT} -in ca.crt -inkey rsa.key`,
    /No certificate in ca\.crt matches the private key in rsa\.key/,
  ),
  refused(`${OUT} -in leaf.crt`, /does not hold a private key, only a certificate.*-inkey/),
  refused(`${OUT} -in locked.pem -passin pass:wrong`, /locked\.pem: The password is wrong/),
  refused(`${EXPORT} -nokeys -nocerts`, /Nothing to export/),
  refused(`${EXPORT} -twopass`, /-twopass cannot be used with -passout/),
  refused(`${EXPORT} -keypbe PBE-SHA1-ROT13`, /-keypbe cannot use/),
  refused(`${EXPORT} -macalg sha257`, /not a hash/),
  refused(`${EXPORT} -iter 0`, /-iter must be 1 or more/),
  refused(`${EXPORT} -iter many`, /whole number/),
  refused(`${EXPORT} -rand absent`, /absent.*no such file/),
];
