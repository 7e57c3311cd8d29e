import { LEGACY } from '../support/bench';
import { alike, equal, refused } from '../support/differential';
import { derKey, pem } from '../support/essences';

const KEYS = [
  'three-primes',
  'pss',
  'ec',
  'compressed',
  'explicit',
  'no-public',
  'brainpool',
  'dsa',
  'ed25519',
  'ed448',
  'x25519',
];
const WEAK = { isNewKey: true, says: /^Warning: a key of 1024 bits is weak/ };

export const KEY_TYPE_CASES = KEYS.flatMap((name) => [
  equal(`pkey -in ${name}.key -check -text`),
  equal(`pkey -in ${name}.key -pubout -text`),
]);

export const RSA_CASES = [
  equal('rsa -in pkcs1.key -out out.key'),
  equal('rsa -traditional', { stdin: 'rsa.key' }),
  equal('rsa -in shuffled.pem -outform DER'),
  equal('rsa -in pkcs1.der -inform DER -outform DER -traditional'),
  equal('rsa -in dek.key -passin pass:secret'),
  equal('rsa -in full.p12 -passin pass:secret'),
  equal('rsa -in rsa.key -pubout -check -modulus -text'),
  equal('rsa -in three-primes.key -noout -check -text'),
  equal('rsa -in pss.key -modulus'),
  equal('rsa -in rsa.key -RSAPublicKey_out'),
  equal('rsa -in pkcs1.pub -RSAPublicKey_in -outform DER'),
  equal('rsa -in rsa.pub -pubin -text -modulus -provider default'),
  equal('rsa -in rsa.key -passout pass:secret -provider-path .', {
    says: /-passout option ignored.*not encrypted/,
  }),
  equal('rsa -in rsa.key -inform DER', { oracle: 'rsa -in rsa.key', says: /rsa\.key is not DER/ }),
  alike(pem, 'rsa -in rsa.key -aes256 -passout pass:secret'),
  alike(derKey, 'rsa -in rsa.key -des3 -passout pass:secret -outform DER'),
  ...['des', 'des3', 'aes192', 'camellia256', 'aria128'].map((cipher) =>
    alike(pem, `rsa -in rsa.key -traditional -${cipher} -passout pass:secret ${LEGACY}`),
  ),
  refused('rsa -in ec.key', /Not an RSA key.*pkey/),
  refused('rsa -in rsa.pub', /only a public key.*-pubin/),
  refused('rsa -in rsa.pub -pubin -check', /Only private keys/),
  refused('rsa -in rsa.key -traditional -des3 -passout pass:', /empty password/),
];

export const PKEY_CASES = [
  ...KEY_TYPE_CASES,
  ...['rsa', 'ec', 'compressed', 'no-public', 'dsa'].map((name) =>
    equal(`pkey -in ${name}.key -traditional`),
  ),
  ...['rsa', 'pss', 'ec', 'dsa', 'ed25519'].map((name) => equal(`pkey -in ${name}.key -outform DER`)),
  ...['rsa', 'ec', 'dsa', 'ed25519'].map((name) => equal(`pkey -pubin -in ${name}.pub -check -text`)),
  equal('pkey -in restricted.key -noout -text'),
  equal('pkey -in rsa.key -text_pub'),
  equal('pkey -in encrypted.der -inform DER -passin pass:secret -out out.key'),
  equal('pkey -in ec.key -noout -check -provider default -provider-path .', {
    says: /-provider-path option ignored/,
  }),
  alike(pem, 'pkey -in ed25519.key -aes128 -passout pass:secret'),
  alike(pem, 'pkey -in ec.key -des3 -traditional -passout pass:secret'),
  refused('pkey -in inconsistent.der -check', /Key is invalid: its primes/),
  refused('pkey -in off-curve.der -pubin -check', /Key is invalid/),
  refused('pkey -in ed25519.key -traditional', /no traditional form/),
  refused('pkey -in ec.key -aes128 -passout pass:secret -outform DER', /only for PEM/),
];

export const GENRSA_CASES = [
  alike(pem, 'genrsa -out out.key', { isNewKey: true }),
  alike(pem, 'genrsa -traditional -rand rsa.key -writerand out.rnd 1024', WEAK),
  alike(pem, 'genrsa -aes256 -passout pass:secret -provider default 1024', WEAK),
  alike(pem, 'genrsa -des3 -traditional -passout pass:secret -provider-path . 1024', {
    ...WEAK,
    says: /weak/,
  }),
  refused('genrsa 511', /512 to/),
  refused('genrsa large', /whole number/),
  refused('genrsa 1024 2048', /belongs to no option/),
];

const NEW_KEY = { isNewKey: true };
const PROVIDER = '-provider default -provider-path .';
const IGNORED = { says: /-provider-path option ignored/ };

export const EC_CASES = [
  ...['ec', 'compressed', 'explicit', 'no-public', 'brainpool'].map((name) =>
    equal(`ec -in ${name}.key -text`),
  ),
  equal('ec -in ec.key -pubout -check -out out.pub'),
  equal('ec -in ec.key -outform DER -no_public'),
  equal('ec -in ec.key -conv_form compressed'),
  equal('ec -in compressed.key -conv_form uncompressed -pubout'),
  equal('ec -in explicit.key -param_enc named_curve'),
  equal('ec -in ec.key -param_out'),
  equal('ec -pubin -in ec-public.der -inform DER -text'),
  equal(`ec -in odd.p12 -passin pass:pässwörd -noout -text ${PROVIDER}`, IGNORED),
  alike(pem, 'ec -in ec.key -aes256 -passout pass:secret'),
  refused('ec -in ec.pub', /only a public key.*-pubin/),
];

export const ECPARAM_CASES = [
  alike(pem, 'ecparam -name prime256v1 -genkey -out out.key', NEW_KEY),
  alike(pem, 'ecparam -genkey -name secp256k1 -noout -rand rsa.key -writerand out.rnd', NEW_KEY),
  alike(pem, 'ecparam -genkey -in curve.pem -inform PEM -param_enc named_curve', NEW_KEY),
  alike(derKey, 'ecparam -genkey -name P-521 -outform DER', NEW_KEY),
  equal('ecparam -name secp256r1 -text'),
  equal(`ecparam -name sect283k1 -text -outform DER ${PROVIDER}`, IGNORED),
  refused('ecparam -name curve25519 -genkey', /no curve “curve25519”/),
];

export const GENPKEY_CASES = [
  alike(pem, 'genpkey -algorithm RSA -out out.key -quiet', NEW_KEY),
  alike(
    pem,
    'genpkey -algorithm rsa -pkeyopt rsa_keygen_bits:1024 -pkeyopt rsa_keygen_pubexp:65537 -aes256 -pass pass:secret',
    WEAK,
  ),
  alike(
    derKey,
    'genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-384 -pkeyopt ec_param_enc:named_curve -outform DER',
    NEW_KEY,
  ),
  alike(pem, `genpkey -paramfile curve.pem ${PROVIDER}`, { ...NEW_KEY, ...IGNORED }),
  ...['ED25519', 'x448'].map((name) => alike(pem, `genpkey -algorithm ${name} -text`, NEW_KEY)),
  refused('genpkey', /-algorithm/),
  refused('genpkey -algorithm EC', /needs a curve/),
];
