// Keyfold prints and writes what OpenSSL 3.0 does. A later OpenSSL is asked to do the same where a flag can do that.
// Otherwise what it has changed is left out on both sides, or the case is skipped with the reason. Against 3.0, nothing is.
import { hasOpenSsl, withLineFeeds } from '../../../support/openssl-version';

export const isLater = () => hasOpenSsl('3.1');

const LEFT_OUT = [
  // `pkcs12` and `pkcs7` have no -nameopt. The certificate that follows shows that the names are the same.
  /^subject=.*\n+issuer=.*\n(?=\n*(CERTIFICATE\n)?-----BEGIN)/gm,
  // Salts have grown from 8 bytes to 16, and with them whatever holds one.
  /hl=\d+ +l= *\d+|^\d+ bytes\n|, salt length: \d+/gm,
  // Java's mark of trust has been given a name.
  /^ {4}(2\.16\.840\.1\.113894\.746875\.1\.1|Trusted key usage \(Oracle\)): .*\n/gm,
  // Remarks that came, went or moved to the other stream.
  /^(read EC key|writing EC key|Certificate request self-signature verify OK|Code signing( CA)? : \w+)\n/gm,
  / or the system clock is incorrect/g,
  /^Warning: Not (placing|using) -key.*\n/gm,
];

/** Command lines, and what a later OpenSSL does with them. */
const CHANGED = [
  [/^x509 -req (?!.*(-copy_extensions copy|-extensions))|^req -x509 .*bare\.cnf/, 'adds key identifiers'],
  [/^req -new .*-extensions /, 'applies -extensions to a request'],
  [/^x509 -in (everything|names)\.crt .*-(text|ext) /, 'prints these extensions otherwise'],
  [/^pkcs7 -print_certs .*-noout/, 'prints names otherwise'],
  [/^pkey -in (rsa|ec|dsa)\.key -outform DER$/, 'writes PKCS#8 from 3.6'],
];

/** An export with nothing encrypted is compared byte for byte, and any other through `-info`. */
const READS_INFO_WITHOUT_MAC = /^pkcs12 (?!.*NONE).*(-nomac\b|clear\.p12 .*-info)/;

/** Why the installed OpenSSL cannot judge this line, if it cannot. */
export function whyNotJudged(line) {
  if (hasOpenSsl('3.4') && !hasOpenSsl('3.5') && READS_INFO_WITHOUT_MAC.test(line))
    return 'OpenSSL 3.4.0 crashes in `pkcs12 -info` on a file without a MAC';
  const [, change] = (isLater() && CHANGED.find(([pattern]) => pattern.test(line))) || [];
  return change && `OpenSSL after 3.0 ${change}`;
}

/** The arguments with which the installed OpenSSL does what 3.0 does with these. */
export function asIn30([command, ...flags]) {
  const printsNames = ['x509', 'req', 'verify'].includes(command) && !flags.includes('-nameopt');
  // Windows builds lack fd:.
  const portable = (flag) => (process.platform === 'win32' && flag === 'fd:0' ? 'stdin' : flag);
  return [command, ...(isLater() && printsNames ? ['-nameopt', 'oneline'] : []), ...flags.map(portable)];
}

/** Text of either tool, without what differs between 3.0 and the installed OpenSSL. */
export function comparable(text) {
  return (isLater() ? LEFT_OUT : []).reduce((rest, part) => rest.replace(part, ''), withLineFeeds(text));
}
