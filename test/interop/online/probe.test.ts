// The built command against OpenSSL's server, nginx and Node's TLS, on both runtimes.

import { createServer as createHttpsServer } from 'node:https';
import { createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { beforeAll, describe, expect, it } from 'vitest';
import { pem } from '../../generate/build.mjs';
import { RUNTIMES } from '../../support/electron';
import { listen, LOOPBACK, webServer } from '../../support/online';
import { party, revocationList } from '../../support/pki.mjs';
import { describeWith } from '../../support/tools';
import { commandOn, freePort, workshop } from './support';

const root = party('Client Root', { isCa: true });
const middle = party('Middle', { by: root, isCa: true });
const lostMiddle = party('Lost Middle', { by: root, isCa: true });
const otherRoot = party('Other Root', { isCa: true });
const serverRoot = party('Server Root', { isCa: true });
const server = party('Server', { by: serverRoot, purposes: ['server'] });

const good = party('good', { by: middle, purposes: ['client'] });
const revoked = party('revoked', { by: middle });
const CLIENTS = [
  [good, middle, root],
  [revoked, middle, root],
  [party('expired', { by: middle, from: -30, until: -1 }), middle, root],
  [party('mail', { by: middle, purposes: ['mail'] }), middle, root],
  [party('foreign', { by: otherRoot }), otherRoot],
  [party('alone', { by: lostMiddle })],
];
const CAUSES = {
  expired: /expired on/,
  mail: /client authentication/,
  foreign: /another CA/,
  alone: /intermediate certificate “Lost Middle” is missing/,
};

const at = (port, path = '') => `https://${LOOPBACK}:${port}/${path}`;
const SERVER_KEYS = { key: server.keyPem, cert: server.pem };

describeWith(['openssl', 'nginx'], 'keyfold probe', () => {
  const { folder, write, start, atEnd } = workshop();
  const home = join(folder, 'library');
  const trust = ['--ca', write('server-root.pem', serverRoot.pem)];
  const unlock = ['--unlock', 'env:RECOVERY_KEY'];
  const secrets = {};
  const nginx = {};

  async function opensslServer(...flags) {
    const keys = ['-cert', 'server.pem', '-CAfile', 'root.pem', '-Verify', '3', '-verify_return_error'];
    const args = ['s_server', '-accept', `${LOOPBACK}:0`, '-www', ...keys, ...flags];
    return at((await start('openssl', args, /ACCEPT \S+:(\d+)/))[1]);
  }

  async function nodeServer(created) {
    const { port, close } = await listen(created);
    atEnd(close);
    return at(port);
  }

  beforeAll(async () => {
    write('server.pem', server.keyPem + server.pem);
    write('root.pem', root.pem);
    const lists = [revocationList(root), revocationList(middle, [revoked])];
    write('lists.pem', lists.map((list) => pem('X509 CRL', list)).join(''));
    const files = CLIENTS.map((chain) =>
      write(`${chain[0].name}.pem`, chain[0].keyPem + chain.map((each) => each.pem).join('')),
    );
    const keyfold = commandOn(RUNTIMES[0], home);
    const password = ['--unlock', 'pass:library password'];
    await keyfold(['import', ...files, ...password]);
    // It unlocks without the password's derivation.
    secrets.RECOVERY_KEY = (await keyfold(['recovery-key', ...password])).text.trim();

    const sites = { on: 'ssl_crl lists.pem;', optional_no_ca: '', off: '' };
    const blocks = [];
    for (const [mode, extra] of Object.entries(sites)) {
      nginx[mode] = await freePort();
      blocks.push(
        `server { listen ${LOOPBACK}:${nginx[mode]} ssl; ssl_verify_client ${mode}; ${extra} return 200; }`,
      );
    }
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (kind) => `${kind}_temp_path .;`,
    );
    const config = `daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}
      http { access_log off; ${temporary.join(' ')} ssl_protocols TLSv1.2 TLSv1.3; ssl_verify_depth 3;
        ssl_certificate server.pem; ssl_certificate_key server.pem; ssl_client_certificate root.pem;
        ${blocks.join('\n')} }`;
    await start(
      'nginx',
      ['-p', folder, '-e', 'stderr', '-c', write('nginx.conf', config)],
      /getrlimit|nginx\/\d/,
    );
  });

  describe.each(RUNTIMES)('on $name', (runtime) => {
    async function probe(url, entry, flags = trust, env = {}) {
      const args = ['probe', url, ...(entry ? [entry, ...unlock] : []), ...flags, '--json'];
      const { records, status, stderr } = await commandOn(runtime, home)(args, { ...secrets, ...env });
      return { ...records[0], status, stderr };
    }
    const refusal = (reason) => ({ result: 'refused', status: 1, reason: expect.stringMatching(reason) });

    it.each([
      ['-tls1_2'],
      ['-tls1_3', '-ciphersuites', 'TLS_CHACHA20_POLY1305_SHA256'],
      ['-tls1_3', '-ciphersuites', 'TLS_AES_256_GCM_SHA384', '-groups', 'P-384'],
    ])('reads OpenSSL’s issuers and its verdict with %s %s %s', async (...flags) => {
      const url = await opensslServer(...flags);
      expect(await probe(url, 'good')).toEqual({
        ...{ url, asksForCertificate: true, acceptableIssuers: ['CN=Client Root'], entry: good.id },
        candidates: expect.toSatisfy((ids) => [...ids].sort().join() === [good.id, revoked.id].sort().join()),
        ...{ result: 'accepted', reason: expect.any(String), status: 0, stderr: '' },
      });
      expect(await probe(url, 'foreign')).toMatchObject(refusal(/unknown ca.*another CA/));
    });

    it('gives the cause of each of nginx’s refusals, and claims nothing of a server that takes anything', async () => {
      const url = at(nginx.on);
      expect(await probe(url, undefined, [])).toMatchObject({
        ...{ acceptableIssuers: ['CN=Client Root'], entry: null, result: null, status: 0 },
        reason: expect.stringMatching(/could not be verified/),
      });
      expect(await probe(url, 'good')).toMatchObject({ result: 'accepted' });
      for (const [entry, cause] of Object.entries({ ...CAUSES, revoked: /whether it is revoked/ }))
        expect(await probe(url, entry)).toMatchObject(refusal(cause));
      expect(await probe(at(nginx.optional_no_ca), 'foreign')).toMatchObject({ result: null, status: 1 });
      expect(await probe(at(nginx.off), 'good')).toMatchObject({
        asksForCertificate: false,
        result: 'not-asked',
      });
    });

    it.each(['TLSv1.2', 'TLSv1.3'])(
      'shows no identity to a server that changes its own in %s',
      async (maxVersion) => {
        const seen = [];
        const impostor = party('Server', { by: party('Server Root', { isCa: true }), purposes: ['server'] });
        const options = { ca: root.pem, requestCert: true, rejectUnauthorized: false, maxVersion };
        const [honest, dishonest] = [SERVER_KEYS, { key: impostor.keyPem, cert: impostor.pem }].map((keys) =>
          createTlsServer({ ...keys, ...options }, (socket) => {
            seen.push(socket.getPeerCertificate().subject?.CN);
            socket.on('error', () => undefined).end('HTTP/1.1 403 Forbidden\r\n\r\n');
          }),
        );
        let connections = 0;
        const url = await nodeServer(
          createTcpServer((socket) => (connections++ === 0 ? honest : dishonest).emit('connection', socket)),
        );
        const withheld = { result: null, status: 1, reason: expect.stringMatching(/was not sent/) };
        expect(await probe(url, 'good')).toMatchObject(withheld);
        expect(connections).toBe(2);
        expect(seen).toEqual([undefined]);
      },
    );

    it.each(['ECDHE-ECDSA-AES256-GCM-SHA384', 'ECDHE-ECDSA-CHACHA20-POLY1305', 'ECDHE-ECDSA-AES128-SHA'])(
      'falls back to TLS 1.2 and follows a renegotiation under %s',
      async (cipher) => {
        const options = { ...SERVER_KEYS, ca: root.pem, ciphers: `TLS_AES_128_GCM_SHA256:${cipher}` };
        const url = await nodeServer(
          createHttpsServer(options, ({ socket }, response) => {
            if (socket.getProtocol() === 'TLSv1.3') return response.writeHead(403).end();
            socket.renegotiate({ requestCert: true, rejectUnauthorized: false }, () =>
              response.writeHead(socket.getPeerCertificate().subject?.CN === 'good' ? 200 : 403).end(),
            );
          }),
        );
        expect(await probe(url, 'good')).toMatchObject({
          ...{ acceptableIssuers: ['CN=Client Root'], result: 'accepted' },
          reason: expect.stringContaining('TLS 1.2'),
        });
      },
    );

    it('goes through HTTPS_PROXY, and says so when the address speaks no TLS', async () => {
      const proxy = await webServer();
      atEnd(proxy.close);
      expect(await probe(at(nginx.on), 'good', trust, { HTTPS_PROXY: proxy.url() })).toMatchObject({
        result: 'accepted',
      });
      expect(proxy.requests).toEqual(Array(2).fill(`CONNECT ${LOOPBACK}:${nginx.on}`));
      expect(await probe(at(proxy.port))).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/no secure connection/),
      });
    });
  });
});
