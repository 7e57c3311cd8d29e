import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { search } from '../../../common/search';
import { entryDetails } from '../../../main/actions/entries/details';
import { editEntries, purgeEntries } from '../../../main/actions/entries/edit';
import { findEntry } from '../../../main/actions/entries/find';
import { entryPassword } from '../../../main/actions/entries/remembered-passwords';
import { openKeystore } from '../../../main/engine/open';
import { encodePem } from '../../../main/engine/pem/encode';
import { fixture } from '../../support/paths';
import { makeIdentity, testLibrary } from '../../support/workspace';

const sample = (name) => fixture('cases', name);

describe('entries', () => {
  it('are one for each key, and none for its issuers', async () => {
    const library = testLibrary();
    await library.import(sample('two-keys.p12'));
    expect(library.rows()).toMatchObject(Array(2).fill({ kind: 'identity', hasKey: true, replacedBy: null }));
    const { chain } = await entryDetails(library.workspace, library.rows()[0].id);
    expect(chain.certificates.map((link) => link.signature)).toEqual(['verified', 'verified', 'verified']);
  });

  it.each([
    ['key', 'certificate'],
    ['certificate', 'key'],
  ])('join a %s and then its %s, keeping what the user wrote', async (first, second) => {
    const library = testLibrary();
    const identity = await makeIdentity('joined');
    const [earlyId] = (await library.importText(identity[first], { tags: ['early'] })).entryIds;
    expect(library.rows()).toMatchObject([{ kind: first }]);
    await editEntries(library.workspace, [earlyId], { name: 'Mine', notes: 'a note' });
    expect(await library.importText(identity[second], { tags: ['late'] })).toMatchObject({
      state: 'imported',
      entryIds: [identity.id],
    });
    const reopened = await library.reopen();
    expect(reopened.rows()).toMatchObject([
      { kind: 'identity', name: 'Mine', notes: 'a note', tags: ['early', 'late'] },
    ]);
    expect(findEntry(reopened.workspace, earlyId)).toBe(identity.id);
    expect((await reopened.export(identity.id)).text).toBe(identity.pem);
  });

  it('recognise the same file, and the same identity in another file', async () => {
    const library = testLibrary();
    await library.import(sample('modern.p12'));
    const again = await library.import(['modern.p12', 'legacy-rc2.pfx', 'bom-crlf.pem'].map(sample), {
      tags: ['again'],
    });
    expect(again.map((item) => item.state)).toEqual(Array(3).fill('already-here'));
    expect(library.rows()).toMatchObject([{ tags: ['again'] }]);
    expect(library.bundlePaths()).toHaveLength(3);
  });

  it('keep a second file of an identity if it has more in it', async () => {
    const library = testLibrary();
    await library.import([sample('modern.p12'), sample('secret-bag.p12')]);
    expect([library.rows().length, library.bundlePaths().length]).toEqual([1, 2]);
  });

  it('do not take a sound key for a copy of a flawed one, and export the sound one', async () => {
    const library = testLibrary();
    const {
      keys: [key],
      certificates: [leaf],
    } = await openKeystore(readFileSync(sample('modern.p12')), { passwords: ['secret'] });
    const flawed = Buffer.from(key.pkcs8);
    flawed[400] ^= 1;
    const first = await library.importText(
      encodePem('PRIVATE KEY', flawed) + encodePem('CERTIFICATE', leaf.der),
    );
    const [id] = first.entryIds;
    const warningCodes = async () =>
      (await entryDetails(library.workspace, id)).warnings.map(({ code }) => code);
    expect(await warningCodes()).toContain('unverified-pair');
    expect(await library.importText(encodePem('PRIVATE KEY', key.pkcs8))).toMatchObject({
      state: 'imported',
      entryIds: [id],
    });
    expect((await library.export(id, { format: 'pkcs8-der' })).bytes).toEqual(Buffer.from(key.pkcs8));
    expect(await warningCodes()).not.toContain('unverified-pair');
  });

  it('are found by id, name or fingerprint, and never by a guess', async () => {
    const library = testLibrary();
    const [one, twin, other] = [
      await makeIdentity('Twin'),
      await makeIdentity('Twin'),
      await makeIdentity('Ñandú'),
    ];
    await library.importText(one.pem + twin.pem + other.pem);
    const find = (text) => findEntry(library.workspace, text);
    expect(find(one.id)).toBe(one.id);
    expect(
      find(
        twin.sha256
          .slice(0, 10)
          .toUpperCase()
          .replace(/..(?!$)/g, '$&:'),
      ),
    ).toBe(twin.id);
    expect(find(library.row(other.id).sha1)).toBe(other.id);
    expect(find('nandu')).toBe(other.id);
    expect(() => find('Twin')).toThrow(/matches 2 entries/);
    expect(() => find('Nan')).toThrow(/No entry matches/);
    expect(() => find('')).toThrow(/No entry matches/);
  });

  it('are searched without regard to case, accents or colons', async () => {
    const library = testLibrary();
    const identity = await makeIdentity('Łukasz Müller', { altNames: ['vpn.example.org'] });
    await library.importText(identity.pem, { tags: ['Straße'] });
    const [row] = library.rows();
    const colons = identity.sha256
      .slice(8, 20)
      .toUpperCase()
      .replace(/..(?!$)/g, '$&:');
    for (const query of ['lukasz MULLER', 'vpn.example', 'strasse', colons, row.serial])
      expect(search([row], query), query).toEqual([row]);
    for (const query of ['lukasz meier', '::']) expect(search([row], query), query).toEqual([]);
  });
});

describe('a password that is not remembered', () => {
  it('is asked for at each export of the key, and can be remembered later', async () => {
    const library = testLibrary();
    const [
      {
        entryIds: [id],
      },
    ] = await library.import(sample('modern.p12'), { remember: false });
    await expect(library.export(id)).rejects.toMatchObject({ code: 'password-required' });
    await expect(library.export(id, {}, ['guess'])).rejects.toMatchObject({ code: 'wrong-password' });
    await expect(entryPassword(library.workspace, id)).rejects.toMatchObject({ code: 'not-found' });
    expect((await library.export(id, {}, ['secret'])).text).toContain('PRIVATE KEY');
    expect((await library.export(id, { format: 'cert' })).text).toContain('CERTIFICATE');
    await library.import(sample('modern.p12'));
    expect(await entryPassword(library.workspace, id)).toBe('secret');
  });

  it('does not make Keyfold drop a second file of the identity, whose password may be the only one known', async () => {
    const library = testLibrary();
    const [
      {
        entryIds: [id],
      },
    ] = await library.import(sample('modern.p12'), { remember: false });
    await library.import(sample('password-nfd.p12'), { remember: false, passwords: ['café'] });
    expect((await library.export(id, {}, ['café'])).text).toContain('PRIVATE KEY');
  });
});

describe('a newer certificate', () => {
  async function withPair(newer) {
    const library = testLibrary();
    const old = await makeIdentity('Client', { from: '2024-01-01' });
    const { privateKey } = old;
    const next = await makeIdentity(newer.name ?? 'Client', { from: '2024-12-01', privateKey, ...newer });
    await library.importText(next.pem);
    await library.importText(old.pem);
    return { library, old, next, replacedBy: () => library.row(old.id).replacedBy };
  }

  it('replaces the older one until the user says otherwise or removes it', async () => {
    const { library, old, next, replacedBy } = await withPair({});
    expect([replacedBy(), library.row(next.id).replacedBy]).toEqual([next.id, null]);
    await editEntries(library.workspace, [old.id], { keptCurrent: true });
    expect(replacedBy()).toBeNull();
    await editEntries(library.workspace, [old.id], { keptCurrent: false });
    expect(replacedBy()).toBe(next.id);
    await editEntries(library.workspace, [next.id], { trashed: true });
    expect(replacedBy()).toBeNull();
  });

  it.each([
    ['has another subject', { name: 'Other' }],
    ['has another purpose', { purposes: ['code-signing'] }],
    ['runs out sooner', { days: 5 }],
  ])('replaces nothing if it %s', async (_, newer) => {
    const { library } = await withPair(newer);
    expect(library.rows().map((row) => row.replacedBy)).toEqual([null, null]);
  });
});

describe('the trash', () => {
  it('gives an entry back on request or on a new import, and deletes only what is in it', async () => {
    const library = testLibrary();
    const identity = await makeIdentity('removed');
    await library.importText(identity.pem);
    await expect(purgeEntries(library.workspace, [identity.id])).rejects.toMatchObject({ code: 'invalid' });
    await editEntries(library.workspace, [identity.id], { trashed: true });
    expect(() => findEntry(library.workspace, 'removed')).toThrow(/in the trash/);
    expect(await library.importText(identity.key)).toMatchObject({ state: 'imported' });
    expect(library.rows()).toMatchObject([{ trashedAt: null }]);
    await editEntries(library.workspace, [identity.id], { trashed: true });
    await purgeEntries(library.workspace, [identity.id]);
    expect([library.rows(), library.bundlePaths()]).toEqual([[], []]);
  });

  it('keeps a key that a renewal shares, and the other identity of a file', async () => {
    const library = testLibrary();
    const old = await makeIdentity('shared', { from: '2024-01-01' });
    const [renewal, neighbour] = [
      await makeIdentity('shared', { privateKey: old.privateKey }),
      await makeIdentity('neighbour'),
    ];
    await library.importText(old.pem + neighbour.pem);
    await library.importText(renewal.certificate);
    await purgeEntries(library.workspace, [old.id], { skipTrash: true });
    const reopened = await library.reopen();
    expect(
      reopened
        .rows()
        .map((row) => row.id)
        .sort(),
    ).toEqual([renewal.id, neighbour.id].sort());
    expect((await reopened.export(renewal.id)).text).toBe(renewal.pem);
    await purgeEntries(reopened.workspace, [renewal.id], { skipTrash: true });
    expect((await reopened.export(neighbour.id)).text).toBe(neighbour.pem);
    expect(await reopened.importText(old.pem + neighbour.pem)).toMatchObject({ state: 'imported' });
    expect((await reopened.export(old.id)).text).toBe(old.pem);
  });
});
