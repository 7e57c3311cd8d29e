import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openKeystore } from '../../../main/engine/open';
import { certificateWith } from '../../../main/library/bundle/contents';
import { Catalog } from '../../../main/library/catalog/catalog';
import { summarize } from '../../../main/library/catalog/summary';
import { draftBundle } from '../../../main/library/keeping/draft';
import { holder, issuer } from '../../support/holders';

const [ca, twin] = [issuer('CN=CA'), issuer('CN=CA')];

async function draftOf(text) {
  const bytes = Buffer.from(text);
  const source = { name: 'a.pem', bytes, origin: 'imported' as const, remember: true };
  return draftBundle(await openKeystore(bytes, { passwords: [] }), source);
}

it('takes over the signature that the reader has verified, and no other', async () => {
  const [honest, forged] = [holder('CN=Ana', { by: ca }), holder('CN=Ana', { by: twin, claims: ca })];
  const verdictsIn = async (text) => (await draftOf(text)).summary.items[0].certificate.signedBy;
  const [{ keyId }] = (await draftOf(ca.certificate)).summary.issuers;
  expect(await verdictsIn(honest.whole)).toEqual({ [keyId]: 'verified' });
  expect(await verdictsIn(honest.bare)).toBeUndefined();
  expect(await verdictsIn(forged.bare + ca.certificate)).toBeUndefined();
});

it('finds after each change what a new catalog finds', async () => {
  const holders = ['Ana', 'Bia', 'Caio'].flatMap((name) =>
    [{ until: 65 }, { until: 400 }, { until: 800, by: twin, claims: ca }].map((terms) =>
      holder(`CN=${name}`, { by: ca, ...terms }),
    ),
  );
  const texts = [...holders.flatMap(({ certificate, key }) => [certificate, key]), ca.certificate];
  const drafts = await Promise.all(texts.map(draftOf));
  const fingerprints = holders.map((_, index) => drafts[2 * index].summary.items[0].fingerprint);
  const revoked = new Set([fingerprints[1], fingerprints[5]]);
  const newCatalog = () =>
    new Catalog(
      (id, sha256) =>
        certificateWith(drafts.find(({ summary }) => summary.id === id).publicPart.contents, sha256),
      (sha256) => (revoked.has(sha256) ? ({ status: 'revoked' } as any) : undefined),
    );
  const findings = (catalog) =>
    holders.map(({ id }) => [catalog.replacementOf(id), catalog.suggestionFor(id)]);

  const someone = fc.nat(holders.length - 1);
  const said = fc.oneof(
    { weight: 5, arbitrary: fc.constant({}) },
    fc.constantFrom({ trashed: true }, { keptCurrent: true }),
    someone.map((index) => ({ replacedBy: holders[index].id })),
    someone.map((index) => ({ declined: [holders[index].id] })),
  );
  const step = fc.record({
    file: fc.nat(drafts.length - 1),
    said: fc.option(said, { freq: 5 }),
    renews: fc.option(someone, { freq: 2 }),
    looks: fc.boolean(),
  });
  const holds = (steps) => {
    const catalog = newCatalog();
    for (const [order, { file, said, renews, looks }] of steps.entries()) {
      const { publicPart } = drafts[file];
      const at = new Date(order * 1000).toISOString();
      const labels = Object.fromEntries(
        Object.entries(said ?? {}).map(([key, value]) => [key, { value, at }]),
      );
      // A certificate can only renew one that was there before it.
      const renewal =
        renews !== null && 2 * renews + 1 < file ? { of: fingerprints[renews], earlier: [] } : undefined;
      const items = publicPart.items.map((item) => ({ ...item, labels, renewal }));
      if (said) catalog.put(summarize({ ...publicPart, order, items }));
      else catalog.delete(publicPart.id);
      if (!looks) continue;
      const fresh = newCatalog();
      for (const bundle of catalog.bundles()) fresh.put(bundle);
      expect(findings(catalog)).toEqual(findings(fresh));
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 60, maxLength: 60 }), holds), { seed: 5, numRuns: 30 });
});
