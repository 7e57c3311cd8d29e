// The app runs the engine on BoringSSL, where what passes under Node can fail.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/electron';
import { expect, exportRequest, importRequest, test } from '../support';

const FOLDERS = { cases: join(ROOT, 'test/fixtures/cases'), corpus: join(ROOT, '../shared/corpus') };

const sorted = (values) => [...new Set(values)].sort();

/** Types each password in turn, as a user would. */
async function importOne(app, path, { password, macPassword, keyPassword, keyPasswords = {} }) {
  const passwords = [password, macPassword, keyPassword, ...Object.values(keyPasswords)].filter(Boolean);
  await app.willOpen(path);
  const { batchId } = await app.call('import:pick', { folders: false });
  let item;
  for (const typed of passwords.length > 0 ? passwords : [undefined]) {
    [item] = (await app.call('import:run', importRequest(batchId, typed))).items;
  }
  await app.call('import:close', { batchId });
  return item;
}

async function exportedKeyHash(app, id) {
  const path = join(app.folder, 'key.pub');
  await app.willSave(path);
  expect((await app.call('export:run', exportRequest([id], 'pub'))).results[0].error).toBeNull();
  const base64 = readFileSync(path, 'utf8').replace(/-----.*-----/g, '');
  return createHash('sha256').update(Buffer.from(base64, 'base64')).digest('hex');
}

/** What the library holds, in the manifest's terms. It is left empty, since many files share a key. */
async function takeContents(app) {
  const ids = (await app.rows()).map(({ id }) => id);
  const found = { certs: [] as string[], keys: [] as string[], pairs: {}, text: '' };
  for (const id of ids) {
    const details = await app.call('entries:details', { id });
    found.text += JSON.stringify(details);
    found.certs.push(...details.chain.certificates.map(({ sha256 }) => sha256));
    if (!details.row.hasKey) continue;
    const key = await exportedKeyHash(app, id);
    found.keys.push(key);
    if (details.row.sha256) found.pairs[key] = details.row.sha256;
  }
  await app.call('entries:edit', { ids, edit: { trashed: true } });
  await app.call('entries:purge', { ids });
  return found;
}

for (const [name, folder] of Object.entries(FOLDERS)) {
  test(`every file of the ${name} manifest gives its result in the app`, async ({ keyfold }) => {
    test.skip(name === 'corpus' && !existsSync(folder), 'The optional corpus is not here.');
    test.slow();
    const app = await keyfold.start();
    for (const sample of JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'))) {
      const { error, certs, keys, pairs, shows = [] } = sample.expect;
      const item = await importOne(app, join(folder, sample.file), sample);
      const found = await takeContents(app);
      const check = (value) => expect.soft(value, sample.file);
      if (error) {
        // The corpus gives a reason in words where the cases give a code.
        check(item.error?.code).toMatch(name === 'cases' ? error : /damaged|unsupported/);
        check(found.text).toBe('');
        continue;
      }
      check({ error: item.error, certs: sorted(found.certs), keys: sorted(found.keys) }).toEqual({
        error: null,
        certs,
        keys,
      });
      if (pairs) check(found.pairs).toEqual(pairs);
      for (const text of shows) check(found.text).toContain(text);
    }
  });
}
