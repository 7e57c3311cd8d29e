import { describe, expect, it } from 'vitest';
import { generateKey } from '../../main/engine/create/key';
import { formFromCertificate } from '../../main/engine/create/renewal';
import { createRequest } from '../../main/engine/create/request';
import { distinct } from '../../main/engine/distinct';
import { keyIdentity } from '../../main/engine/export/contents';
import { openKeystore } from '../../main/engine/open';
import { SAMPLES } from '../support/manifests';
import { testLibrary } from '../support/workspace';

const PASSWORD = 'exported';
const password = { kind: 'typed', value: PASSWORD };

/** Many files are one identity under different ciphers, which the reading tests open; the first stands for all. */
function identityOf({ file, expect: { keys, certs } }) {
  return /\.(p12|pfx)$/.test(file) && keys.every(Boolean) ? [...keys, ...certs].sort().join() : file;
}

const samples = distinct(
  Object.values(SAMPLES)
    .flat()
    .filter(({ expect }) => !expect.error && expect.keys.length > 0),
  identityOf,
);
const newKey = await generateKey('ed25519');

const opened = async (library, id, format) =>
  openKeystore((await library.export(id, { format })).bytes, { passwords: [] });
const hashes = ({ certificates }) => certificates.map(({ sha256 }) => sha256);

/** Exports an entry into a new library, and returns that. */
async function moved(library, { id, sha256 }, format) {
  const { bytes } = await library.export(id, { format, password, pfx: { iterations: 2 } });
  const next = testLibrary();
  await next.importText(bytes, { passwords: [PASSWORD] });
  // A JKS may list several certificates for one key as its chain. They travel with it, and each is an entry.
  const { catalog } = library.workspace.library;
  const { length } = catalog.entriesOfKeyPair(catalog.entry(id).item.keyId);
  expect(next.row(id)).toMatchObject({ sha256, hasKey: true });
  expect(next.rows().length).toBeLessThanOrEqual(length);
  return next;
}

async function expectRenewable(certificate) {
  const request = await createRequest(formFromCertificate(certificate), newKey);
  expect(request.subject.attributes).toEqual(certificate.subject.attributes);
  expect(request.altNames).toEqual(expect.arrayContaining(certificate.altNames));
}

describe('every sample identity survives import, export and re-import', () => {
  it.each(samples.map((sample) => [sample.file, sample]))('%s', async (_, sample) => {
    const first = testLibrary();
    const [imported] = await first.import(sample.path, { passwords: sample.passwords });
    expect(imported.error).toBeNull();

    const survivors = [];
    for (const row of first.rows().filter(({ hasKey }) => hasKey)) {
      const second = await moved(first, row, 'pfx');
      const last = await opened(row.sha256 ? await moved(second, row, 'jks') : second, row.id, 'pem');
      survivors.push(...last.keys);
      if (!row.sha256) continue;
      expect(hashes(last)).toEqual(hashes(await opened(first, row.id, 'chain')));
      expect(sample.expect.certs).toEqual(expect.arrayContaining(hashes(last)));
      await expectRenewable(last.certificates[0]);
    }

    expect(distinct(survivors, keyIdentity)).toHaveLength(sample.expect.keys.length);
    const keyOf = (hash) => survivors.find(({ publicKey }) => publicKey?.spkiSha256 === hash);
    expect(sample.expect.keys.filter((hash) => hash && !keyOf(hash))).toEqual([]);
    for (const [hash, certificate] of Object.entries(sample.expect.pairs ?? {})) {
      if (keyOf(hash)) expect(keyOf(hash).certificate).toBe(certificate);
    }
  });
});
