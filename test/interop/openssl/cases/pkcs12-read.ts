import { LEGACY } from '../support/bench';
import { alike, equal, refused } from '../support/differential';
import { pem } from '../support/essences';
import { CIPHER_FLAGS } from './names';

const READ = 'pkcs12 -in full.p12 -passin pass:secret';

export const PKCS12_CIPHER_CASES = CIPHER_FLAGS.map((cipher) =>
  alike(pem, `${READ} -nocerts -${cipher} -passout pass:secret ${LEGACY}`),
);

export const PKCS12_READ_CASES = [
  equal(`${READ} -nodes -out out.pem`),
  equal(`${READ} -noenc -info`),
  equal(`${READ} -info -noout`),
  equal(`${READ} -nokeys`),
  equal(`${READ} -nocerts -nodes`),
  equal(`${READ} -clcerts -nokeys`),
  equal(`${READ} -cacerts -nodes`),
  equal(`${READ} -clcerts -cacerts -nokeys -out out.pem`),
  equal(`${READ} -des3 -nodes`),
  equal('pkcs12 --in=full.p12 -passin=pass:secret --nokeys -out -'),
  equal('pkcs12 -passin env:WORD -nodes', { stdin: 'full.p12', env: { WORD: 'secret' } }),
  equal('pkcs12 -in full.p12 -passin stdin -nodes', { input: 'secret\n' }),
  equal('pkcs12 -in full.p12 -passin fd:0 -nodes', { input: 'secret\nmore\n' }),
  equal('pkcs12 -in full.p12 -passin pass:wrong -password pass:secret -nodes'),
  equal('pkcs12 -in full.p12 -pass pass:secret -nodes', { oracle: `${READ} -nodes` }),
  equal('pkcs12 -in legacy.p12 -passin pass:secret -nodes -info -legacy'),
  equal('pkcs12 -in legacy.p12 -passin pass:secret -nodes -info', {
    oracle: 'pkcs12 -in legacy.p12 -passin pass:secret -nodes -info -legacy',
  }),
  equal('pkcs12 -in clear.p12 -passin pass: -nodes -info'),
  equal('pkcs12 -in clear.p12 -passin pass: -nodes -nomacver'),
  equal('pkcs12 -in empty.p12 -passin pass: -nodes'),
  equal('pkcs12 -in empty.p12 -nodes', { oracle: 'pkcs12 -in empty.p12 -nodes -passin pass:' }),
  equal('pkcs12 -in odd.p12 -passin pass:pässwörd -nodes'),
  equal('pkcs12 -in ca.p12 -passin pass:secret'),
  equal('pkcs12 -in bad-mac.p12 -passin pass:secret -nodes -nomacver -info'),
  equal(
    `${READ} -noout -inkey rsa.key -certfile ca.crt -chain -CAfile root.crt -name a -caname b -CSP c -LMK -keyex -keypbe NONE -macalg sha1 -nomac`,
  ),
  equal(`${READ} -noout -provider-path .`, { says: /-provider-path option ignored/ }),

  alike(pem, `${READ} -passout pass:secret`),
  alike(pem, `${READ} -passout pass:secret -legacy`),
  alike(pem, `${READ} -passout pass:secret -nodes -aes-128-cbc`),
  alike(pem, 'pkcs12 -in full.p12 -passin file:passwords.txt -passout file:passwords.txt', {
    password: 'second',
  }),
  ...PKCS12_CIPHER_CASES,

  refused('pkcs12 -in full.p12 -passin pass:wrong -nodes', /Mac verify error: invalid password\? Check/),
  refused('pkcs12 -in full.p12 -passin pass:wrong -nodes -nomacver', /password is wrong/),
  refused('pkcs12 -in bad-mac.p12 -passin pass:secret -nodes', /Mac verify error.*-nomacver/),
  refused(`${READ} -twopass`, /-twopass cannot be used with -passin/),
  refused('pkcs12 -in full.p12 -password pass:secret -twopass', /-twopass cannot be used/),
  refused('pkcs12 -in leaf.crt -passin pass:', /not a PKCS#12 file.*-export/),
  refused('pkcs12 -in absent.p12', /absent\.p12.*no such file/),
  refused(`${READ} -nokey`, /Unknown option: -nokey\n.*-help/),
  refused(`${READ} -nodes=yes`, /does not take a value/),
  refused(`${READ} -out`, /-out needs a value/),
  refused(`${READ} stray`, /belongs to no option/),
  refused('pkcs12 -in full.p12 -passin secret', /pass:TEXT/),
];
