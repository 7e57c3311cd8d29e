import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { listAuthorities } from '../../../main/actions/create/authorities';
import { createCertificate, createCertificateRequest } from '../../../main/actions/create/create';
import { renewCertificate, renewalPlan } from '../../../main/actions/create/renewal';
import { answerRequest, requestIn, reviewRequest } from '../../../main/actions/create/signing';
import { entryAsPem, entryDetails } from '../../../main/actions/entries/details';
import { editEntries, purgeEntries } from '../../../main/actions/entries/edit';
import { historyOf } from '../../../main/actions/history';
import { parseRequest } from '../../../main/engine/x509/request';
import { createAuthority } from '../../support/authority';
import { scratchFolder } from '../../support/paths';
import { describeWith, mustRun, run } from '../../support/tools';
import { certificateForm, makeIdentity, testLibrary } from '../../support/workspace';

const DAY_MS = 86_400_000;
const NEW_KEY = '-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes';
const [KEY_USAGE, ALT_NAMES, CONSTRAINTS, PURPOSES] = ['2.5.29.15', '2.5.29.17', '2.5.29.19', '2.5.29.37'];

function office() {
  const [library, cwd] = [testLibrary(), scratchFolder()];
  const { workspace } = library;
  const openssl = (line, input = '') => mustRun('openssl', line.split(' '), { cwd, input }).text;
  const pem = (id, what = 'certificate') => entryAsPem(workspace, { id, what });
  const make = (name, fields = {}, signedBy = undefined) =>
    createCertificate(workspace, certificateForm(name, fields), { signedBy });
  const importText = async (text) => (await library.importText(text)).entryIds[0];
  const added = (extensions) => extensions.map((extension) => ` -addext ${extension}`).join('');
  return {
    ...{ library, workspace, cwd, openssl, pem, make, importText },
    authority: (name, fields = {}, signedBy = undefined) =>
      make(name, { purposes: ['authority'], days: 3650, ...fields }, signedBy),
    foreignAuthority: (name, ...extensions) =>
      importText(openssl(`req -x509 ${NEW_KEY} -keyout - -days 999 -subj /CN=${name}${added(extensions)}`)),
    request: (subject, ...extensions) =>
      importText(openssl(`req ${NEW_KEY} -keyout theirs.key -subj ${subject}${added(extensions)}`)),
    sign: async (id, signedBy, choices = {}) =>
      answerRequest(
        workspace,
        await requestIn(workspace, id),
        { copy: [], purposes: ['client'], altNames: [], days: 30, ...choices },
        { signedBy },
      ),
    extensions: async (id) => openssl('x509 -noout -text', await pem(id)).split('X509v3 extensions:')[1],
    async verdict(id, root, purpose = 'sslclient') {
      writeFileSync(join(cwd, 'root.pem'), await pem(root));
      writeFileSync(join(cwd, 'chain.pem'), await pem(id, 'chain'));
      const line = `verify -x509_strict -trusted root.pem -untrusted chain.pem -purpose ${purpose} chain.pem`;
      const { status, stderr } = run('openssl', line.split(' '), { cwd });
      return status === 0 ? 'OK' : stderr;
    },
  };
}

function goForward(days) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + days * DAY_MS });
  onTestFinished(() => void vi.useRealTimers());
}

describeWith(['openssl'], 'an authority of one’s own', () => {
  it.each(['rsa-2048', 'p-384', 'ed25519'])('with a %s key signs what OpenSSL verifies', async (keyKind) => {
    const { library, workspace, authority, make, verdict } = office();
    const root = await authority('Root', { keyKind });
    const issuing = await authority('Issuing', { days: 900 }, root);
    const client = await make('client', {}, issuing);
    expect(await verdict(root, root, 'crlsign')).toBe('OK');
    expect(await verdict(client, root)).toBe('OK');
    expect(historyOf(workspace, issuing).activities.filter(({ action }) => action === 'sign')).toMatchObject([
      { subject: 'CN=client' },
    ]);
    expect(await verdict(client, root, 'sslserver')).toMatch(/purpose/);
    expect(library.rows().map(({ name, isAuthority }) => [name, isAuthority])).toEqual([
      ['client', false],
      ['Issuing', true],
      ['Root', true],
    ]);
    await purgeEntries(workspace, [issuing], { skipTrash: true });
    expect(library.rows()).toHaveLength(2);
    expect((await entryDetails(workspace, client)).warnings).toEqual([]);
  });

  it('is offered only with its key, in date, out of the trash and fit to sign', async () => {
    const { workspace, authority, foreignAuthority, make, importText } = office();
    const other = (name, fields = {}) => makeIdentity(name, { purposes: ['authority'], ...fields });
    const good = await authority('Good');
    const trashed = await authority('Trashed');
    await editEntries(workspace, [trashed], { trashed: true });
    const unfit = [
      [trashed, /trash/],
      [await make('Leaf'), /not an authority/],
      [await foreignAuthority('Lists', 'keyUsage=cRLSign'), /not an authority/],
      [await importText((await other('Keyless')).certificate), /private key/],
      [await importText((await other('Old', { from: '2001-01-01' })).pem), /expired/],
      [await importText((await other('Early', { from: '2101-01-01' })).pem), /not valid yet/],
    ];
    expect((await listAuthorities(workspace)).map(({ id }) => id)).toEqual([good]);
    for (const [id, reason] of unfit) await expect(make('x', {}, id)).rejects.toThrow(reason);
    await expect(make('x', { purposes: ['authority', 'client'] })).rejects.toThrow(/no other purpose/);
    await expect(make('good', {}, good)).rejects.toThrow(/another name/);
  });

  it('signs nothing that outlasts it', async () => {
    const { library, authority, make } = office();
    const root = await authority('Root', { days: 10 });
    expect(library.row(await make('client', {}, root)).notAfter).toBe(library.row(root).notAfter);
    const { notBefore, notAfter } = library.row(await make('brief', { days: 9 }, root));
    expect(Date.parse(notAfter) - Date.parse(notBefore)).toBe(9 * DAY_MS);
  });

  it('keeps to the limits of an imported authority', async () => {
    const { library, authority, foreignAuthority, make } = office();
    const limited = await foreignAuthority(
      'Limited',
      'basicConstraints=critical,CA:TRUE,pathlen:0',
      'nameConstraints=permitted;DNS:example.com',
      'extendedKeyUsage=serverAuth',
    );
    await expect(authority('Below', {}, limited)).rejects.toThrow(/another authority below/);
    await expect(make('a.example.org', { purposes: ['server'] }, limited)).rejects.toThrow(/a\.example\.org/);
    await expect(make('client', {}, limited)).rejects.toThrow(/purpose/);
    expect(library.rows()).toHaveLength(1);
    await make('a.example.com', { purposes: ['server'] }, limited);
    expect(library.rows()).toHaveLength(2);
  });

  it('asks for a password that was not remembered', async () => {
    const { library, workspace, cwd, openssl } = office();
    createAuthority(cwd);
    openssl(
      'pkcs12 -export -in issuing.crt -inkey issuing.key -certfile root.crt -passout pass:secret -out ca.p12',
    );
    const [signedBy] = (await library.import(join(cwd, 'ca.p12'), { remember: false }))[0].entryIds;
    const make = (sourcePasswords) =>
      createCertificate(workspace, certificateForm('x'), { signedBy, sourcePasswords });
    await expect(make([])).rejects.toMatchObject({ code: 'password-required' });
    const chain = await entryAsPem(workspace, { id: await make(['secret']), what: 'chain' });
    expect(chain.endsWith(readFileSync(join(cwd, 'root.crt'), 'utf8'))).toBe(true);
  });
});

describeWith(['openssl'], 'signing a request', () => {
  const ASKED = [
    'subjectAltName=DNS:asked.example',
    'extendedKeyUsage=serverAuth',
    'basicConstraints=CA:TRUE',
    'keyUsage=keyCertSign',
    'nsComment=hello',
  ];

  it('shows every extension, and copies only those that were chosen', async () => {
    const { library, workspace, authority, request, sign, extensions, verdict } = office();
    const [root, asked] = [await authority('Root'), await request('/CN=theirs', ...ASKED)];
    const review = await reviewRequest(await requestIn(workspace, asked));
    expect(review).toMatchObject({ subject: 'CN=theirs', asksToBeAuthority: true });
    expect(review.extensions.map(({ copying }) => copying)).toEqual([
      'usual',
      'usual',
      'never',
      'never',
      'optional',
    ]);
    expect(review.extensions[0].lines.join()).toContain('asked.example');
    for (const oid of [CONSTRAINTS, KEY_USAGE])
      await expect(sign(asked, root, { copy: [oid] })).rejects.toThrow(/may be copied/);
    await expect(sign(asked, root, { copy: [PURPOSES] })).rejects.toThrow(/not both/);

    const id = await sign(asked, root, { copy: [ALT_NAMES, PURPOSES], purposes: [] });
    expect(await extensions(id)).toMatch(/CA:FALSE[^]*DNS:asked\.example[^]*Server Authentication/);
    expect(await extensions(id)).not.toMatch(/hello|Certificate Sign/);
    expect(await verdict(id, root, 'sslserver')).toBe('OK');
    expect(library.rows()).toMatchObject([{ id, kind: 'certificate' }, { id: root }]);
    expect(await extensions(await sign(id, root))).not.toMatch(/asked\.example|Server/);
  });

  it('does not count OCSP signing among the usual purposes', async () => {
    const { workspace, request } = office();
    const asked = await request('/CN=theirs', 'extendedKeyUsage=clientAuth,OCSPSigning');
    expect((await reviewRequest(await requestIn(workspace, asked))).extensions).toMatchObject([
      { copying: 'optional' },
    ]);
  });

  it('makes an authority only when told to', async () => {
    const { library, authority, request, sign } = office();
    const root = await authority('Root');
    const id = await sign(await request('/CN=Branch', ...ASKED), root, { purposes: ['authority'] });
    expect(library.rows()).toMatchObject([{ id, isAuthority: true }, { id: root }]);
  });

  it('gives a server its host name, and completes the library’s own request', async () => {
    const { library, workspace, authority, request, sign } = office();
    const root = await authority('Root');
    await expect(sign(await request('/CN=Shop'), root, { purposes: ['server'] })).rejects.toThrow(
      /host name/,
    );
    const host = await sign(await request('/CN=shop.example'), root, {
      purposes: ['server'],
      altNames: ['192.0.2.1'],
    });
    expect(library.row(host).altNames).toEqual(['shop.example', '192.0.2.1']);
    const own = await createCertificateRequest(workspace, { form: certificateForm('own') });
    expect(library.row(await sign(own, root))).toMatchObject({ kind: 'identity', name: 'own' });
  });

  it('refuses one that was altered', async () => {
    const { workspace, authority, request } = office();
    const bytes = Buffer.from((await requestIn(workspace, await request('/CN=alice'))).der);
    bytes.write('admin', bytes.indexOf('alice'));
    const choices = { copy: [], purposes: ['client'], altNames: [], days: 1 };
    const signing = { signedBy: await authority('Root') };
    await expect(answerRequest(workspace, parseRequest(bytes), choices, signing)).rejects.toThrow(
      /does not match/,
    );
  });
});

describeWith(['openssl'], 'renewing in one step', () => {
  it.each([true, false])('replaces the old entry and keeps its labels (new key: %s)', async (newKey) => {
    const { library, workspace, authority, make, pem, verdict } = office();
    const root = await authority('Root');
    let id = await make('client', { altNames: ['a.example'], days: 20 }, root);
    await editEntries(workspace, [id], { name: 'Till 3', addTags: ['shop'] });
    for (const days of [30, 40]) {
      const old = id;
      expect(await renewalPlan(workspace, old)).toMatchObject({ authority: { id: root }, days: days - 10 });
      id = await renewCertificate(workspace, { id: old, days, newKey });
      expect(library.row(old).replacedBy).toBe(id);
      expect(library.row(id)).toMatchObject({
        name: 'Till 3',
        tags: ['shop'],
        altNames: ['a.example'],
        hasKey: true,
      });
      const [before, after] = [new X509Certificate(await pem(old)), new X509Certificate(await pem(id))];
      expect(after.publicKey.equals(before.publicKey)).toBe(!newKey);
      expect(await verdict(id, root)).toBe('OK');
    }
  });

  it('keeps the key and every extension of someone else’s certificate', async () => {
    const { workspace, authority, request, sign, extensions } = office();
    const asked = await request('/CN=theirs', 'certificatePolicies=1.2.3.4');
    const id = await sign(asked, await authority('Root'), { copy: ['2.5.29.32'] });
    await expect(renewCertificate(workspace, { id, days: 90, newKey: true })).rejects.toThrow(
      /keeps its key/,
    );
    const renewed = await renewCertificate(workspace, { id, days: 90, newKey: false });
    const lines = async (each) => (await extensions(each)).split('Signature Algorithm')[0].split('\n').sort();
    expect(await lines(renewed)).toEqual(await lines(id));
  });

  it('waits for an expired authority, whose renewal still vouches for what it signed', async () => {
    const { library, workspace, authority, make, pem } = office();
    const root = await authority('Root', { days: 10 });
    const id = await make('client', {}, root);
    goForward(11);
    expect((await renewalPlan(workspace, id)).problem).toMatch(/expired/);
    await expect(renewCertificate(workspace, { id, days: 90, newKey: true })).rejects.toThrow(/expired/);
    const newRoot = await renewCertificate(workspace, { id: root, days: 999, newKey: false });
    expect(library.row(root).replacedBy).toBe(newRoot);
    expect(new X509Certificate(await pem(id)).checkIssued(new X509Certificate(await pem(newRoot)))).toBe(
      true,
    );
    const renewed = await renewCertificate(workspace, { id, days: 90, newKey: true });
    expect(await pem(renewed, 'chain')).toBe((await pem(renewed)) + (await pem(newRoot)));
  });

  it('is not offered for what a namesake of the authority signed', async () => {
    const [here, elsewhere] = [office(), office()];
    await here.authority('Root');
    const theirs = await elsewhere.make('client', {}, await elsewhere.authority('Root'));
    const id = await here.importText((await elsewhere.library.export(theirs)).text);
    expect(await renewalPlan(here.workspace, id)).toBeNull();
    await expect(renewCertificate(here.workspace, { id, days: 9, newKey: true })).rejects.toThrow(
      /only its authority/,
    );
  });
});
