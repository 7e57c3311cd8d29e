// Servers on loopback for the tests of online checks. Playwright uses them too.

import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer as createTcpServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { contentOf, fieldsOf, octets, seq, tlv } from '../generate/build.mjs';

export const LOOPBACK = '127.0.0.1';

/** For the environment of whatever may connect, so that the machine's own proxy leads no test elsewhere. */
export const NO_PROXIES = Object.fromEntries(
  ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy', 'auto_proxy', 'socks_server']
    .flatMap((name) => [name, name.toUpperCase()])
    .map((name) => [name, undefined]),
);

/** Starts any kind of server on a free port. `close` also ends its connections. */
export async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => undefined)));
  await once(server.listen(0, LOOPBACK), 'listening');
  const close = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  return { port: server.address().port, close };
}

/**
 * `routes` maps the first part of a path to bytes, or to a function of the request's body, the request and the response.
 * It serves as a proxy too: it answers full URLs from the same routes, and tunnels only to loopback.
 */
export async function webServer(routes = {}) {
  const requests = [];
  const server = createHttpServer(async (request, response) => {
    requests.push(`${request.method} ${request.url}`);
    const [, name, rest] = new URL(request.url, 'http://any').pathname.split('/');
    const body = rest ? Buffer.from(decodeURIComponent(rest), 'base64') : await buffer(request);
    const route = routes[name];
    const reply = typeof route === 'function' ? await route(body, request, response) : route;
    if (route === undefined) response.writeHead(404).end();
    else if (reply !== undefined && reply !== response) response.end(reply);
  });
  server.on('connect', (request, socket) => {
    requests.push(`CONNECT ${request.url}`);
    const [host, port] = request.url.split(':');
    if (host !== LOOPBACK) return socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const onward = connect(Number(port), LOOPBACK, () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    socket.pipe(onward.on('error', () => socket.destroy())).pipe(socket);
  });
  const { port, close } = await listen(server);
  return { port, close, routes, requests, url: (name = '') => `http://${LOOPBACK}:${port}/${name}` };
}

/** Answers LDAP searches from `entries`: `{ dn: { attribute: bytes } }`. */
export async function directoryServer(entries) {
  const searches = [];
  const server = createTcpServer((socket) =>
    socket.on('data', (message) => {
      const [id, operation] = fieldsOf(message);
      if (operation[0] !== 0x63) return;
      const fields = fieldsOf(operation);
      const dn = contentOf(fields[0]).toString();
      const wanted = fieldsOf(fields.at(-1)).map((name) => contentOf(name).toString());
      searches.push(dn);
      const attributes = Object.entries(entries[dn] ?? {})
        .filter(([name]) => wanted.includes(name))
        .map(([name, value]) => seq(octets(name), tlv(0x31, octets(value))));
      if (entries[dn]) socket.write(seq(id, tlv(0x64, octets(dn), seq(...attributes))));
      socket.write(seq(id, tlv(0x65, tlv(10, [entries[dn] ? 0 : 32]), tlv(4), tlv(4))));
    }),
  );
  const { port, close } = await listen(server);
  return { close, searches, url: (rest) => `ldap://${LOOPBACK}:${port}/${rest}` };
}
