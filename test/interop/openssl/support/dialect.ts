// Keyfold prints and writes what OpenSSL 3.0 does. A later OpenSSL is asked to do the same where a flag can do that,
// and otherwise the part that it has changed is left out on both sides. Against 3.0, nothing is.
import { hasOpenSsl, withLineFeeds } from '../../../support/openssl-version';

/** The arguments with which the installed OpenSSL does what 3.0 does with these. */
export function asIn30([command, ...flags]) {
  const added = [];
  if (hasOpenSsl('3.2') && ['x509', 'req'].includes(command) && !flags.includes('-nameopt'))
    added.push('-nameopt', 'oneline');
  if (hasOpenSsl('3.2') && command === 'pkcs8' && flags.includes('-topk8')) added.push('-saltlen', '8');
  // Windows builds lack fd:.
  const portable = (flag) => (process.platform === 'win32' && flag === 'fd:0' ? 'stdin' : flag);
  return [command, ...added, ...flags.map(portable)];
}

/** Text of either tool, without what differs between 3.0 and the installed OpenSSL. */
export function comparable(text) {
  text = withLineFeeds(text);
  if (!hasOpenSsl('3.2')) return text;
  // `pkcs12` and `pkcs7` have no -nameopt. The certificate that follows shows that the names are the same.
  return text.replace(/^subject=.*\n+issuer=.*\n(?=\n*-----BEGIN)/gm, 'subject and issuer\n');
}
