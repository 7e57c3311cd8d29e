import { createPrivateKey } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { basename, join } from 'node:path';
import { DROP_SCHEMAS, REQUEST_SCHEMAS } from '../../../main/desktop/ipc/schemas';
import { formWith } from '../../support/forms';
import { listen, LOOPBACK } from '../../support/online';
import { party } from '../../support/pki.mjs';
import { casePath, expect, exportChoices, exportRequest, importRequest, test } from '../support';

const PASSWORDS = {
  file: 'file-pw-7Qx',
  wrong: 'wrong-pw-2Lm',
  library: 'library-pw-9Zt',
  backup: 'backup-pw-4Hc and more',
};
const typed = { kind: 'typed', value: PASSWORDS.file };

/** The key's private number in hex and, at each of its three alignments, in base64. */
function spellings(pem: string) {
  const secret = Buffer.from(createPrivateKey(pem).export({ format: 'jwk' }).d!, 'base64url');
  const base64 = [0, 1, 2].map((skip) => secret.subarray(skip, skip + 18).toString('base64'));
  return [secret.toString('hex'), secret.toString('latin1'), ...base64, 'PRIVATE KEY'];
}

async function useEveryChannel(app) {
  const secrets: string[] = Object.values(PASSWORDS);
  const at = (name) => join(app.folder, name);
  const saving = async (name, channel, request) => (await app.willSave(at(name)), app.call(channel, request));
  const opening = async (path, channel, request?) => (await app.willOpen(path), app.call(channel, request));
  const copy = async (secret) => (await app.call('secret:copy', secret), secrets.push(await app.clipboard()));

  for (const channel of ['app:info', 'app:take-opened', 'settings:get', 'export:options'])
    await app.call(channel);
  await app.call('settings:set', { warningDays: 45 });
  const form = formWith();
  await app.call('create:check', { form, kind: 'certificate' });
  const made = await app.createIdentity('Someone');
  await saving('key.pem', 'export:run', exportRequest([made], 'pkcs8'));
  const { place } = await saving('id.pfx', 'export:run', exportRequest([made], 'pfx', typed));
  await app.call('export:show-saved', { place });
  const keyPem = readFileSync(at('key.pem'), 'utf8');
  secrets.push(...spellings(keyPem));
  await app.call('entries:edit', { ids: [made], edit: { trashed: true } });
  await app.call('entries:purge-warnings', { ids: [made] });
  await app.call('entries:purge', { ids: [made] });

  mkdirSync(at('inbox'));
  writeFileSync(at('inbox/id.pfx'), readFileSync(at('id.pfx')));
  writeFileSync(at('inbox/cut.pfx'), readFileSync(casePath('truncated.pfx')));
  writeFileSync(at('passwords.csv'), `id.pfx,${PASSWORDS.file}\n`);
  const { batchId } = await opening(at('inbox'), 'import:pick', { folders: true });
  await app.call('import:run', importRequest(batchId, PASSWORDS.wrong));
  await app.call('import:keep-waiting', { batchId });
  expect(await app.call('import:waiting')).toHaveLength(1);
  await app.call('import:copy-waiting');
  await app.call('import:close', { batchId: (await app.call('import:open-waiting', {})).batchId });
  await app.call('import:remove-waiting', { ids: [] });
  await opening(at('passwords.csv'), 'import:pick-passwords', { batchId });
  await app.call('import:preview', { batchId, password: PASSWORDS.file });
  const [id] = (await app.call('import:run', importRequest(batchId))).items.flatMap((item) => item.entryIds);
  for (const channel of ['import:cancel', 'import:close']) await app.call(channel, { batchId });
  await app.setClipboard(keyPem);
  await app.call('import:run', importRequest((await app.call('import:paste')).batchId));
  await app.importFiles([at('missing.pfx')]);

  await app.rows();
  await app.call('entries:details', { id });
  await app.call('entries:save-password', { id, name: 'Someone' });
  await saving('list.csv', 'entries:save-inventory', { ids: [id], format: 'csv' });
  await app.call('entries:copy-table', { ids: [id] });
  await app.call('entries:answer', { answers: [] });
  await app.call('app:save-layout', { compact: true });
  await app.call('clipboard:text', { text: 'x' });
  await app.call('clipboard:pem', { id, what: 'chain' });
  await copy({ kind: 'recovery-key' });
  await app.call('secret:show', { kind: 'entry-password', id });
  await saving('password.txt', 'secret:save', { kind: 'entry-password', id });
  await app.call('export:aliases', { id, choices: exportChoices('pfx', typed) });
  await app.call('export:warnings', {
    ids: [id],
    target: 'windows-old',
    choices: exportChoices('pfx', typed),
  });
  await saving('kept.pfx', 'export:run', exportRequest([id], 'pfx', { kind: 'kept' }));
  const generate = exportRequest([id], 'pfx', { kind: 'generated', each: false });
  await copy((await saving('generated.pfx', 'export:run', generate)).generated);
  await app.willSave(at('no such folder/out.pfx'));
  await app.invoke('export:run', generate);

  await opening(at('id.pfx'), 'assembly:pick');
  const { files } = await app.call('assembly:add-password', { password: PASSWORDS.file });
  await saving('assembled.pfx', 'assembly:export', { choices: exportChoices('pfx', typed), keepCopy: false });
  await app.call('assembly:remove-file', { id: files[0].id });
  await app.call('assembly:close');
  await app.page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('input'), { id: 'files', type: 'file' })),
  );
  await app.page.setInputFiles('#files', at('key.pem'));
  await app.page.evaluate(async () => {
    const dropped = [...(document.getElementById('files') as any).files];
    await (window as any).keyfold.importDropped(dropped);
    await (window as any).keyfold.assembleDropped(dropped);
  });

  const renewal = await app.call('create:renewal-form', { id });
  await app.call('create:request', { form: renewal, renews: { id, sameKey: true }, sourcePasswords: [] });
  await app.call('create:certificate', { form: formWith({ commonName: 'Root', purposes: ['authority'] }) });
  const [{ id: signedBy }] = await app.call('create:authorities');
  const asked = await app.call('create:request', { form, sourcePasswords: [] });
  await app.call('create:review-request', asked);
  const choices = { copy: [], purposes: ['client'], altNames: [], days: 9 };
  const signed = await app.call('create:sign', { ...asked, choices, signedBy, sourcePasswords: [] });
  await app.call('create:renewal-plan', signed);
  await app.call('create:renew', { ...signed, days: 99, newKey: true, sourcePasswords: [] });
  const install = { nonExportable: false, sourcePasswords: [] };
  const newId = await app.createIdentity('Someone', 700);
  await app.call('system:install', { ids: [id], ...install });
  await app.call('system:list');
  const fingerprints = [(await app.rows()).find((row) => row.id === id).sha256];
  await app.call('system:copy', { fingerprints, ifKeyKept: 'skip' });
  await app.call('system:cancel');
  await app.call('system:check', { mayChangeStore: false });
  await app.call('system:swap', { oldId: id, newId, ...install });
  await app.call('system:remove', { ids: [newId] });
  await app.call('use:start', { id, seconds: 600, keepOthers: false, opensSite: false, sourcePasswords: [] });
  const [{ sha1 }] = await app.call('use:list');
  await app.call('use:extend', { sha1, seconds: 600 });
  await app.call('use:stop', { sha1 });
  await app.call('history:list', { id: null, text: '' });
  await saving('history.csv', 'history:save', { id, text: '' });
  await app.call('reminder:addressee', { id });
  await app.call('reminder:open', { id, to: '', subject: '', body: '' });
  await app.call('background:get');
  await app.call('background:set', { keepRunning: false });

  for (const name of ['plan', 'check']) await app.call(`online:${name}`, { ids: [newId] });
  const own = party('Server', { purposes: ['server'], isCa: true });
  writeFileSync(at('server.pem'), own.pem);
  await opening(at('server.pem'), 'online:pick-authority');
  const site = await listen(createServer({ key: own.keyPem, cert: own.pem, requestCert: true }));
  const visit = { url: `${LOOPBACK}:${site.port}`, id, useAuthority: true, sourcePasswords: [] };
  await app.call('online:probe', visit).finally(site.close);
  await app.call('online:cancel');

  await saving('backup.age', 'backup:create', { passphrase: PASSWORDS.backup });
  await opening(at('backup.age'), 'backup:pick');
  await app.call('backup:restore', { passphrase: PASSWORDS.backup });
  await app.call('library:set-password', { password: PASSWORDS.library });
  for (const name of ['confirm-recovery-key', 'verify', 'lock', 'status']) await app.call(`library:${name}`);
  await app.invoke('library:unlock', { secret: PASSWORDS.wrong });
  await app.call('library:unlock', { secret: PASSWORDS.library });
  // Last, since the page loads again and may be gone before the reply.
  await Promise.all([
    app.page.waitForEvent('load'),
    app.invoke('app:set-language', { choice: 'en' }).catch(() => {}),
  ]);
  return secrets;
}

test('no reply, event, log line or stored file gives a secret away, and no reply a path', async ({
  keyfold,
}) => {
  test.skip(process.platform !== 'linux', 'It would change this machine’s own certificate store.');
  const app = await keyfold.start({ env: { TEST_RECORD_IPC: '1' } });
  const secrets = await useEveryChannel(app);
  const traffic = await app.traffic();
  await app.quit();

  const answered = traffic.filter(({ payload }) => payload?.ok).map(({ name }) => name);
  expect(
    Object.keys({ ...REQUEST_SCHEMAS, ...DROP_SCHEMAS }).filter((name) => !answered.includes(name)),
  ).toEqual([]);
  const leaked = (text, needles = secrets) => needles.filter((needle) => text.includes(needle));
  for (const { name, payload } of traffic) {
    const text = JSON.stringify(payload ?? null, (_, value) => {
      if (ArrayBuffer.isView(value) || value?.type === 'Buffer') throw new Error(`${name} holds raw bytes`);
      return value;
    });
    expect(leaked(text, [...secrets, basename(app.folder)]), name).toEqual([]);
  }
  expect(leaked(app.log)).toEqual([]);

  const stored = [app.home, join(app.folder, 'config')]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name))))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  expect(stored.length).toBeGreaterThan(3);
  for (const path of stored) expect(leaked(readFileSync(path, 'latin1')), path).toEqual([]);
  // The control: the search does find the key in a clear export, by more than its PEM label.
  expect(
    leaked(readFileSync(join(app.folder, 'key.pem'), 'latin1').replaceAll('\n', '')).length,
  ).toBeGreaterThan(1);
});
