import fc from 'fast-check';
import { expect, it } from 'vitest';
import { editEntries, purgeEntries } from '../../../main/actions/entries/edit';
import { RowFeed } from '../../../main/actions/entries/row-feed';
import { applyUpdate } from '../../../renderer/library/update';
import { makeIdentity, testLibrary } from '../../support/workspace';

function readerOf(library) {
  const feed = new RowFeed();
  const reader = {
    version: null,
    rows: [],
    askAfresh: () => feed.update(library.workspace.library.catalog, null),
    catchUp() {
      const update = feed.update(library.workspace.library.catalog, reader.version);
      if (!update) return null;
      reader.rows = applyUpdate(new Map(reader.rows.map((row) => [row.id, row])), update);
      reader.version = update.version;
      return update;
    },
  };
  return reader;
}

it('sends only the rows that changed, and nothing if none did', async () => {
  const library = testLibrary();
  const reader = readerOf(library);
  const [first, second] = [await makeIdentity('first'), await makeIdentity('second')];
  expect(reader.catchUp()).toMatchObject({ ids: [] });
  for (const { certificate } of [first, second]) await library.importText(certificate);
  expect(reader.catchUp().changed).toHaveLength(2);
  expect(reader.catchUp()).toBeNull();
  await editEntries(library.workspace, [second.id], { name: 'Renamed' });
  expect(reader.catchUp().changed).toMatchObject([{ id: second.id, name: 'Renamed' }]);
});

it('keeps a reader’s list equal to the whole list through any changes', async () => {
  // Two share a subject, so that one's arrival or removal changes the other's row.
  const identities = [
    await makeIdentity('same', { days: 10 }),
    await makeIdentity('same', { days: 99 }),
    await makeIdentity('other'),
  ];
  const edit =
    (change) =>
    async (library, { id }) => {
      if (library.rows().some((row) => row.id === id)) await editEntries(library.workspace, [id], change);
    };
  const STEPS = {
    certificate: (library, { certificate }) => library.importText(certificate),
    key: (library, { key }) => library.importText(key),
    tag: edit({ addTags: ['tag'] }),
    trash: edit({ trashed: true }),
    purge: (library) =>
      purgeEntries(
        library.workspace,
        library.rows().flatMap((row) => (row.trashedAt ? row.id : [])),
      ),
  };
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(STEPS), 'certificate'),
    fc.nat(identities.length - 1),
    fc.constantFrom('read', 'read', 'skipped', 'lost'),
  );
  let sawReplacement = false;
  const staysEqual = async (steps) => {
    const library = testLibrary();
    const reader = readerOf(library);
    for (const [name, index, reply] of steps) {
      await STEPS[name](library, identities[index]);
      if (reply === 'skipped') continue;
      if (reply === 'lost') reader.askAfresh();
      reader.catchUp();
      expect(reader.rows).toEqual(library.rows());
      sawReplacement ||= reader.rows.some((row) => row.mayBeReplacedBy);
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 15 }), staysEqual), {
    seed: 9,
    numRuns: 8,
  });
  expect(sawReplacement).toBe(true);
});
