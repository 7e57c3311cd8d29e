// Playwright's tests load this too, so it must not import vitest.
import { spawnSync } from 'node:child_process';

let found;

/** The `openssl` on the path. A stock Mac's is LibreSSL, with other commands and flags. */
function openSsl() {
  if (found) return found;
  const { stdout } = spawnSync('openssl', ['version'], { encoding: 'utf8' });
  const [title = 'none', make, major, minor] = /^(\w+) (\d+)\.(\d+)\S*/.exec(stdout ?? '') ?? [];
  return (found = { title, make, major: Number(major), minor: Number(minor) });
}

/** `since` is a release, such as `3.2`. */
export function hasOpenSsl(since = '3.0') {
  const [major, minor] = since.split('.').map(Number);
  const own = openSsl();
  return own.make === 'OpenSSL' && (own.major - major || own.minor - minor) >= 0;
}

/** Windows builds write text with CRLF. */
export const withLineFeeds = (text) => (process.platform === 'win32' ? text.replaceAll('\r\n', '\n') : text);

/** What to say when `hasOpenSsl()` is false. */
export const wantedOpenSsl = () => `OpenSSL 3, and found ${openSsl().title}`;
