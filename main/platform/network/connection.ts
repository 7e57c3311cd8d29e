// Every connection that Keyfold makes is opened here. Only this folder may import a network module.

import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { request } from 'node:http';
import { type Socket, connect, isIP } from 'node:net';
import * as tls from 'node:tls';
import { getProxyForUrl } from 'proxy-from-env';
import { KeyfoldError } from '../../engine/errors';
import { isLocalName, isLoopback, isPublicAddress } from './address-rule';

const CONNECT_MS = 10_000;
/** After this long the next of a host's addresses gets its turn, as when IPv6 is announced and does not work. */
const NEXT_ADDRESS_MS = 2_500;
const MAX_ADDRESSES = 4;
const DEFAULT_PORTS: Record<string, number> = { 'http:': 80, 'https:': 443, 'ldap:': 389, 'ldaps:': 636 };

/** The proxy's URL for a web address, or nothing for a direct connection. */
export type ProxyFinder = (url: string) => Promise<string | undefined>;

export interface Network {
  /** Lifts the address rule. */
  allowPrivate: boolean;
  /** By default HTTP_PROXY, HTTPS_PROXY and NO_PROXY decide. */
  findProxy?: ProxyFinder;
  signal?: AbortSignal;
  /** The system's resolver and sockets, unless a test puts its own here. */
  resolve?(host: string): Promise<string[]>;
  connect?(address: string, port: number): Socket;
}

/** Nothing came back at all, so another kind of request to the same address is not worth the wait. */
export class Unreachable extends KeyfoldError {
  constructor(message: string) {
    super('network', message);
  }
}

/** The address rule forbade the connection. */
export class Barred extends Unreachable {}

export function networkError(message: string): KeyfoldError {
  return new KeyfoldError('network', message);
}

export function noAnswer(host: string): Unreachable {
  return new Unreachable(`There was no answer from ${host}.`);
}

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** A URL's host, without the brackets of IPv6. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

export function portOf(url: URL): number {
  return Number(url.port) || (DEFAULT_PORTS[url.protocol] ?? 0);
}

/** Runs `work` until it ends, the time is up or the user cancels. Then it closes whatever `work` passed to `own`. */
export async function within<T>(
  milliseconds: number,
  { signal }: Network,
  late: () => Error,
  work: (own: <S extends { destroy(): unknown }>(stream: S) => S) => Promise<T>,
): Promise<T> {
  const owned: { destroy(): unknown }[] = [];
  let isOver = false;
  let stop: (error: Error) => void = () => undefined;
  const stopped = new Promise<never>((_, reject) => (stop = reject));
  const cancel = (): void => stop(new KeyfoldError('cancelled', 'The check was cancelled.'));
  const timer = setTimeout(() => stop(late()), milliseconds);
  signal?.addEventListener('abort', cancel);
  try {
    if (signal?.aborted) {
      cancel();
      return await stopped;
    }
    const working = work((stream) => {
      if (isOver) stream.destroy();
      else owned.push(stream);
      return stream;
    });
    return await Promise.race([working, stopped]);
  } finally {
    isOver = true;
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
    for (const stream of owned) stream.destroy();
  }
}

async function proxyFromEnvironment(url: string): Promise<string | undefined> {
  const proxy = getProxyForUrl(url);
  // The library takes a bare host:port in HTTPS_PROXY for a proxy that speaks TLS. curl and everyone else do not.
  const isBare = !Object.values(process.env).includes(proxy);
  return (isBare ? proxy.replace(/^https:/, 'http:') : proxy) || undefined;
}

export function parseUrl(text: string, base?: URL): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

async function proxyFor(url: URL, { findProxy = proxyFromEnvironment }: Network): Promise<URL | undefined> {
  // Web proxies do not carry LDAP.
  const text = url.protocol.startsWith('http') ? await findProxy(url.href) : undefined;
  if (text === undefined) return undefined;
  const proxy = parseUrl(text);
  // Another machine's loopback is not the one that was meant.
  if (isLoopback(hostOf(url)) && !(proxy && isLoopback(hostOf(proxy)))) return undefined;
  if (proxy?.protocol === 'http:' || proxy?.protocol === 'https:') return proxy;
  throw new Unreachable('The proxy that is set up is not an HTTP proxy, and Keyfold can use no other kind.');
}

/** Empty if the name is not known. */
async function addressesOf(host: string, network: Network): Promise<string[]> {
  if (isIP(host)) return [host];
  const resolve =
    network.resolve ?? (async () => (await lookup(host, { all: true })).map((each) => each.address));
  return within(
    CONNECT_MS,
    network,
    () => noAnswer(host),
    () => resolve(host),
  ).catch((error: unknown) => {
    if (network.signal?.aborted) throw error;
    return [];
  });
}

/** For each check, the servers that took no connection. A thousand entries must not each wait for one of them. */
const silentServers = new WeakMap<Network, Set<string>>();

/** Connects to the very addresses that were judged, so that a second look-up cannot give others. */
async function connectToAny(
  name: string,
  addresses: string[],
  port: number,
  network: Network,
): Promise<Socket> {
  if (addresses.length === 0)
    throw new Unreachable(
      `There was no answer: the name ${name} was not found. Check the internet connection.`,
    );
  const silent = silentServers.get(network) ?? new Set();
  silentServers.set(network, silent);
  const tried = addresses.filter((address) => !silent.has(`${address} ${port}`)).slice(0, MAX_ADDRESSES);
  for (const address of tried) {
    const wait = address === tried.at(-1) ? CONNECT_MS : NEXT_ADDRESS_MS;
    let socket: Socket | undefined;
    try {
      return await within(
        wait,
        network,
        () => noAnswer(name),
        async () => {
          socket = network.connect?.(address, port) ?? connect({ host: address, port });
          // Whoever uses the socket listens too. This covers the moments before and after.
          await once(
            socket.on('error', () => undefined),
            'connect',
          );
          return socket;
        },
      );
    } catch (error) {
      socket?.destroy();
      if (network.signal?.aborted) throw error;
      if (error instanceof Unreachable) silent.add(`${address} ${port}`);
    }
  }
  throw noAnswer(name);
}

/** Node's own authorities and, where the runtime can read them, the system's: a company's proxy needs those. */
export function trustedAuthorities(): string[] | undefined {
  const { getCACertificates } = tls as { getCACertificates?: (type: string) => string[] };
  return getCACertificates && [...getCACertificates('default'), ...getCACertificates('system')];
}

/** The options that name the server to TLS. An IP address must not be sent as a server name. */
export function serverNaming(url: URL): tls.ConnectionOptions {
  const host = hostOf(url);
  return isIP(host) ? { host } : { host, servername: host };
}

/** Adds TLS, with the server verified and no client certificate. */
export async function secure(socket: Socket, url: URL, network: Network): Promise<Socket> {
  const secured = tls.connect({
    socket,
    ...serverNaming(url),
    ca: trustedAuthorities(),
    rejectUnauthorized: true,
  });
  secured.on('error', () => undefined);
  try {
    await within(
      CONNECT_MS,
      network,
      () => noAnswer(url.host),
      () => once(secured, 'secureConnect'),
    );
    return secured;
  } catch (error) {
    socket.destroy();
    if (error instanceof KeyfoldError) throw error;
    throw new Unreachable(
      `No secure connection to ${url.host} could be made (${codeOf(error)}). The network may want you to sign in.`,
    );
  }
}

export function proxyHeaders({ username, password }: URL): Record<string, string> {
  if (!username) return {};
  const pair = Buffer.from(`${unescapeUrl(username)}:${unescapeUrl(password)}`);
  return { 'proxy-authorization': `Basic ${pair.toString('base64')}` };
}

/** A lone percent sign stays as it is. */
export function unescapeUrl(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

export const PROXY_SIGN_IN = 'The proxy wants a sign-in that Keyfold cannot give.';

async function tunnel(socket: Socket, url: URL, proxy: URL, network: Network): Promise<Socket> {
  const path = `${url.hostname}:${portOf(url)}`;
  const headers = { host: path, ...proxyHeaders(proxy) };
  try {
    const [{ statusCode }] = await within(
      CONNECT_MS,
      network,
      () => noAnswer(url.host),
      () => {
        const asking = request({ method: 'CONNECT', path, headers, createConnection: () => socket });
        return once(asking.on('error', () => undefined).end(), 'connect');
      },
    );
    if (statusCode === 200) return socket;
    throw new Unreachable(
      statusCode === 407 ? PROXY_SIGN_IN : `The proxy did not connect to ${url.host} (status ${statusCode}).`,
    );
  } catch (error) {
    socket.destroy();
    throw error instanceof KeyfoldError ? error : noAnswer(proxy.host);
  }
}

export interface Connection {
  socket: Socket;
  /** Set if the socket ends at a proxy, which wants plain HTTP requests addressed in full. */
  proxy?: URL;
}

/** A socket that leads to the URL's host, if the address rule allows that host. It has no TLS yet. */
export async function openConnection(url: URL, network: Network): Promise<Connection> {
  const host = hostOf(url);
  const proxy = await proxyFor(url, network);
  const addresses = proxy && network.allowPrivate ? [] : await addressesOf(host, network);
  // Behind a proxy, outside names often do not resolve here. Then only the name can be judged.
  const isPrivate = addresses.length > 0 ? !addresses.every(isPublicAddress) : proxy && isLocalName(host);
  if (isPrivate && !network.allowPrivate)
    throw new Barred(`${url.host} is a private address, which Keyfold asks only if you allow it.`);
  if (!proxy) return { socket: await connectToAny(url.host, addresses, portOf(url), network) };

  // The user chose the proxy, so the rule does not apply to it.
  const plain = await connectToAny(
    proxy.host,
    await addressesOf(hostOf(proxy), network),
    portOf(proxy),
    network,
  );
  const socket = proxy.protocol === 'https:' ? await secure(plain, proxy, network) : plain;
  return url.protocol === 'http:' ? { socket, proxy } : { socket: await tunnel(socket, url, proxy, network) };
}
