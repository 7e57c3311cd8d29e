import { LEGACY } from '../support/bench';
import { alike, equal, refused } from '../support/differential';
import { derKey, pem } from '../support/essences';
import { PBE_NAMES } from './names';

const ENCRYPT = 'pkcs8 -topk8 -in rsa.key -passout pass:secret';
const MALFORMED = { nooct: 'rsa.key', embed: 'dsa.key', nsdb: 'dsa.key' };

export const PKCS8_CASES = [
  ...['pkcs1', 'dsa', 'compressed', 'no-public', 'ed448'].map((name) =>
    equal(`pkcs8 -topk8 -nocrypt -in ${name}.key`),
  ),
  equal('pkcs8 -topk8 -nocrypt -inform DER -in pkcs1.der -outform DER -out out.der'),
  equal('pkcs8 -topk8 -nocrypt -passin pass:secret', { stdin: 'dek.key' }),
  equal('pkcs8 -in encrypted.key -passin pass:secret'),
  equal('pkcs8 -in encrypted.key -passin pass:secret -traditional'),
  equal('pkcs8 -in encrypted.der -inform der -passin pass:secret -outform der'),
  equal('pkcs8 -in ec.key -nocrypt -traditional'),
  equal('pkcs8 -in ed25519.key -nocrypt -outform DER -rand rsa.key -writerand out.rnd'),
  equal('pkcs8 -in rsa.key -nocrypt -v2 des3', { says: /-v2 option ignored without -topk8/ }),
  equal('pkcs8 -in rsa.key -nocrypt -topk8 -iter 3 -provider-path .', {
    says: /-iter option ignored with -nocrypt/,
  }),

  ...Object.entries(MALFORMED).flatMap(([layout, key]) => [
    equal(`pkcs8 -topk8 -nocrypt -${layout} -in ${key} -outform DER -out out.der`, {
      oracle: `asn1parse -genconf layouts.cnf -genstr SEQUENCE:${layout} -noout -out out.der`,
    }),
    equal(`pkcs8 -nocrypt -inform DER -in ${layout}.der`, { oracle: `pkey -in ${key}` }),
    equal(`pkcs8 -nocrypt -inform DER -in ${layout}.der -${layout}`, {
      oracle: `pkey -in ${key}`,
      says: /ignored without -topk8/,
    }),
  ]),

  alike(pem, ENCRYPT),
  alike(derKey, `${ENCRYPT} -outform DER`),
  ...[
    '-v2 des3',
    '-v2 camellia-128-cbc -v2prf hmacWithSHA512',
    '-v2prf hmacWithSHA1',
    `-v2 rc2 ${LEGACY}`,
    '-iter 77',
    '-noiter',
    '-v1 PBE-SHA1-3DES -iter 3',
    '-scrypt',
    '-scrypt -scrypt_N 1024 -scrypt_r 2 -scrypt_p 3 -v2 aes128',
    ...PBE_NAMES.map((name) => `-v1 ${name} ${LEGACY}`),
  ].map((flags) => alike(pem, `${ENCRYPT} ${flags}`)),
  alike(pem, `${ENCRYPT} -v1 aes-192-cbc`, { oracle: `${ENCRYPT} -v2 aes-192-cbc` }),

  refused('pkcs8 -in encrypted.key -passin pass:wrong', /password is wrong/),
  refused(`${ENCRYPT} -v1 NONE`, /-v1 cannot use/),
  refused(`${ENCRYPT} -v2 aes-256-gcm`, /-v2 cannot use/),
  refused(`${ENCRYPT} -v2prf hmacWithNothing`, /not a hash/),
  refused(`${ENCRYPT} -v1 PBE-SHA1-3DES -v2 aes128`, /not both/),
  refused(`${ENCRYPT} -scrypt -scrypt_N 1000`, /power of two/),
  refused(`${ENCRYPT} -outform XML`, /PEM or DER/),
  refused(`${ENCRYPT} -embed`, /-embed is for DSA keys/),
];
