import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Assembly } from '../../../main/actions/create/assembly';
import {
  createCertificate,
  createCertificateRequest,
  renewalForm,
} from '../../../main/actions/create/create';
import { entryAsPem, entryDetails } from '../../../main/actions/entries/details';
import { editEntries, purgeEntries } from '../../../main/actions/entries/edit';
import { createAuthority } from '../../support/authority';
import { scratchFolder } from '../../support/paths';
import { describeWith } from '../../support/tools';
import { certificateForm, exportChoices, testLibrary } from '../../support/workspace';

const keyIn = (text) => /-----BEGIN PRIVATE KEY[^]*?END PRIVATE KEY-----\n/.exec(text)[0];

describeWith(['openssl'], 'making and renewing', () => {
  async function withIdentity() {
    const [library, authority] = [testLibrary(), createAuthority(scratchFolder())];
    const issued = authority.issue('/O=Example/CN=client');
    const [id] = (await library.importText(issued.key + issued.certificate, { tags: ['bank'] })).entryIds;
    return { library, authority, issued, id, workspace: library.workspace };
  }

  it('makes a self-signed identity, and names the field that is wrong', async () => {
    const { workspace, rows } = testLibrary();
    await expect(
      createCertificate(workspace, certificateForm('x', { country: 'ESP' })),
    ).rejects.toMatchObject({ details: { field: 'country' } });
    const id = await createCertificate(workspace, certificateForm('made'));
    expect(rows()).toMatchObject([{ id, kind: 'identity', name: 'made' }]);
  });

  it('completes a request with the reply, chain included', async () => {
    const [library, authority] = [testLibrary(), createAuthority(scratchFolder())];
    const id = await createCertificateRequest(library.workspace, { form: certificateForm('asked') });
    expect(library.rows()).toMatchObject([{ id, kind: 'request', hasKey: true }]);
    const reply = authority.sign(await entryAsPem(library.workspace, { id, what: 'request' }));
    const { entryIds } = await library.importText(authority.root + reply + authority.intermediate);
    expect(library.rows()).toMatchObject([{ id: entryIds[0], kind: 'identity', name: 'asked' }]);
    expect((await library.export(entryIds[0], { format: 'chain' })).text).toBe(
      reply + authority.intermediate + authority.root,
    );
  });

  it.each([false, true])(
    'renews (same key: %s), replacing the old entry and carrying its labels over',
    async (sameKey) => {
      const { library, authority, issued, id, workspace } = await withIdentity();
      const requestId = await createCertificateRequest(workspace, {
        form: await renewalForm(workspace, id),
        renews: { id, sameKey },
      });
      expect(library.row(requestId)).toMatchObject({
        kind: 'request',
        hasKey: true,
        subject: 'CN=client,O=Example',
      });
      expect(await entryDetails(workspace, id)).toMatchObject({
        pendingRenewal: requestId,
        row: { replacedBy: null },
      });
      await editEntries(workspace, [id], { notes: 'written while waiting', addTags: ['late'] });

      // Shorter than the old certificate, so that only the request links the two.
      const reply = authority.sign(await entryAsPem(workspace, { id: requestId, what: 'request' }), 30);
      const [newId] = (await library.importText(reply)).entryIds;
      expect(library.rows()).toMatchObject([
        {
          id: newId,
          kind: 'identity',
          tags: ['bank', 'late'],
          notes: 'written while waiting',
          replacedBy: null,
        },
        { id, replacedBy: newId },
      ]);
      await purgeEntries(workspace, [id], { skipTrash: true });
      expect(keyIn((await library.export(newId)).text) === issued.key).toBe(sameKey);
    },
  );

  it('keeps the key when a same-key request is deleted', async () => {
    const { library, issued, id, workspace } = await withIdentity();
    const requestId = await createCertificateRequest(workspace, {
      form: await renewalForm(workspace, id),
      renews: { id, sameKey: true },
    });
    await purgeEntries(workspace, [requestId], { skipTrash: true });
    expect(keyIn((await library.export(id)).text)).toBe(issued.key);
  });

  it('puts a PFX together from files in any order, saying what is amiss at each step', async () => {
    const [library, folder] = [testLibrary(), scratchFolder()];
    const authority = createAuthority(folder);
    const [mine, other] = [authority.issue('/CN=mine'), authority.issue('/CN=other')];
    const assembly = new Assembly(library.workspace);
    const add = (name, text) => {
      writeFileSync(join(folder, name), text);
      return assembly.add([join(folder, name)]);
    };
    expect((await add('c', mine.certificate)).problem).toBe('Add the private key.');
    const mismatch = await add('wrong', other.key);
    expect(mismatch.problem).toMatch(/matches none/);
    await assembly.remove(mismatch.files[1].id);
    expect(await add('k', mine.key)).toMatchObject({
      problem: null,
      chain: { missingIssuer: expect.stringContaining('Issuing CA') },
    });
    expect((await add('ca', authority.root + authority.intermediate)).chain.missingIssuer).toBeNull();

    const file = join(folder, 'out');
    await assembly.export(exportChoices(), false, async () => ({ file, overwrite: true }));
    expect([readFileSync(file, 'utf8'), library.rows()]).toEqual([
      mine.key + mine.certificate + authority.intermediate + authority.root,
      [],
    ]);
    const { results } = await assembly.export(exportChoices(), true, async () => ({ file, overwrite: true }));
    expect(library.rows()).toMatchObject([{ id: results[0].entryId, kind: 'identity' }]);
  });
});
