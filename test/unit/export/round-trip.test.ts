import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../../main/engine/bytes';
import { encodeExport } from '../../../main/engine/export/encode';
import { pfxChoices } from '../../../main/engine/export/pfx-choices';
import { verifyExport } from '../../../main/engine/export/verify';
import { openKeystore } from '../../../main/engine/open';
import { caseIdentity } from '../../support/export-items';

const FILES = ['modern', 'key-p-256', 'key-ed25519', 'key-rsa-pss', 'key-brainpoolp256r1'];
const identities = await Promise.all(FILES.map((file) => caseIdentity(`${file}.p12`)));

const text = fc.string({ unit: 'grapheme', maxLength: 12 });
const items = fc
  .tuple(fc.shuffledSubarray(identities, { minLength: 1 }), fc.option(text), fc.integer({ min: 1, max: 3 }))
  .map(([chosen, name, depth]) =>
    chosen.map(({ key, certificates }) => ({ name, key, certificates: certificates.slice(0, depth) })),
  );

async function expectRoundTrip(written, options) {
  const bytes = await encodeExport(written, options);
  const read = await openKeystore(bytes, { passwords: [options.password ?? '', options.macPassword ?? ''] });
  expect(read.keys.map((key) => [key.publicKey.spkiSha256, key.certificate, key.chain])).toEqual(
    written.map(({ key, certificates: [leaf] }) => [
      key.publicKey.spkiSha256,
      leaf.sha256,
      expect.any(Array),
    ]),
  );
  expect(new Set(read.certificates.map(({ sha256 }) => sha256))).toEqual(
    new Set(written.flatMap((item) => item.certificates.map(({ sha256 }) => sha256))),
  );
  expect(read.quirks).toEqual([]);
  await verifyExport(bytes, written, options);
  return read;
}

const aliasesOf = ({ keys }) => new Set(keys.map(({ friendlyName }) => friendlyName.toLowerCase()));

describe('what is written reads back', () => {
  it('as a PFX with any options', async () => {
    const { pbes, macs } = pfxChoices();
    const pfx = fc.record(
      {
        keyPbe: fc.constantFrom(...pbes),
        certificatePbe: fc.constantFrom(...pbes),
        mac: fc.constantFrom(...macs),
        iterations: fc.integer({ min: 1, max: 20 }),
        macIterations: fc.integer({ min: 1, max: 20 }),
        keyUsage: fc.constantFrom('exchange', 'signature'),
        cspName: text,
        localMachineKeyset: fc.boolean(),
        authorityNames: fc.array(text, { maxLength: 3 }),
      },
      { requiredKeys: ['iterations'] },
    );
    const options = fc.record({
      format: fc.constant('pfx'),
      profile: fc.constantFrom('modern', 'compatible'),
      password: text,
      macPassword: fc.option(text, { nil: undefined, freq: 2 }),
      pfx,
    });
    await fc.assert(
      fc.asyncProperty(items, options, async (written, chosen) => {
        expect(aliasesOf(await expectRoundTrip(written, chosen)).size).toBe(written.length);
      }),
      { seed: 4, numRuns: 80 },
    );
  });

  it('as a JKS with any password and names', async () => {
    await fc.assert(
      fc.asyncProperty(items, text, async (written, password) => {
        const read = await expectRoundTrip(written, { format: 'jks', profile: 'modern', password });
        expect(aliasesOf(read).size).toBe(written.length);
        expect(read.keys.map(({ pkcs8 }) => toHex(pkcs8))).toEqual(
          written.map(({ key }) => toHex(key.pkcs8)),
        );
      }),
      { seed: 4, numRuns: 30 },
    );
  });

  it('as clear PEM or a clear PFX', async () => {
    await fc.assert(
      fc.asyncProperty(items, fc.constantFrom('pem', 'pfx'), async (written, format) => {
        const read = await expectRoundTrip(written, { format, profile: 'modern', password: null });
        expect(read.protection.filter(({ scheme }) => scheme !== 'none')).toEqual([]);
      }),
      { seed: 4, numRuns: 20 },
    );
  });
});
