// Host names and addresses as people type them, in the forms that a certificate holds. Null means malformed.

import { domainToASCII } from 'node:url';

const LABEL = /^(?!-)[a-z0-9_-]{1,63}(?<!-)$/;
const MAX_HOST_LENGTH = 253;
const IPV4_PART = /^(0|[1-9]\d{0,2})$/;
const MAILBOX = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
/** RFC 3986 3, with something after the scheme and a host in any authority, as RFC 5280 4.2.1.6 adds. */
const URI =
  /^[a-z][a-z\d+.-]*:(?=[^#])(?:\/\/(?:[^/?#@[\]]*@)?(?:\[[\da-f:.]+\]|[^/?#@[\]:]+)(?::\d*)?(?=[/?#]|$)|(?!\/\/))[^#[\]]*(?:#[^#[\]]*)?$/i;
const NOT_IN_URI = /[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i;

function toALabels(domain: string): string | null {
  // domainToASCII follows the URL standard, which would drop a path, decode % and read digits as an address.
  if (/[\s/\\?#%:@]/.test(domain)) return null;
  const ascii = domainToASCII(domain).replace(/\.$/, '');
  const isValid = ascii.length <= MAX_HOST_LENGTH && ascii.split('.').every((label) => LABEL.test(label));
  return isValid && !/^[\d.]+$/.test(ascii) ? ascii : null;
}

/** Lowercase A-labels (RFC 5280 7.2), with a leading wildcard allowed. */
export function toHostName(text: string): string | null {
  const wildcard = text.startsWith('*.') ? '*.' : '';
  const domain = toALabels(text.slice(wildcard.length));
  return domain && wildcard.length + domain.length <= MAX_HOST_LENGTH ? wildcard + domain : null;
}

export function toEmailAddress(text: string): string | null {
  const at = text.lastIndexOf('@');
  const mailbox = text.slice(0, Math.max(at, 0));
  const domain = toALabels(text.slice(at + 1));
  return domain && MAILBOX.test(mailbox) ? `${mailbox}@${domain}` : null;
}

function parseUrl(text: string): URL | null {
  try {
    return new URL(text);
  } catch {
    return null;
  }
}

/** Other characters than ASCII are composed and then encoded (RFC 5280 7.4). */
export function toUri(text: string): string | null {
  const url = /\s/.test(text) ? null : parseUrl(text.normalize('NFC'));
  if (!url) return null;
  const uri = /^[!-~]+$/.test(text) ? text : url.href;
  return URI.test(uri) && !NOT_IN_URI.test(uri) ? uri : null;
}

function toIpv4(text: string): Uint8Array | null {
  const parts = text.split('.');
  const isValid = parts.length === 4 && parts.every((part) => IPV4_PART.test(part) && Number(part) < 256);
  return isValid ? Uint8Array.from(parts, Number) : null;
}

function toIpv6(text: string): Uint8Array | null {
  const address = /^\[?([\da-f:.]+)\]?$/i.exec(text)?.[1];
  // The URL parser checks the address and rewrites an embedded IPv4 part as hex.
  const canonical = address && parseUrl(`ws://[${address}]`)?.hostname.slice(1, -1);
  if (!canonical) return null;
  const [head = '', tail = ''] = canonical
    .split('::')
    .map((half) => half.replace(/([\da-f]+):?/g, (_, group: string) => group.padStart(4, '0')));
  return Buffer.from(head.padEnd(32 - tail.length, '0') + tail, 'hex');
}

export function toIpAddress(text: string): Uint8Array | null {
  return toIpv4(text) ?? toIpv6(text);
}
