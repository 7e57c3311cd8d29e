import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { createBackup, restoreBackup } from '../../../main/actions/backup/backup';
import { verifyLibrary } from '../../../main/actions/backup/verify';
import { entryDetails } from '../../../main/actions/entries/details';
import { answerReplacements } from '../../../main/actions/entries/edit';
import { checkEntries, planCheck, runScheduledCheck } from '../../../main/actions/online/check';
import { readLists } from '../../../main/engine/revocation/read-list';
import { parseCertificate } from '../../../main/engine/x509/certificate';
import { comparableName } from '../../../main/engine/x509/name';
import { changeSettings } from '../../../main/library/settings';
import { pem, seq } from '../../generate/build.mjs';
import { directoryServer, webServer } from '../../support/online';
import { scratchFolder } from '../../support/paths';
import { critical, ocspResponse, party, revocationList } from '../../support/pki.mjs';
import { testLibrary } from '../../support/workspace';

const direct = async () => undefined;
const root = party('Root', { isCa: true });
const stranger = party('Root', { isCa: true });

let web;
beforeAll(async () => void (web = await webServer()));
afterAll(() => web.close());
beforeEach(() => {
  web.requests.length = 0;
  for (const name of Object.keys(web.routes)) Reflect.deleteProperty(web.routes, name);
});

/** A library with these identities, each in a file with `issuers`. */
async function libraryOf(leaves, issuers = [root]) {
  const library = testLibrary();
  for (const leaf of leaves)
    await library.importText([leaf.keyPem, leaf.pem, ...issuers.map((issuer) => issuer.pem)].join(''));
  return library;
}

const check = async ({ workspace }, request = {}) =>
  (
    await checkEntries(workspace, {
      ids: null,
      network: { allowPrivate: true, findProxy: direct },
      ...request,
    })
  ).results;

const statuses = (results) => Object.fromEntries(results.map(({ name, status }) => [name, status]));

describe('a list', () => {
  it.each([
    ['without the serial', () => revocationList(root), 'good'],
    ['as PEM', () => pem('X509 CRL', revocationList(root)), 'good'],
    ['with the serial', (leaf) => revocationList(root, [leaf]), 'revoked', /key compromise/],
    ['with a hold', (leaf) => revocationList(root, [[leaf, 6]]), 'on-hold', /on hold/],
    [
      'out of date, with the serial',
      (leaf) => revocationList(root, [leaf], { from: -9, until: -1 }),
      'revoked',
    ],
    ['out of date', () => revocationList(root, [], { from: -9, until: -1 }), 'unknown', /out of date/],
    ['old, with no end', () => revocationList(root, [], { from: -9, until: null }), 'unknown', /out of date/],
    ['from the future', () => revocationList(root, [], { from: 1 }), 'unknown', /future/],
    ['from a namesake', (leaf) => revocationList(stranger, [leaf]), 'unknown', /wrong signer/],
    ['from another issuer', () => revocationList(party('Other', { isCa: true })), 'unknown', /wrong signer/],
    ['of its partition', () => revocationList(root, [], { scope: web.url('list') }), 'good'],
    [
      'of another partition',
      () => revocationList(root, [], { scope: web.url('2') }),
      'unknown',
      /other certificates/,
    ],
    ['that is only a delta', () => revocationList(root, [], { base: 1, number: 2 }), 'unknown', /delta/],
    ['whose delta is gone', () => revocationList(root, [], { delta: web.url('gone') }), 'unknown', /delta/],
    [
      'with an unknown rule',
      () => revocationList(root, [], { extra: critical('1.2.3', seq()) }),
      'unknown',
      /critical/,
    ],
    ['cut short', () => revocationList(root).subarray(0, -9), 'unknown', /damaged/],
    ['that is a sign-in page', () => '<!DOCTYPE html><form>Room number</form>', 'unknown', /sign-in page/],
    ['that is not there', () => undefined, 'unknown', /no answer.*404/],
  ])('%s', async (_title, listFor, status, reason = undefined) => {
    const leaf = party('Ana', { by: root, list: web.url('list') });
    web.routes.list = listFor(leaf);
    const [result] = await check(await libraryOf([leaf]));
    expect(result).toMatchObject({ id: leaf.id, status, source: web.url('list') });
    if (reason) expect(result.reason).toMatch(reason);
    expect(result.revokedAt !== null).toBe(status === 'revoked' || status === 'on-hold');
  });

  it('is downloaded once, with its delta, which adds a revocation and lifts a hold', async () => {
    const leaves = ['Ana', 'Bo', 'Cy'].map((name) => party(name, { by: root, list: web.url('list') }));
    web.routes.list = revocationList(root, [[leaves[1], 6]], { delta: web.url('delta') });
    web.routes.delta = revocationList(root, [leaves[0], [leaves[1], 8]], { base: 1, number: 2 });
    expect(statuses(await check(await libraryOf(leaves)))).toEqual({
      Ana: 'revoked',
      Bo: 'good',
      Cy: 'good',
    });
    expect(web.requests).toEqual(['GET /list', 'GET /delta']);
  });

  it('is read from a directory when the web address fails', async () => {
    const entries = {};
    const directory = await directoryServer(entries);
    const address = directory.url(
      'cn=CRL6916,o=Espa%C3%B1a?certificateRevocationList;binary?base?objectclass=x',
    );
    const leaf = party('Ana', { by: root, list: [address, web.url('gone')] });
    const lost = party('Bo', { by: root, list: directory.url('cn=none') });
    entries['cn=CRL6916,o=España'] = { 'certificateRevocationList;binary': revocationList(root, [leaf]) };
    const results = await check(await libraryOf([leaf, lost])).finally(directory.close);
    expect(statuses(results)).toEqual({ Ana: 'revoked', Bo: 'unknown' });
    expect(results.find(({ name }) => name === 'Ana').source).toBe(address);
  });

  it('proves nothing about an expired certificate that it leaves out', async () => {
    const leaf = party('Ana', { by: root, list: web.url('list'), from: -30, until: -5 });
    web.routes.list = revocationList(root);
    expect(await check(await libraryOf([leaf]))).toMatchObject([
      { status: 'unknown', reason: expect.stringMatching(/expired/) },
    ]);
  });

  it('fails cleanly, or loses its signature, whichever byte is changed', async () => {
    const leaf = party('Ana', { by: root });
    const list = revocationList(root, [leaf], { scope: 'http://a.example/', delta: 'http://b.example/' });
    const { subject, publicKey } = parseCertificate(root.der);
    const wanted = [{ name: comparableName(subject), key: publicKey, serials: new Set(['01']) }];
    const change = fc.tuple(fc.nat(list.length - 1), fc.integer({ min: 1, max: 255 }));
    const holds = async ([at, mask]) => {
      const changed = list.map((byte, index) => (index === at ? byte ^ mask : byte));
      const lists = await readLists(changed, 'list', wanted).catch((error) => {
        expect(['damaged', 'unrecognized']).toContain(error.code);
        return [];
      });
      for (const { signatures } of lists) expect([...signatures.values()]).not.toContain('verified');
    };
    await fc.assert(fc.asyncProperty(change, holds), { seed: 17, numRuns: 400 });
  });
});

describe('a responder', () => {
  const delegate = (options) => party('Responder', { by: root, purposes: ['ocsp'], ...options });

  it.each([
    ['that is the issuer', root, {}, 'good'],
    ['that says revoked', root, { status: 4 }, 'revoked', /superseded/],
    ['that says on hold', root, { status: 6 }, 'on-hold'],
    ['that does not know', root, { status: 'unknown' }, 'unknown', /does not know/],
    ['that was appointed', delegate(), {}, 'good'],
    ['without the purpose', delegate({ purposes: ['client'] }), {}, 'unknown', /wrong signer/],
    ['that has expired', delegate({ from: -9, until: -1 }), {}, 'unknown', /wrong signer/],
    ['of a namesake', delegate({ by: stranger }), { status: 1 }, 'unknown', /wrong signer/],
    ['that ignores the nonce', root, { nonce: 'none' }, 'good'],
    ['with another nonce', root, { nonce: 'other' }, 'unknown', /earlier question/],
    ['that is out of date', root, { from: -9, until: -1 }, 'unknown', /out of date/],
    ['about another serial', root, { serial: root.serial }, 'unknown', /another certificate/],
  ])('%s', async (_title, signer, options, status, reason = undefined) => {
    web.routes.ocsp = (request) => ocspResponse(request, signer, options);
    const [result] = await check(await libraryOf([party('Ana', { by: root, ocsp: web.url('ocsp') })]));
    expect(result).toMatchObject({ status, source: web.url('ocsp') });
    if (reason) expect(result.reason).toMatch(reason);
  });

  it('is asked by GET if it refuses POST, and gives way to the list if it refuses both', async () => {
    const leaf = party('Ana', { by: root, ocsp: web.url('ocsp'), list: web.url('list') });
    const library = await libraryOf([leaf]);
    web.routes.ocsp = (body, { method }, response) =>
      method === 'GET' ? ocspResponse(body, root) : response.writeHead(405).end();
    expect(await check(library)).toMatchObject([{ status: 'good', source: web.url('ocsp') }]);
    web.routes.ocsp = Buffer.from('30030a0103', 'hex');
    web.routes.list = revocationList(root, [leaf]);
    expect(await check(library)).toMatchObject([{ status: 'revoked', source: web.url('list') }]);
  });
});

describe('issuers', () => {
  function family() {
    const middle = party('Middle', { by: root, isCa: true, list: web.url('top'), issuer: web.url('root') });
    const leaf = party('Ana', { by: middle, list: web.url('list'), issuer: web.url('middle') });
    Object.assign(web.routes, { top: revocationList(root), list: revocationList(middle) });
    return { middle, leaf };
  }

  it('pass their revocation down, and their doubt', async () => {
    const { middle, leaf } = family();
    const library = await libraryOf([leaf], [middle, root]);
    expect(await check(library)).toMatchObject([{ status: 'good' }]);
    web.routes.top = undefined;
    expect((await check(library))[0]).toMatchObject({
      status: 'unknown',
      reason: expect.stringMatching(/“Middle”/),
    });
    web.routes.top = revocationList(root, [[middle, 2]]);
    expect((await check(library))[0].reason).toMatch(/Its issuer “Middle” is revoked/);
    web.routes.top = undefined;
    expect(await check(library)).toMatchObject([{ status: 'revoked' }]);
  });

  it('are fetched, kept only if they signed, and complete exports after a restart', async () => {
    const { middle, leaf } = family();
    let library = await libraryOf([leaf], []);
    web.routes.middle = party('Middle', { by: root, isCa: true }).der;
    expect((await check(library))[0].reason).toMatch(/“Middle” is missing.*did not sign/);
    expect(library.workspace.library.checks.all.issuers).toEqual([]);

    Object.assign(web.routes, { middle: middle.pem + stranger.pem, root: root.der });
    expect(await check(library)).toMatchObject([{ status: 'good' }]);
    expect(library.workspace.library.checks.all.issuers).toHaveLength(2);
    library = await library.reopen();
    expect((await library.export(leaf.id, { format: 'chain' })).text).toContain(middle.pem + root.pem);
    expect(library.rows()).toHaveLength(1);
  });
});

describe('what was found', () => {
  it('outlasts failures, older lists, a restart and a backup, and warns', async () => {
    const [ana, bo] = ['Ana', 'Bo'].map((name) => party(name, { by: root, list: web.url('list') }));
    let library = await libraryOf([ana, bo]);
    expect(library.row(ana.id).revocation).toBeNull();
    web.routes.list = revocationList(root, [ana, [bo, 6]]);
    const found = await check(library);
    for (const list of [undefined, revocationList(root, [], { from: -3 })]) {
      web.routes.list = list;
      expect(await check(library)).toMatchObject(found.map(({ checkedAt, ...result }) => result));
    }
    library = await library.reopen();
    expect(library.row(ana.id).revocation).toMatchObject({
      status: 'revoked',
      checkedAt: found[0].checkedAt,
    });
    expect((await library.export(ana.id)).warnings.join()).toMatch(/revoked/);
    expect((await library.export(bo.id)).warnings.join()).toMatch(/on hold/);

    const backup = join(scratchFolder(), 'backup');
    await createBackup(library.workspace, 'a long passphrase', async () => backup);
    const restored = testLibrary();
    await restoreBackup(restored.workspace, backup, 'a long passphrase');
    expect(restored.row(ana.id).revocation.status).toBe('revoked');

    web.routes.list = revocationList(root, [], { from: 0 });
    expect(statuses(await check(library))).toEqual({ Ana: 'revoked', Bo: 'good' });
  });

  it('lets a revoked certificate replace nothing, and checks the one that is current again', async () => {
    const old = party('Ana', { by: root, list: web.url('list'), from: -300, until: 20 });
    const renewal = party('Ana', { by: root, list: web.url('list') });
    const library = await libraryOf([old, renewal]);
    web.routes.list = revocationList(root);
    expect(await check(library)).toMatchObject([{ id: renewal.id }]);
    expect(library.row(old.id).replacedBy).toBe(renewal.id);

    web.routes.list = revocationList(root, [renewal]);
    expect(await check(library)).toMatchObject([{ status: 'revoked' }, { id: old.id, status: 'good' }]);
    expect(library.row(old.id)).toMatchObject({ replacedBy: null, mayBeReplacedBy: null });
    expect(web.requests).toHaveLength(2);
  });

  it('breaks the user’s own link to a revoked certificate, unless that has a successor in turn', async () => {
    const [first, second, third] = ['Ana', 'Bo', 'Cy'].map((name) =>
      party(name, { by: root, list: web.url('list') }),
    );
    const library = await libraryOf([first, second, third]);
    const link = (older, newer) =>
      answerReplacements(library.workspace, [{ olderId: older.id, newerId: newer.id, replaced: true }]);
    await link(first, second);
    web.routes.list = revocationList(root, [[second, 4]]);
    await check(library);
    expect(library.row(first.id).replacedBy).toBeNull();
    await link(second, third);
    expect(library.row(first.id).replacedBy).toBe(third.id);
  });

  it('gives way to a new check after a wrong clock, and after damage, which verify reports', async () => {
    const leaf = party('Ana', { by: root, list: web.url('list') });
    let library = await libraryOf([leaf]);
    web.routes.list = revocationList(root);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 100 * 86_400_000 });
    expect(await check(library).finally(vi.useRealTimers)).toMatchObject([{ status: 'unknown' }]);
    expect(await check(library)).toMatchObject([{ status: 'good' }]);

    writeFileSync(join(library.folder, 'checks.json'), '{"format":2,');
    library = await library.reopen();
    expect(library.row(leaf.id).revocation).toBeNull();
    expect((await verifyLibrary(library.workspace)).damaged).toMatchObject([{ fileName: 'checks.json' }]);
    await check(library);
    expect((await verifyLibrary(library.workspace)).damaged).toEqual([]);
  });

  it('is kept as far as a cancelled check got', async () => {
    const [ana, bo] = [
      party('Ana', { by: root, list: web.url('list') }),
      party('Bo', { by: root, ocsp: web.url('slow') }),
    ];
    const library = await libraryOf([ana, bo]);
    Object.assign(web.routes, { list: revocationList(root), slow: () => undefined });
    const stop = new AbortController();
    const results = await check(library, {
      signal: stop.signal,
      onProgress: ({ done }) => done > 0 && stop.abort(),
    });
    expect(statuses(results)).toEqual({ Ana: 'good' });
    expect(library.row(bo.id).revocation).toBeNull();
  });
});

it('warns, without asking anyone, when a renewal has lost client authentication', async () => {
  const old = party('Ana', { by: root, purposes: ['client', 'mail'], from: -300, until: 20 });
  const renewal = party('Ana', { by: root, purposes: ['mail'] });
  const { workspace, importText } = await libraryOf([old]);
  expect((await importText(renewal.keyPem + renewal.pem)).warnings.join()).toMatch(/client authentication/);
  const codes = async ({ id }) => (await entryDetails(workspace, id)).warnings.map(({ code }) => code);
  expect(await codes(renewal)).toEqual(['lost-client-authentication']);
  expect(await codes(old)).toEqual([]);
});

it('asks nobody for a plan, offline, by a schedule that is off, or at a private address', async () => {
  const leaf = party('Ana', { by: root, list: web.url('list'), ocsp: web.url('ocsp') });
  const library = await libraryOf([leaf, party('Bo', { by: root })]);
  const { workspace } = library;
  expect(await planCheck(workspace, null)).toEqual({ responders: ['127.0.0.1'], downloads: ['127.0.0.1'] });
  expect(await runScheduledCheck(workspace, direct)).toBeNull();
  const reasons = async (request) => (await check(library, request)).map(({ reason }) => reason).join();
  expect(await reasons({ network: null })).toMatch(/offline/);
  expect(await reasons({ network: { allowPrivate: false, findProxy: direct } })).toMatch(/private address/);
  expect(await reasons({ network: null })).toMatch(/no address/);

  const folder = scratchFolder();
  writeFileSync(join(folder, 'root.crl'), revocationList(root, [leaf]));
  writeFileSync(join(folder, 'root.cer'), root.der);
  expect(statuses(await check(library, { network: null, listPaths: [folder] }))).toEqual({
    Ana: 'revoked',
    Bo: 'good',
  });
  await expect(check(library, { listPaths: [join(folder, 'root.cer')] })).rejects.toThrow(
    /no revocation list/,
  );
  expect(web.requests).toEqual([]);
});

it('checks on schedule only what is due', async () => {
  const { workspace } = await libraryOf([party('Ana', { by: root, list: web.url('list') })]);
  web.routes.list = revocationList(root);
  await changeSettings(workspace.library, { checkDaily: true, allowPrivateAddresses: true });
  expect((await runScheduledCheck(workspace, direct)).results).toMatchObject([{ status: 'good' }]);
  expect(await runScheduledCheck(workspace, direct)).toBeNull();
});
