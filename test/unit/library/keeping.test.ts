import { X509Certificate } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { createBackup, restoreBackup } from '../../../main/actions/backup/backup';
import { verifyLibrary } from '../../../main/actions/backup/verify';
import { editEntries, purgeEntries, purgeWarnings } from '../../../main/actions/entries/edit';
import { entryPassword } from '../../../main/actions/entries/remembered-passwords';
import { pem } from '../../generate/build.mjs';
import { holder, issuer } from '../../support/holders';
import { fixture, scratchFolder } from '../../support/paths';
import { testLibrary } from '../../support/workspace';

const [root, oldRoot] = [issuer('CN=Root'), issuer('CN=Old Root')];
const middle = issuer('CN=Middle', { by: root });
const crossSigned = issuer('CN=Middle', { by: oldRoot, keyPair: middle.keyPair });
const [ana, bo, cy] = ['Ana', 'Bo', 'Cy'].map((name) => holder(`CN=${name}`, { by: middle }));
const anaRenewed = holder('CN=Ana', { by: middle, keyPair: ana.keyPair, from: -1, until: 400 });

const blocks = (text, label) => text.match(new RegExp(`-----BEGIN ${label}-----[^-]+`, 'g')) ?? [];
const chainIn = (text) => blocks(text, 'CERTIFICATE');
const exportedChain = async (library, id) => chainIn((await library.export(id, { format: 'chain' })).text);
const purge = ({ workspace }, { id }) => purgeEntries(workspace, [id], { skipTrash: true });

async function backUp({ workspace }) {
  const path = `${scratchFolder()}/backup.age`;
  await createBackup(workspace, 'passphrase', async () => path);
  return path;
}

describe('a file', () => {
  it('is not “already here” if it has a key that could not be read', async () => {
    const library = testLibrary();
    await library.importText(ana.certificate);
    const text = ana.certificate + pem('OPENSSH PRIVATE KEY', Buffer.from('openssh-key-v1\0'));
    expect(await library.importText(text)).toMatchObject({ state: 'imported', entryIds: [ana.id] });
    expect((await library.export(ana.id, { format: 'original' })).text).toBe(text);
  });

  it.each([true, false])(
    'is recognised by its bytes, without being opened (remembered: %s)',
    async (remember) => {
      const library = testLibrary();
      const [{ entryIds }] = await library.import(fixture('cases/modern.p12'), { remember });
      const run = vi.spyOn(library.workspace.pool, 'run');
      const again = await library.import(fixture('cases/modern.p12'), { passwords: [] });
      expect(again).toMatchObject([{ state: 'already-here', entryIds }]);
      expect(run.mock.calls.map(([task]) => task)).not.toContain('draftFiles');
    },
  );

  it('has its password forgotten on request, but only by someone who knows it', async () => {
    const library = testLibrary();
    const file = fixture('cases/modern.p12');
    const [id] = (await library.import(file))[0].entryIds;
    const [{ warnings }] = await library.import(file, { passwords: [], remember: false });
    expect(warnings).toEqual([expect.stringMatching(/still remembers/)]);
    expect(await entryPassword(library.workspace, id)).toBe('secret');
    await library.import(file, { remember: false });
    await expect(library.export(id)).rejects.toMatchObject({ code: 'password-required' });
  });

  it('says that it still holds a deleted key, when deleting and when exporting', async () => {
    const library = testLibrary();
    await library.importText(ana.bare + bo.bare);
    const warning = expect.stringMatching(/key of “Ana” stays inside the original file of “Bo”/);
    expect(purgeWarnings(library.workspace, [ana.id])).toEqual([warning]);
    expect(await purge(library, ana)).toEqual([warning]);
    const { warnings } = await library.export(bo.id, { format: 'original' });
    expect(warnings).toContainEqual(expect.stringMatching(/still holds the private key .* deleted/));
  });
});

describe('a chain', () => {
  it('stays as it came when another file has a cross-signed issuer', async () => {
    const library = testLibrary();
    const [site] = (await library.import(fixture('field/names/cross-signed-site.p12')))[0].entryIds;
    const before = await exportedChain(library, site);
    await library.import(fixture('field/names/cross-signed-other.p12'));
    expect(await exportedChain(library, site)).toEqual(before);
  });

  it('keeps the issuers that a deleted entry lent it, until nothing needs them', async () => {
    const library = testLibrary();
    for (const text of [ana.whole, bo.bare]) await library.importText(text);
    await purge(library, ana);
    expect(await exportedChain(library, bo.id)).toEqual(chainIn(bo.chain));
    expect(library.rows()).toHaveLength(1);
    await purge(library, bo);
    expect(library.bundlePaths()).toEqual([]);
  });

  it.each([
    ['before', [middle.key, ana.whole]],
    ['after', [ana.whole, middle.key]],
  ])('gives its authority to a key that came %s it', async (_, texts) => {
    const library = testLibrary();
    for (const text of texts) await library.importText(text);
    expect(library.rows().map(({ id, kind }) => [id, kind])).toEqual(
      [ana, middle].map(({ id }) => [id, 'identity']),
    );
  });
});

it.each(['whole', 'bare'])(
  'keeps an entry that was imported again (%s) out of a backup’s trash',
  async (form) => {
    const library = testLibrary();
    await library.importText(ana.whole);
    await editEntries(library.workspace, [ana.id], { trashed: true });
    const backup = await backUp(library);
    await purge(library, ana);
    await library.importText(ana[form]);
    await restoreBackup(library.workspace, backup, 'passphrase');
    expect(library.rows()).toMatchObject([{ id: ana.id, trashedAt: null }]);
  },
);

describe('in any order of import, edit, trash, delete, backup and restore', () => {
  /** Each with the certificates that it lists, and the holders whose keys it has. */
  const FILES = [
    [ana.whole, [ana], [ana]],
    [ana.bare, [ana], [ana]],
    [ana.certificate, [ana], []],
    [ana.key, [], [ana]],
    [anaRenewed.chain, [anaRenewed], []],
    [bo.bare, [bo], [bo]],
    [bo.bare + crossSigned.chain, [bo], [bo]],
    [cy.bare + bo.whole, [bo, cy], [bo, cy]],
    [cy.certificate, [cy], []],
    [middle.certificate, [middle], []],
  ];
  const WATCHED = [ana, anaRenewed, bo, cy, middle];
  const keyOf = ({ key }) => blocks(key, 'PRIVATE KEY')[0];

  /** What each entry with a certificate exports, by id. */
  async function observe(library) {
    const seen = new Map();
    for (const { id, hasKey, trashedAt } of library.rows().filter((row) => row.sha256)) {
      const { text } = await library.export(id, { format: hasKey ? 'pem' : 'chain' });
      seen.set(id, {
        trashed: trashedAt !== null,
        key: blocks(text, 'PRIVATE KEY')[0],
        chain: chainIn(text),
      });
    }
    return seen;
  }

  /** The model is what the user has been given reason to expect: which certificates are where, and which keys are held. */
  const STEPS = {
    async import({ library, places, keys }, pick) {
      const [text, listed, keyed] = FILES[pick % FILES.length];
      await library.importText(text);
      for (const { id } of listed) places.set(id, 'list');
      for (const owner of keyed) keys.add(keyOf(owner));
      // A key that comes alone brings its certificates back, unless one of them is in use.
      const owners = WATCHED.filter(({ id, key }) => key === text && places.has(id));
      if (owners.every(({ id }) => places.get(id) === 'trash'))
        for (const { id } of owners) places.set(id, 'list');
      return listed;
    },
    async edit({ library, places }, pick) {
      const id = [...places.keys()][pick % places.size];
      if (id) await editEntries(library.workspace, [id], { name: `Name ${pick}`, addTags: [`tag ${pick}`] });
    },
    async trash({ library, places }, pick) {
      const id = [...places.keys()][pick % places.size];
      if (!id) return;
      const trashed = places.get(id) === 'list';
      await editEntries(library.workspace, [id], { trashed });
      places.set(id, trashed ? 'trash' : 'list');
    },
    async delete({ library, places, keys }, pick) {
      const gone = WATCHED.find(({ id }) => id === [...places.keys()][pick % places.size]);
      if (!gone) return;
      await purge(library, gone);
      places.delete(gone.id);
      if (!WATCHED.some(({ id, key }) => key === gone.key && places.has(id))) keys.delete(keyOf(gone));
    },
    async backup(world) {
      const { library, places, keys } = world;
      if (places.size > 0)
        world.backup = { path: await backUp(library), places: new Map(places), keys: [...keys] };
    },
    async restore({ library, places, keys, backup }) {
      if (!backup) return;
      await restoreBackup(library.workspace, backup.path, 'passphrase');
      for (const [id, place] of backup.places) if (!places.has(id)) places.set(id, place);
      for (const key of backup.keys) keys.add(key);
      return WATCHED.filter(({ id }) => backup.places.has(id));
    },
    async restart(world) {
      const before = world.library.rows();
      world.library = await world.library.reopen();
      expect(world.library.rows()).toEqual(before);
    },
  };

  async function holds(steps) {
    const world = { library: testLibrary(), places: new Map(), keys: new Set() };
    let before = new Map();
    for (const [name, pick] of steps) {
      const renewed = (await STEPS[name](world, pick)) ?? [];
      const after = await observe(world.library);
      const places = new Map([...after].map(([id, { trashed }]) => [id, trashed ? 'trash' : 'list']));
      expect(places).toEqual(world.places);
      for (const owner of WATCHED.filter(({ id }) => after.has(id))) {
        const { key, chain } = after.get(owner.id);
        expect(key).toBe(world.keys.has(keyOf(owner)) ? keyOf(owner) : undefined);
        const earlier = before.get(owner.id)?.chain ?? [];
        // A file of its own may bring an entry another chain. Anything else may only complete the one that it has.
        if (!renewed.includes(owner)) expect(chain.slice(0, earlier.length)).toEqual(earlier);
        expect(chain.length).toBeGreaterThanOrEqual(earlier.length);
        const parsed = chain.map((block) => new X509Certificate(`${block}-----END CERTIFICATE-----`));
        expect(parsed.slice(1).every((above, index) => parsed[index].verify(above.publicKey))).toBe(true);
      }
      before = after;
    }
    expect((await verifyLibrary(world.library.workspace)).damaged).toEqual([]);
  }

  it('loses no key or issuer, and changes no other entry’s export', async () => {
    const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS), 'import', 'import', 'import'), fc.nat(59));
    await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 24, size: 'max' }), holds), {
      seed: 13,
      numRuns: 25,
    });
  });
});
