// Nothing here leaves the machine: names are resolved by a table, and every socket goes to the test's own server.

import { connect } from 'node:net';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { isPublicAddress } from '../../../main/platform/network/address-rule';
import { download } from '../../../main/platform/network/download';
import { LOOPBACK, NO_PROXIES, webServer } from '../../support/online';

const PUBLIC = '93.184.215.14';
const NAMES = {
  'ca.example': [PUBLIC],
  'inside.example': ['10.0.0.7'],
  'both.example': [PUBLIC, '192.168.1.1'],
  'proxy.example': ['10.0.0.1'],
};

let server;
beforeAll(async () => {
  const redirect = (_body, request, response) =>
    response.writeHead(302, { location: new URL(request.url, 'http://any').searchParams.get('to') }).end();
  server = await webServer({
    list: 'the list',
    redirect,
    loop: (_body, _request, response) => response.writeHead(302, { location: '/loop' }).end(),
    endless: (_body, _request, response) => void response.write(Buffer.alloc(4096)),
    never: () => undefined,
    headers: (_body, request) => JSON.stringify(request.headers),
  });
});
afterAll(() => server.close());
afterEach(() => vi.unstubAllEnvs());

function fetching(url, options = {}, limits = {}) {
  const dialled = [];
  const network = {
    allowPrivate: false,
    findProxy: async () => undefined,
    resolve: async (host) => NAMES[host] ?? Promise.reject(new Error('ENOTFOUND')),
    connect(address, port) {
      dialled.push(`${address}:${port}`);
      return connect(server.port, LOOPBACK);
    },
    ...options,
  };
  const request = {
    url,
    maxBytes: 2048,
    milliseconds: 60_000,
    attribute: 'certificateRevocationList',
    ...limits,
  };
  return { dialled, text: download(request, network).then((bytes) => Buffer.from(bytes).toString()) };
}

describe('the address rule', () => {
  it.each([
    ...['127.0.0.1', '127.9.9.9', '0.0.0.0', '10.1.2.3', '172.16.0.1', '172.31.255.255', '192.168.0.1'],
    ...['169.254.1.1', '100.64.0.1', '198.18.0.1', '224.0.0.1', '255.255.255.255', 'not an address'],
    ...[
      '::',
      '::1',
      'fe80::1',
      'fe80::1%eth0',
      'fd00::1',
      'fec0::1',
      'ff02::1',
      '::ffff:10.0.0.1',
      '::7f00:1',
    ],
    ...['64:ff9b::a00:1', '2002:a00:1::', '2001::1'],
  ])('takes %s for private', (address) => expect(isPublicAddress(address)).toBe(false));

  it.each([PUBLIC, '172.32.0.1', '2606:4700::1', `::ffff:${PUBLIC}`, '64:ff9b::5db8:d70e'])(
    'takes %s for public',
    (address) => expect(isPublicAddress(address)).toBe(true),
  );

  it.each([
    ...['http://inside.example/list', 'http://both.example/list', 'ldap://inside.example/cn=a'],
    ...[
      'http://2130706433/list',
      'http://0x7f.1/list',
      'http://[::1]/list',
      'http://ca.example@10.0.0.7/list',
    ],
  ])('opens no socket for %s', async (url) => {
    const { text, dialled } = fetching(url);
    await expect(text).rejects.toThrow(/private address/);
    expect(dialled).toEqual([]);
  });

  it('connects to the address that it judged', async () => {
    const { text, dialled } = fetching('http://ca.example/list');
    expect(await text).toBe('the list');
    expect(dialled).toEqual([`${PUBLIC}:80`]);
  });

  it('judges again after a redirect, unless private addresses are allowed', async () => {
    const url = 'http://ca.example/redirect?to=http://inside.example/list';
    const { text, dialled } = fetching(url);
    await expect(text).rejects.toThrow(/inside.example is a private address/);
    expect(dialled).toEqual([`${PUBLIC}:80`]);
    expect(await fetching(url, { allowPrivate: true }).text).toBe('the list');
  });

  it.each(['file:///list', 'ftp://ca.example/list', 'data:,list', 'no address', 'ldap:///cn=a'])(
    'does not use %s, even after a redirect',
    async (url) => {
      const { text, dialled } = fetching(url, { allowPrivate: true });
      await expect(text).rejects.toMatchObject({ code: 'network' });
      expect(dialled).toEqual([]);
      if (url.includes(':'))
        await expect(fetching(`http://ca.example/redirect?to=${url}`).text).rejects.toThrow(
          /not a web address/,
        );
    },
  );
});

describe('limits', () => {
  it('ends a loop of redirects', () =>
    expect(fetching('http://ca.example/loop').text).rejects.toThrow(/redirects more than 5 times/));

  it('stops reading at the limit of size', () =>
    expect(fetching('http://ca.example/endless').text).rejects.toThrow(/larger than 2 KiB/));

  it('gives up on silence', () =>
    expect(fetching('http://ca.example/never', {}, { milliseconds: 50 }).text).rejects.toThrow(/no answer/));

  it('can be cancelled', () =>
    expect(
      fetching('http://ca.example/never', { signal: AbortSignal.timeout(50) }).text,
    ).rejects.toMatchObject({
      code: 'cancelled',
    }));
});

describe('proxies', () => {
  const byEnvironment = (variables, url, options = {}) => {
    for (const [name, value] of Object.entries({ ...NO_PROXIES, ...variables })) vi.stubEnv(name, value);
    return fetching(url, { findProxy: undefined, ...options });
  };

  it('sends the whole address and the sign-in to HTTP_PROXY, also for a name that only it can resolve', async () => {
    const proxy = { HTTP_PROXY: 'http://me:p%40ss@proxy.example:3128' };
    const { text, dialled } = byEnvironment(proxy, 'http://far.example/headers');
    expect(JSON.parse(await text)).toMatchObject({
      host: 'far.example',
      'proxy-authorization': `Basic ${Buffer.from('me:p@ss').toString('base64')}`,
    });
    expect(dialled).toEqual(['10.0.0.1:3128']);
    expect(server.requests.at(-1)).toBe('GET http://far.example/headers');
  });

  it('tunnels https through a bare host and port', async () => {
    const { text } = byEnvironment({ HTTPS_PROXY: 'proxy.example:3128' }, 'https://ca.example/list');
    await expect(text).rejects.toThrow(/proxy did not connect to ca.example \(status 403\)/);
  });

  it.each([
    [{ NO_PROXY: 'ca.example' }, 'http://ca.example/list', `${PUBLIC}:80`],
    [{}, 'http://127.0.0.1:81/list', '127.0.0.1:81'],
  ])('goes direct with %j to %s', async (variables, url, expected) => {
    const all = { HTTP_PROXY: 'http://proxy.example:3128', ...variables };
    const { text, dialled } = byEnvironment(all, url, { allowPrivate: true });
    await text;
    expect(dialled).toEqual([expected]);
  });

  it.each(['http://inside.example/list', 'http://pki/list', 'http://pki.corp/list'])(
    'keeps the address rule for %s',
    async (url) => {
      const { text, dialled } = byEnvironment({ HTTP_PROXY: 'http://proxy.example:3128' }, url);
      await expect(text).rejects.toThrow(/private address/);
      expect(dialled).toEqual([]);
    },
  );

  it('does not go round a proxy that it cannot use', async () => {
    const { text, dialled } = byEnvironment(
      { ALL_PROXY: 'socks5://proxy.example' },
      'http://ca.example/list',
    );
    await expect(text).rejects.toThrow(/not an HTTP proxy/);
    expect(dialled).toEqual([]);
  });
});
