// One request to an https address, with or without an identity, and a record of how the server behaved.

import { constants } from 'node:crypto';
import { request } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import * as tls from 'node:tls';
import { KeyfoldError } from '../../engine/errors';
import { requestedIssuers } from '../../engine/tls/certificate-request';
import {
  type Network,
  codeOf,
  hostOf,
  noAnswer,
  openConnection,
  serverNaming,
  trustedAuthorities,
  within,
} from './connection';

const WAIT_MS = 10_000;
const MAX_RECEIVED_BYTES = 512 * 1024;
/** Enough of an error page to find its headline. */
const PAGE_START_BYTES = 2048;
const PAGE_WAIT_MS = 500;

export interface VisitOptions {
  /** PEM. It is sent only to a server whose own certificate passes. */
  identity?: { key: string; chain: string };
  /** PEM, in place of the usual authorities. */
  authorities?: string[];
  maxVersion?: 'TLSv1.2';
}

export type Ending =
  /** `status` is null if the reply is not HTTP. */
  | { kind: 'reply'; status: number | null; location: string | null; page: string }
  /** The alert's name as OpenSSL's errors spell it: `UNKNOWN_CA`. */
  | { kind: 'alert'; alert: string }
  | { kind: 'closed' | 'silent' | 'withheld' }
  | { kind: 'failed'; code: string };

export interface Visit {
  /** Undefined if the server never showed a certificate; null if that passed; otherwise the runtime's error code. */
  serverFault: string | null | undefined;
  /** Null if the server asked for no certificate. */
  issuers: string[] | null;
  isTls13: boolean;
  ending: Ending;
}

/**
 * Node judges a server only when the handshake has ended, by when the client's certificate is on its way. The handle
 * knows the verdict earlier. Should a runtime lose that method, no server passes.
 */
function judgeServer(socket: tls.TLSSocket, url: URL): Visit['serverFault'] {
  const certificate = socket.getPeerCertificate() as tls.PeerCertificate | null;
  if (!certificate?.raw) return undefined;
  const { _handle: handle } = socket as { _handle?: { verifyError?(): Error | null | undefined } };
  if (!handle?.verifyError) return 'UNVERIFIABLE';
  const error = handle.verifyError() ?? tls.checkServerIdentity(hostOf(url), certificate);
  return error ? codeOf(error) || 'UNVERIFIABLE' : null;
}

function endingOf(error: Error): Ending {
  const code = codeOf(error);
  // The prefix differs between runtimes, and an error while writing has the alert only in its message.
  const alert = /ALERT_([A-Z_]+)/.exec(code) ?? /alert[ _]([a-z_ ]+)/i.exec(error.message);
  if (alert?.[1]) return { kind: 'alert', alert: alert[1].trim().toUpperCase().replaceAll(' ', '_') };
  if (code.startsWith('HPE_')) return { kind: 'reply', status: null, location: null, page: '' };
  return /^(ECONNRESET|EPIPE|ECANCELED)$/.test(code) ? { kind: 'closed' } : { kind: 'failed', code };
}

/** HTTP/1.1 with the whole path, since a server may ask for a certificate only once it has seen that. */
function ask(socket: tls.TLSSocket, url: URL, path: string, end: (ending: Ending) => void): void {
  const headers = { host: url.host, 'user-agent': 'Keyfold', accept: '*/*' };
  const asking = request({ createConnection: () => socket, path, headers }, (response) => {
    let page = '';
    const done = (): void =>
      end({
        kind: 'reply',
        status: response.statusCode ?? null,
        location: response.headers.location ?? null,
        page,
      });
    // From here on, whatever happens to the connection, there was a reply.
    socket.prependListener('error', done);
    response.on('end', done).on('error', done).setEncoding('latin1');
    response.on('data', (text: string) => (page += text).length >= PAGE_START_BYTES && done());
    setTimeout(done, PAGE_WAIT_MS).unref();
  });
  asking.on('error', (error) => end(endingOf(error))).end();
}

function contextFor({ identity, authorities, maxVersion }: VisitOptions): tls.SecureContext {
  try {
    return tls.createSecureContext({
      ca: authorities ?? trustedAuthorities(),
      key: identity?.key,
      cert: identity?.chain,
      minVersion: 'TLSv1.2',
      maxVersion,
      // Browsers still connect to servers from before RFC 5746. With a ticket, a renegotiation could resume the
      // session, and the server would never get to ask.
      secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT | constants.SSL_OP_NO_TICKET,
    });
  } catch (error) {
    throw new KeyfoldError(
      'unsupported',
      `Keyfold cannot use this certificate or its kind of key in a secure connection (${codeOf(error)}).`,
    );
  }
}

/** Runs the exchange over `raw`. Everything that arrives is recorded, and everything that leaves passes a gate. */
function converse(
  raw: Socket,
  url: URL,
  secureContext: tls.SecureContext,
  hasIdentity: boolean,
): Promise<Visit> {
  return new Promise((resolve) => {
    const received: Buffer[] = [];
    const keyLog: string[] = [];
    let receivedBytes = 0;
    let suite: string | null = null;
    let serverFault: Visit['serverFault'];
    let isOver = false;

    const end = (ending: Ending): void => {
      if (isOver) return;
      isOver = true;
      clearTimeout(timer);
      const issuers = requestedIssuers({ received: Buffer.concat(received), keyLog, suite });
      const isTls13 = keyLog.some((line) => line.startsWith('SERVER_HANDSHAKE_TRAFFIC_SECRET'));
      resolve({ serverFault, issuers, isTls13, ending });
      setImmediate(() => socket.destroy());
    };
    const timer = setTimeout(() => end({ kind: 'silent' }), WAIT_MS);

    const wire = new Duplex({
      read: () => undefined,
      write(chunk: Buffer, _encoding, written) {
        // A client's certificate always follows the server's, also in a renegotiation.
        if (receivedBytes > 0 && !isOver && !serverFault) {
          const verdict = judgeServer(socket, url);
          if (verdict !== undefined) serverFault = verdict;
        }
        if (hasIdentity && serverFault) end({ kind: 'withheld' });
        if (!isOver) raw.write(chunk);
        written();
      },
    });
    const socket = tls.connect({
      socket: wire,
      secureContext,
      ...serverNaming(url),
      ALPNProtocols: ['http/1.1'],
      rejectUnauthorized: false,
    });
    raw.on('data', (chunk: Buffer) => {
      if ((receivedBytes += chunk.length) <= MAX_RECEIVED_BYTES) received.push(chunk);
      if (!isOver) wire.push(chunk);
    });
    // An alert that came before the end must be read first, so a reset is passed on as an ordinary end.
    raw.on('close', () => wire.push(null)).resume();
    socket.on('keylog', (line) => keyLog.push(line.toString()));
    socket.on('error', (error) => end(endingOf(error)));
    socket.on('close', () => setImmediate(() => end({ kind: 'closed' })));
    socket.once('secureConnect', () => {
      if (isOver) return;
      suite = socket.getCipher().standardName;
      // A query can hold a token, which is not for a server that may be an impostor.
      ask(socket, url, url.pathname + (socket.authorized ? url.search : ''), end);
    });
  });
}

/** Throws only if the server cannot be reached, or the identity cannot be used at all. */
export async function visit(url: URL, options: VisitOptions, network: Network): Promise<Visit> {
  const context = contextFor(options);
  const { socket } = await openConnection(url, network);
  try {
    const conversation = (): Promise<Visit> => converse(socket, url, context, options.identity !== undefined);
    return await within(2 * WAIT_MS, network, () => noAnswer(url.host), conversation);
  } finally {
    socket.destroy();
  }
}
