import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { answerReplacements, editEntries, purgeEntries } from '../../../main/actions/entries/edit';
import { findEntry } from '../../../main/actions/entries/find';
import { holder, issuer, rsaKey } from '../../support/holders';
import { fixture } from '../../support/paths';
import { testLibrary } from '../../support/workspace';

const FIELD = JSON.parse(readFileSync(fixture('field/renewals/manifest.json'), 'utf8'));
const [ca, twin, otherCa] = [issuer('CN=CA'), issuer('CN=CA'), issuer('CN=Other CA')];
const SUBJECT = 'O=Firm/CN=Ana';
const LATER = { from: -1, until: 400 };

function setClock(time) {
  vi.useFakeTimers({ toFake: ['Date'], now: time });
  onTestFinished(() => vi.useRealTimers());
}

async function libraryOf(...texts) {
  const library = testLibrary();
  for (const text of texts) await library.importText(text);
  return library;
}

const answer = ({ workspace }, older, newer, replaced) =>
  answerReplacements(workspace, [{ olderId: older.id, newerId: newer.id, replaced }]);

it.each(FIELD)('replaces in either order only if certain: $why', async ({ older, newer, replaced }) => {
  setClock(new Date('2026-12-20'));
  for (const order of [
    [older, newer],
    [newer, older],
  ]) {
    const library = testLibrary();
    const ids = {};
    for (const file of order)
      [ids[file]] = (await library.import(fixture('field/renewals', file)))[0].entryIds;
    expect(library.row(ids[older]).replacedBy).toBe(replaced ? ids[newer] : null);
    expect(library.row(ids[newer])).toMatchObject({ replacedBy: null, mayBeReplacedBy: null });
  }
});

describe('a later certificate', () => {
  it.each([
    ['is the same in all but its dates', {}, {}],
    ['covers more hosts', { hosts: ['a.example'] }, { hosts: ['A.example', 'b.example'] }],
    ['covers the host by a wildcard', { hosts: ['a.b.example'] }, { hosts: ['*.b.example'] }],
    ['starts later, before the older one ends', {}, { from: 60 }],
    ['has started after a gap', { until: -100 }, {}],
    ['has no key identifiers, and the issuer is at hand', { withoutKeyIds: true }, { withoutKeyIds: true }],
  ])('replaces if it %s', async (_, before, after) => {
    const [older, newer] = [before, { ...LATER, ...after }].map((terms) =>
      holder(SUBJECT, { by: ca, ...terms }),
    );
    const library = await libraryOf(older.whole);
    expect(await library.importText(newer.whole)).toMatchObject({ replaces: [older.id], mayReplace: [] });
    expect(library.row(older.id)).toMatchObject({ replacedBy: newer.id, mayBeReplacedBy: null });
  });

  it.each([
    ['is from another authority', { by: otherCa }, /issued by “Other CA”, not by “CA”/],
    ['is from the authority’s new key', { by: twin }, /same name but another key/],
    ['only claims the same signer', { by: twin, claims: ca }, /same name but another key/],
    ['is for another branch', { subject: 'O=Firm/OU=North/CN=Ana' }, /made out to .*OU=North/],
    ['has lost a purpose', { purposes: ['client'] }, /does not list these uses: E-mail/],
    ['has another kind of key', { keyPair: rsaKey() }, /RSA, not EC/],
    ['has lost a host', { hosts: ['a.example'] }, /does not cover x\.y\.example/],
    ['has a wildcard a level too high', { hosts: ['*.example'] }, /does not cover x\.y\.example\./],
    ['leaves a gap', { from: 70 }, /starts only after the older one ends/],
    ['comes without its key', { part: 'chain' }, /private key is not in the library/],
  ])('is only suggested if it %s', async (_, { subject = SUBJECT, part = 'whole', ...terms }, difference) => {
    const common = { by: ca, purposes: ['client', 'email'], hosts: ['a.example', 'x.y.example'] };
    const [older, newer] = [holder(SUBJECT, common), holder(subject, { ...common, ...LATER, ...terms })];
    const library = await libraryOf(older.whole);
    expect(await library.importText(newer[part])).toMatchObject({ replaces: [], mayReplace: [older.id] });
    expect(library.row(older.id)).toMatchObject({
      replacedBy: null,
      mayBeReplacedBy: newer.id,
      differences: [expect.stringMatching(difference)],
    });
  });

  it('is only suggested if nothing shows who signed the two', async () => {
    const [older, newer] = [{}, LATER].map((dates) =>
      holder(SUBJECT, { by: ca, withoutKeyIds: true, ...dates }),
    );
    const library = await libraryOf(older.bare, newer.bare);
    expect(library.row(older.id)).toMatchObject({ replacedBy: null, mayBeReplacedBy: newer.id });
    await library.importText(ca.certificate);
    expect(library.row(older.id).replacedBy).toBe(newer.id);
  });

  it('is not even suggested for another firm’s holder of the same name', async () => {
    const older = holder('O=Firm/CN=admin', { by: ca });
    const library = await libraryOf(older.whole, holder('O=Rival/CN=admin', { by: ca, ...LATER }).whole);
    expect(library.row(older.id)).toMatchObject({ replacedBy: null, mayBeReplacedBy: null });
  });

  it('replaces by itself once a gap is over', async () => {
    const [older, newer] = [holder(SUBJECT, { by: ca }), holder(SUBJECT, { by: ca, from: 70, until: 400 })];
    const library = await libraryOf(older.whole, newer.whole);
    expect(library.row(older.id).replacedBy).toBeNull();
    setClock(Date.now() + 71 * 86_400_000);
    expect(library.row(older.id).replacedBy).toBe(newer.id);
  });
});

describe('the user’s answer', () => {
  const [older, newer] = [holder(SUBJECT, { by: ca }), holder(SUBJECT, { by: otherCa, ...LATER })];

  it('rules out one successor, and no other', async () => {
    let library = await libraryOf(older.whole, newer.whole);
    await answer(library, older, newer, false);
    library = await library.reopen();
    expect(library.row(older.id)).toMatchObject({ replacedBy: null, mayBeReplacedBy: null });
    const renewal = holder(SUBJECT, { by: ca, ...LATER });
    await library.importText(renewal.whole);
    expect(library.row(older.id).replacedBy).toBe(renewal.id);
  });

  it('holds only while the successor is out of the trash', async () => {
    const library = await libraryOf(older.whole, newer.whole);
    await answer(library, older, newer, true);
    expect(library.row(older.id)).toMatchObject({ replacedBy: newer.id, mayBeReplacedBy: null });
    await editEntries(library.workspace, [newer.id], { trashed: true });
    expect(library.row(older.id).replacedBy).toBeNull();
  });

  it('never silences both of two entries', async () => {
    const library = await libraryOf(older.whole, newer.whole);
    await answer(library, older, newer, true);
    await answer(library, newer, older, true);
    expect(library.rows().filter((row) => row.replacedBy === null)).toHaveLength(1);
  });
});

describe('a successor', () => {
  const older = holder(SUBJECT, { by: ca });
  const LABELS = { name: 'Ana’s bank', tags: ['bank'], notes: 'Ask for Luis' };
  const label = ({ workspace }) =>
    editEntries(workspace, [older.id], { name: LABELS.name, addTags: LABELS.tags, notes: LABELS.notes });

  it.each([
    ['whole', ca, (library, newer) => library.importText(newer.whole)],
    [
      'as a certificate and then a key',
      ca,
      async (library, newer) => [
        await library.importText(newer.certificate),
        await library.importText(newer.key),
      ],
    ],
    [
      'by the user’s word',
      otherCa,
      async (library, newer) => [
        await library.importText(newer.whole),
        await answer(library, older, newer, true),
      ],
    ],
  ])('takes over the name, tags and notes when it arrives %s', async (_, by, arrive) => {
    const [library, newer] = [await libraryOf(older.whole), holder(SUBJECT, { by, ...LATER })];
    await label(library);
    await arrive(library, newer);
    expect(findEntry(library.workspace, LABELS.name)).toBe(newer.id);
    await purgeEntries(library.workspace, [older.id], { skipTrash: true });
    expect(library.rows()).toMatchObject([{ id: newer.id, ...LABELS }]);
  });

  it('keeps what the user changes afterwards, and a doubtful one takes nothing', async () => {
    const [newer, doubtful] = [ca, otherCa].map((by) => holder(SUBJECT, { by, ...LATER }));
    const library = await libraryOf(older.whole);
    await label(library);
    await library.importText(doubtful.whole);
    await library.importText(newer.whole);
    await editEntries(library.workspace, [newer.id], { removeTags: ['bank'] });
    await library.importText(newer.bare);
    expect([newer, doubtful].map(({ id }) => library.row(id))).toMatchObject([
      { name: LABELS.name, tags: [] },
      { name: 'Ana', tags: [], notes: '' },
    ]);
  });
});
