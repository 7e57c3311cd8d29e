// The built command against lists and answers that OpenSSL made. Its responder cannot be held to loopback, so the
// test's own server passes each request to it.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { RUNTIMES } from '../../support/electron';
import { directoryServer, webServer } from '../../support/online';
import { party } from '../../support/pki.mjs';
import { describeWith, mustRun } from '../../support/tools';
import { commandOn, workshop } from './support';

const CONFIG = `[ca]
default_ca = own
[own]
database = index.txt
certificate = ca.pem
private_key = ca.key
default_md = sha256
default_crl_days = 7
`;

describeWith(['openssl'], 'keyfold check', () => {
  const { folder, write, atEnd } = workshop();
  const openssl = (...args) => mustRun('openssl', args, { cwd: folder });
  const read = (name) => readFileSync(join(folder, name));
  const expected = {};
  let web;
  let clients;

  beforeAll(async () => {
    const entries = {};
    const directory = await directoryServer(entries);
    web = await webServer();
    [web.close, directory.close].forEach(atEnd);
    const ca = party('Issuing CA', { isCa: true });
    const responder = party('Responder', { by: ca, purposes: ['ocsp'] });
    for (const [name, { pem, keyPem }] of Object.entries({ ca, responder })) {
      write(`${name}.pem`, pem);
      write(`${name}.key`, keyPem);
    }
    write('ca.cnf', CONFIG);
    write('index.txt', '');

    const sources = {
      issuer: { ocsp: web.url('direct') },
      delegate: { ocsp: web.url('delegated') },
      http: { list: web.url('list') },
      ldap: { list: directory.url('cn=list?certificateRevocationList;binary') },
    };
    const fates = {
      good: ['-valid', 'leaf.pem'],
      revoked: ['-revoke', 'leaf.pem', '-crl_reason', 'keyCompromise'],
      'on-hold': ['-revoke', 'leaf.pem', '-crl_hold', 'holdInstructionReject'],
    };
    const files = [];
    for (const [source, addresses] of Object.entries(sources)) {
      for (const [status, flags] of Object.entries(fates)) {
        const leaf = party(`${source} ${status}`, { by: ca, issuer: web.url('ca'), ...addresses });
        write('leaf.pem', leaf.pem);
        openssl('ca', '-config', 'ca.cnf', ...flags);
        files.push(leaf.keyPem + leaf.pem);
        expected[leaf.name] = status;
      }
    }
    clients = write('clients.pem', files.join(''));
    openssl('ca', '-config', 'ca.cnf', '-gencrl', '-out', 'list.pem');
    const list = openssl('crl', '-in', 'list.pem', '-outform', 'DER').stdout;
    entries['cn=list'] = { 'certificateRevocationList;binary': list };

    const answer =
      (signer, ...flags) =>
      (request) => {
        const files = ['-reqin', write('request.der', request), '-respout', 'response.der'];
        const keys = ['-rsigner', `${signer}.pem`, '-rkey', `${signer}.key`];
        openssl('ocsp', '-index', 'index.txt', '-CA', 'ca.pem', ...keys, ...files, ...flags);
        return read('response.der');
      };
    Object.assign(web.routes, {
      list,
      ca: openssl('crl2pkcs7', '-nocrl', '-certfile', 'ca.pem', '-outform', 'DER').stdout,
      direct: answer('ca', '-resp_no_certs'),
      delegated: answer('responder', '-resp_key_id', '-nmin', '60'),
    });
  });

  it.each(RUNTIMES)('agrees with OpenSSL on $name', async (runtime) => {
    const keyfold = commandOn(runtime, join(folder, runtime.name));
    const statuses = ({ records }) =>
      Object.fromEntries(records.map(({ name, revocation }) => [name, revocation]));
    await keyfold(['import', clients, '--unlock', 'pass:library password']);
    web.requests.length = 0;
    const barred = await keyfold(['check']);
    expect(barred).toMatchObject({ status: 0, stderr: expect.stringContaining('--allow-private') });
    expect(web.requests).toEqual([]);

    const checked = await keyfold(['check', '--json', '--allow-private']);
    expect(statuses(checked)).toEqual(expected);
    expect(checked.status).toBe(1);
    expect(checked.records.find(({ name }) => name === 'http revoked')).toEqual({
      ...{ id: expect.any(String), name: 'http revoked', revocation: 'revoked', source: web.url('list') },
      reason: expect.stringContaining('key compromise'),
      revokedAt: expect.stringMatching(/^\d{4}-.*Z$/),
      checkedAt: expect.stringMatching(/^\d{4}-.*Z$/),
    });
    expect(web.requests.filter((request) => request.startsWith('GET'))).toEqual(['GET /ca', 'GET /list']);
    expect(statuses(await keyfold(['list', '--json']))).toEqual(expected);
    expect(statuses(await keyfold(['show', 'ldap revoked', '--json']))).toEqual({
      'ldap revoked': 'revoked',
    });

    web.requests.length = 0;
    expect(
      statuses(await keyfold(['check', '--json', '--offline', '--crl', join(folder, 'list.pem')])),
    ).toEqual(expected);
    const proxied = await keyfold(['check', 'http good', '--allow-private'], { HTTP_PROXY: web.url() });
    expect(proxied).toMatchObject({ status: 0, text: expect.stringMatching(/ good .* http good/) });
    expect(web.requests).toEqual([`GET ${web.url('list')}`]);
  });
});
