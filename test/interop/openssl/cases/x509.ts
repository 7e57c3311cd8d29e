import { equal, refused } from '../support/differential';

const NAME_OPTIONS = [
  'oneline',
  'RFC2253',
  'multiline',
  'compat',
  'utf8',
  'oneline,-esc_msb',
  'rfc2253 -nameopt -esc_msb,-dn_rev',
  'sep_multiline,utf8,align',
  'sep_semi_plus_space,oid,esc_2253',
  'nofname,dump_all',
  'lname,dump_all,dump_der',
];

const DAY = 86_400;

export const X509_CASES = [
  equal('x509 -in locked.pem -out out.crt'),
  equal('x509 -outform DER', { stdin: 'leaf.crt' }),
  equal('x509 -in leaf.der -inform DER -provider default'),
  equal('x509 -in odd.p12 -passin pass:pässwörd'),
  equal('x509 -in chain.pem -provider-path .', { says: /-provider-path option ignored/ }),
  ...['leaf', 'odd', 'dsa', 'ca'].map((name) =>
    equal(
      `x509 -in ${name}.crt -subject -issuer -serial -dates -fingerprint -pubkey -modulus -subject_hash -issuer_hash`,
    ),
  ),
  equal('x509 -in leaf.crt -noout -subject -enddate -hash -startdate -subject -out out.txt'),
  ...['sha1', 'sha256', 'SHA384', 'md5', 'sha3-256'].map((hash) =>
    equal(`x509 -in leaf.crt -noout -fingerprint -${hash}`),
  ),
  ...NAME_OPTIONS.map((options) => equal(`x509 -in odd.crt -noout -subject -issuer -nameopt ${options}`)),
  equal(`x509 -in leaf.crt -serial -checkend ${99 * DAY}`),
  equal(`x509 -in leaf.crt -noout -checkend ${101 * DAY}`, { status: 1 }),
  equal('x509 -in expired.crt -checkend 0', { status: 1 }),
  equal(`x509 -in expired.crt -checkend -${2 * DAY}`),
  ...['leaf', 'odd', 'dsa', 'pss', 'expired', 'everything', 'names'].map((name) =>
    equal(`x509 -in ${name}.crt -text -purpose -email -ocsp_uri -subject_hash_old -issuer_hash_old`),
  ),
  ...['RFC2253', 'multiline', 'compat', 'utf8'].map((options) =>
    equal(`x509 -in odd.crt -noout -text -nameopt ${options}`),
  ),
  equal('x509 -in everything.crt -noout -ext subjectAltName,basicConstraints,crlDistributionPoints,absent'),
  equal(
    'x509 -in everything.crt -noout -text -certopt no_header,no_version,no_serial,no_signame -certopt no_pubkey',
  ),
  equal(
    'x509 -in leaf.crt -noout -text -certopt no_issuer,no_validity,no_subject,no_extensions,no_sigdump,no_aux',
  ),
  refused('x509 -in leaf.crt -text -certopt no_such', /no_header/),
  equal('x509 -in ca.crt -noout -ext subjectAltName'),
  ...['iso_8601', 'rfc_822'].map((form) => equal(`x509 -in odd.crt -noout -dates -dateopt ${form}`)),
  refused('x509 -in leaf.crt -dateopt unix', /iso_8601/),
  refused('x509 -in rsa.key', /does not hold a certificate/),
  refused('x509 -in passwords.txt', /passwords\.txt: /),
  refused('x509 -in leaf.crt -checkend soon', /whole number/),
  refused('x509 -in leaf.crt -nameopt pretty', /does not know/),
];
