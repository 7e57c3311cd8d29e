// An address in a certificate is chosen by whoever made the file. It must not lead into the user's own network.

import ipaddr from 'ipaddr.js';

/** Names that mean something only inside a network (RFC 6761, 6762 and 8375), and names without a dot. */
const LOCAL_NAME =
  /^[^.]*\.?$|\.(localhost|local|localdomain|internal|intranet|lan|corp|home|home\.arpa)\.?$/i;

/** Whether an IP address is an ordinary one on the internet: not loopback, link-local, private or otherwise special. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  const bytes = address.toByteArray();
  if (address.kind() === 'ipv4') return address.range() === 'unicast';
  // A network with only IPv6 reaches every IPv4 server this way.
  if (address.match(ipaddr.parseCIDR('64:ff9b::/96'))) return isPublicAddress(bytes.slice(12).join('.'));
  return address.match(ipaddr.parseCIDR('2000::/3')) && address.range() === 'unicast';
}

export function isLoopback(host: string): boolean {
  return ipaddr.isValid(host)
    ? ipaddr.process(host).range() === 'loopback'
    : /(^|\.)localhost\.?$/i.test(host);
}

/** For a name that only a proxy can resolve. */
export function isLocalName(host: string): boolean {
  return LOCAL_NAME.test(host);
}
