// Fetches what an address in a certificate points at, over HTTP or LDAP.

import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import { KeyfoldError } from '../../engine/errors';
import {
  type Network,
  PROXY_SIGN_IN,
  networkError,
  noAnswer,
  openConnection,
  parseUrl,
  proxyHeaders,
  secure,
  unescapeUrl,
  within,
} from './connection';

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
/** A long list may take minutes to arrive, but it must keep coming. */
const SILENCE_MS = 15_000;

export interface Download {
  url: string;
  maxBytes: number;
  /** For the whole of it, redirects included. */
  milliseconds: number;
  post?: { type: string; body: Uint8Array };
  /** What to read from a directory entry, unless the address says. Without it LDAP is refused. */
  attribute?: string;
}

type Own = (socket: Socket) => Socket;

function tooLong(url: URL, maxBytes: number): KeyfoldError {
  const limit = maxBytes < 2 ** 20 ? `${maxBytes / 1024} KiB` : `${maxBytes / 2 ** 20} MiB`;
  return networkError(`The reply from ${url.host} is larger than ${limit}, the most that Keyfold takes.`);
}

async function openSocket(url: URL, network: Network, own: Own): Promise<{ socket: Socket; proxy?: URL }> {
  const { socket: plain, proxy } = await openConnection(url, network);
  own(plain);
  const socket = url.protocol.endsWith('s:') ? own(await secure(plain, url, network)) : plain;
  socket.setTimeout(SILENCE_MS, () => socket.destroy(noAnswer(url.host)));
  return { socket, proxy };
}

async function send(url: URL, post: Download['post'], network: Network, own: Own): Promise<IncomingMessage> {
  const { socket, proxy } = await openSocket(url, network, own);
  const sending = request({
    createConnection: () => socket,
    method: post ? 'POST' : 'GET',
    path: (proxy ? url.origin : '') + url.pathname + url.search,
    headers: {
      host: url.host,
      'user-agent': 'Keyfold',
      accept: '*/*',
      ...(post && { 'content-type': post.type, 'content-length': post.body.length }),
      ...(proxy && proxyHeaders(proxy)),
    },
  });
  const [response] = await once(sending.on('error', () => undefined).end(post?.body), 'response');
  return response;
}

function statusFault(url: URL, status: number): string {
  if (status === 407) return PROXY_SIGN_IN;
  if (status === 401 || status === 511)
    return `A sign-in page came back from ${url.host} in place of an answer.`;
  return `There was no answer from ${url.host}, only the error ${status}.`;
}

async function overHttp(
  first: URL,
  { post, maxBytes }: Download,
  network: Network,
  own: Own,
): Promise<Buffer> {
  for (let url = first, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await send(url, post, network, own);
    const { statusCode = 0, headers } = response;
    if (REDIRECTS.includes(statusCode) && headers.location) {
      response.destroy();
      const next = parseUrl(headers.location, url);
      if (next?.protocol !== 'http:' && next?.protocol !== 'https:')
        throw networkError(`${url.host} redirects to something that is not a web address.`);
      if (statusCode === 303) post = undefined;
      url = next;
      continue;
    }
    if (statusCode !== 200) throw networkError(statusFault(url, statusCode));
    if (Number(headers['content-length']) > maxBytes) throw tooLong(url, maxBytes);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > maxBytes) throw tooLong(url, maxBytes);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks, length);
  }
  throw networkError(`${first.host} redirects more than ${MAX_REDIRECTS} times.`);
}

/** RFC 4516. Only the one entry is read, anonymously, whatever scope and filter the address asks for. */
async function overLdap(url: URL, download: Download, network: Network, own: Own): Promise<Buffer> {
  if (!url.hostname)
    throw networkError('The address names no server. It works only inside the issuer’s Windows domain.');
  const { Client, ResultCodeError } = await import('ldapts');
  const { socket } = await openSocket(url, network, own);
  const named = unescapeUrl(url.search.split('?')[1] ?? '').split(',');
  const names = (named[0] ? named : [download.attribute ?? '']).map((name) => name.replace(/;binary$/i, ''));
  // Directories differ on whether they want the option, and on whether they repeat it.
  const attributes = names.flatMap((name) => [`${name};binary`, name]);
  const client = new Client({ url: 'ldap://directory', createConnection: () => socket });
  const searching = client.search(unescapeUrl(url.pathname.slice(1)), { scope: 'base', attributes });
  const overflowing = new Promise<never>((_, reject) => {
    socket.on('data', () => socket.bytesRead > download.maxBytes && reject(tooLong(url, download.maxBytes)));
  });
  const { searchEntries } = await Promise.race([searching, overflowing]).catch((error: unknown) => {
    if (error instanceof ResultCodeError) return { searchEntries: [] };
    throw error;
  });
  // The client turns a value into text only if it is UTF-8, which DER with a long length never is.
  const values = Object.values(searchEntries[0] ?? {})
    .flat()
    .filter((value) => Buffer.isBuffer(value));
  if (values.length === 0) throw networkError(`The directory at ${url.host} has no answer under that name.`);
  return Buffer.concat(values);
}

/** Fails with the code `network` and the cause in words, or with `cancelled`. */
export async function download(what: Download, network: Network): Promise<Uint8Array> {
  const url = parseUrl(what.url);
  const isLdap = /^ldaps?:$/.test(url?.protocol ?? '') && what.attribute !== undefined;
  if (!url || !(isLdap || /^https?:$/.test(url.protocol)))
    throw networkError('The certificate gives an address of a kind that Keyfold does not use.');
  try {
    return await within(
      what.milliseconds,
      network,
      () => noAnswer(url.host),
      (own) => (isLdap ? overLdap : overHttp)(url, what, network, own),
    );
  } catch (error) {
    if (error instanceof KeyfoldError) throw error;
    throw networkError(`There was no whole answer from ${url.host}: the connection broke off.`);
  }
}
