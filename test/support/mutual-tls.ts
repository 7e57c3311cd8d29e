import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { connect, createServer } from 'node:tls';

const LOOPBACK = '127.0.0.1';

/**
 * Connects to a new server on loopback that trusts only the root of `authority` (see authority.ts), so the client has
 * to send its intermediate. `client` is `{pfx, passphrase}` or `{key, cert}`. Resolves to the common name that the
 * server saw, and rejects if the server does not accept the client.
 */
export async function mutualTlsHandshake(authority, client) {
  const { key, certificate } = authority.issue('/CN=server', {
    extra: ['-addext', `subjectAltName=IP:${LOOPBACK}`],
  });
  const server = createServer(
    {
      key,
      cert: certificate + authority.intermediate,
      ca: authority.root,
      requestCert: true,
      rejectUnauthorized: false,
    },
    (socket) => {
      const refusal = socket.authorized ? null : String(socket.authorizationError);
      socket.end(JSON.stringify({ refusal, name: socket.getPeerCertificate().subject?.CN }));
    },
  );
  await once(server.listen(0, LOOPBACK), 'listening');
  try {
    const socket = connect({ ...client, host: LOOPBACK, port: server.address().port, ca: authority.root });
    const { refusal, name } = JSON.parse(await text(socket));
    if (refusal) throw new Error(`The server refused the client: ${refusal}`);
    return name;
  } finally {
    server.close();
  }
}
