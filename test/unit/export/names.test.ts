import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { editEntries } from '../../../main/actions/entries/edit';
import { exportAliases } from '../../../main/actions/export/advice';
import { inspectFile } from '../../../main/actions/inspection';
import { encodeExport } from '../../../main/engine/export/encode';
import { verifyExport } from '../../../main/engine/export/verify';
import { writeJks } from '../../../main/engine/jks/write';
import { openKeystore } from '../../../main/engine/open';
import { EMPTY_BAG, LOCAL_MACHINE_KEYSET } from '../../../main/engine/pkcs12/bags';
import { writePkcs12 } from '../../../main/engine/pkcs12/write';
import { firstIdentity } from '../../support/export-items';
import { SAMPLES } from '../../support/manifests';
import { converted, exported, namesFile } from '../../support/names';
import { exportChoices, makeIdentity, testLibrary } from '../../support/workspace';

const PROVIDER = 'Microsoft Enhanced RSA and AES Cryptographic Provider';
const open = (bytes) => openKeystore(Buffer.from(bytes), { passwords: ['secret'] });
const field = (name) => open(readFileSync(namesFile(name)));

async function identity(name, options = {}) {
  const made = await makeIdentity(name, options);
  const { certificates } = await open(made.certificate);
  return { ...made, pkcs8: made.privateKey.pkcs8, der: certificates[0].der };
}
const [anna, boris] = [await identity('Anna', { from: '2026-01-01' }), await identity('Boris')];
const renewedAnna = await identity('Anna', { from: '2026-06-01', privateKey: anna.privateKey });

const keyEntry = (alias, { pkcs8, der }, ...issuers) => ({
  alias,
  created: 1,
  pkcs8,
  chain: [der, ...issuers],
});
const trusted = (alias, { der }) => ({ alias, created: 1, trusted: der });
const jks = (...entries) => writeJks(entries, 'secret');

/** As Windows writes it: the same id in every file. */
function pfx(alias, { pkcs8, der }) {
  const bag = { ...EMPTY_BAG, alias, localKeyId: '01000000' };
  const settings = {
    keyPbe: 'aes-128-cbc',
    certificatePbe: 'aes-128-cbc',
    mac: 'sha1',
    iterations: 1,
    macIterations: 1,
  };
  return writePkcs12([{ der: pkcs8, bag }], [{ der, bag }], { ...settings, password: 'secret' });
}

async function libraryOf(files, options = {}) {
  const library = testLibrary();
  for (const bytes of files) await library.importText(bytes, { passwords: ['secret'], ...options });
  return library;
}

const ROUTES = {
  convert: async (files, choices) => converted(await Promise.all(files.map(open)), choices),
  export: async (files, choices) => exported(await libraryOf(files), choices),
};

/** Each key's aliases and each trusted one, as the output has them. */
async function entriesIn(output) {
  const { keys, certificates } = await output.open();
  const trustedAs = certificates.flatMap((certificate) =>
    certificate.trustedAs.map((alias) => `trusted ${alias}`),
  );
  return [...keys.flatMap(({ bags }) => bags.map(({ alias }) => `key ${alias}`)), ...trustedAs].sort();
}

describe.each(Object.entries(ROUTES))('%s', (_, route) => {
  describe.each(['pfx', 'jks'])('as %s', (format) => {
    it('keeps both aliases of one key, and its certificate’s trusted entry', async () => {
      const output = await route([jks(keyEntry('a', anna), keyEntry('b', anna), trusted('c', anna))], {
        format,
      });
      expect([await entriesIn(output), output.warnings]).toEqual([['key a', 'key b', 'trusted c'], []]);
    });

    it('keeps each of a key’s two certificates under its own alias', async () => {
      const output = await route([jks(keyEntry('old', anna), keyEntry('new', renewedAnna))], { format });
      const [{ bags }] = (await output.open()).keys;
      expect(Object.fromEntries(bags.map((bag) => [bag.alias, bag.certificate]))).toEqual({
        old: anna.sha256,
        new: renewedAnna.sha256,
      });
    });

    it('tells apart aliases that are one to Java, says so, and takes no third entry’s', async () => {
      const third = jks(trusted('signer-2', await identity('Third')));
      const output = await route([await pfx('Signer', anna), await pfx('signer', boris), third], { format });
      const entries = (await entriesIn(output)).map((entry) => entry.toLowerCase());
      expect(entries.sort()).toEqual(['key signer', 'key signer-3', 'trusted signer-2']);
      expect(output.warnings).toEqual([expect.stringMatching(/written as “signer-3”/i)]);
      const { keys } = await output.open();
      expect(keys.map((key) => key.certificate).sort()).toEqual([anna.sha256, boris.sha256].sort());
    });

    it('lets a chosen name win, and names the aliases that it replaces', async () => {
      const output = await route([jks(keyEntry('a', anna), keyEntry('b', anna))], {
        format,
        friendlyName: 'mine',
      });
      expect(await entriesIn(output)).toEqual(['key mine']);
      expect(output.warnings).toEqual([expect.stringContaining('“a”, “b”')]);
    });

    it('trusts a certificate under the aliases of all its files', async () => {
      const output = await route([jks(trusted('a', anna), trusted('b', anna)), jks(trusted('c', anna))], {
        format,
      });
      expect(await entriesIn(output)).toEqual(['trusted a', 'trusted b', 'trusted c']);
    });

    it('takes the alias from the keystore when the key also came as PEM', async () => {
      expect(await entriesIn(await route([anna.pem, jks(keyEntry('a', anna))], { format }))).toEqual([
        'key a',
      ]);
    });
  });

  it('leaves a key without a name as it is, which Java calls 1', async () => {
    const files = [await pfx(null, anna)];
    expect(await entriesIn(await route(files, { format: 'pfx' }))).toEqual(['key null']);
    expect(await entriesIn(await route(files, { format: 'jks' }))).toEqual(['key 1']);
    expect(await entriesIn(await route([...files, await pfx(null, boris)], {}))).toEqual([
      'key Anna',
      'key Boris',
    ]);
  });

  it('keeps the chain that a JKS lists, and trusts none of it', async () => {
    const output = await route([jks(keyEntry('a', anna, boris.der))], { format: 'jks' });
    expect(await entriesIn(output)).toEqual(['key a']);
    expect((await output.open()).keys[0].bags[0].issuers).toEqual([boris.sha256]);
  });

  it('keeps the provider and the machine key set unless told otherwise', async () => {
    const keyAfter = async (pfx) => {
      const [key] = (await (await route([readFileSync(namesFile('provider.pfx'))], { pfx })).open()).keys;
      return [key.provider, key.bags[0].attributes.some(({ oid }) => oid === LOCAL_MACHINE_KEYSET)];
    };
    expect(await keyAfter({})).toEqual([PROVIDER, true]);
    expect(await keyAfter({ cspName: 'Other', localMachineKeyset: false })).toEqual(['Other', false]);
  });

  it.each([
    ['provider.pfx', 'jks', [PROVIDER, 'machine key set']],
    ['provider.pfx', 'pem', [PROVIDER, 'machine key set']],
    ['key-and-certificate-names.p12', 'jks', ['“Distribution: Example Co”']],
    ['two-named-keys.p12', 'pem', ['“signaturekey”', '“encryptionkey”']],
    ['key-and-trust.jks', 'pem', ['“partner”', '“ourca”']],
  ])('names what %s loses as %s', async (file, format, lost) => {
    const { warnings } = await route([readFileSync(namesFile(file))], { format });
    for (const name of lost) expect(warnings.join('\n')).toContain(name);
  });

  it('names secret keys and revocation lists, which stay behind', async () => {
    for (const [kind, words] of [
      ['secret', /^Secret keys/],
      ['crl', /CRLs/],
    ]) {
      const { bytes, others } = await sampleWith(kind);
      const warning = (await route([bytes], { format: 'pem' })).warnings.find((text) => words.test(text));
      expect(warning).toContain(others[0].name ?? 'without a name');
    }
  });
});

async function sampleWith(kind) {
  for (const { path, passwords, file } of [...SAMPLES.kinds, ...SAMPLES.cases]) {
    if (!file.match(/secret|crl|jceks/) || passwords.some((password) => password !== 'secret')) continue;
    const bytes = readFileSync(path);
    const { others, certificates } = await open(bytes);
    if (certificates.length > 0 && others[0]?.kind === kind) return { bytes, others };
  }
  throw new Error(`No sample holds a ${kind}.`);
}

describe('convert', () => {
  it('gives a key’s alias to the renewal that comes in another file', async () => {
    const output = await ROUTES.convert([await pfx('a', anna), renewedAnna.certificate], {});
    expect((await output.open()).keys).toMatchObject([{ aliases: ['a'], certificate: renewedAnna.sha256 }]);
  });

  it('keeps each file’s own chain', async () => {
    const files = await Promise.all(['cross-signed-site.p12', 'cross-signed-other.p12'].map(field));
    const { keys } = await (await converted(files, { format: 'jks' })).open();
    expect(keys.map((key) => key.bags[0].issuers)).toEqual(files.map((file) => file.keys[0].chain));
  });

  it('keeps a trusted root although roots are left out of chains', async () => {
    const output = await converted([await field('key-and-trust.jks')], { format: 'jks', includeRoot: false });
    expect(await entriesIn(output)).toEqual(['key us', 'trusted ourca', 'trusted partner']);
    expect((await output.open()).keys[0].bags[0].issuers).toEqual([]);
  });
});

describe('export', () => {
  it.each(['pfx', 'jks'])('of one entry as %s trusts none of its issuers', async (format) => {
    const library = await libraryOf([readFileSync(namesFile('key-and-trust.jks'))]);
    const alone = async (holder) => {
      const { id } = library.rows().find(({ subject }) => subject === `CN=${holder}.example`);
      return entriesIn(await exported(library, { format }, [id]));
    };
    expect([await alone('us'), await alone('partner')]).toEqual([['key us'], ['trusted partner']]);
  });

  it('writes the name that the user gave the entry, and tells the dialog the same', async () => {
    const library = await libraryOf([readFileSync(namesFile('app-signing.jks'))]);
    const [{ id }] = library.rows();
    const offered = () => exportAliases(library.workspace, id, exportChoices({ format: 'pfx' }));
    expect([await offered(), await entriesIn(await exported(library))]).toEqual([['mykey'], ['key mykey']]);
    await editEntries(library.workspace, [id], { name: 'Release' });
    expect([await offered(), await entriesIn(await exported(library))]).toEqual([
      ['Release'],
      ['key Release'],
    ]);
  });

  it('writes a key that came in two files once, as the file of the other entries has it, and names its other alias', async () => {
    const library = await libraryOf([
      await pfx('first', anna),
      jks(keyEntry('second', anna), trusted('b', boris)),
    ]);
    const alone = await exported(library, {}, [anna.id]);
    expect([await entriesIn(alone), alone.warnings]).toEqual([
      ['key first'],
      [expect.stringContaining('“second”')],
    ]);
    expect(await entriesIn(await exported(library))).toEqual(['key second', 'trusted b']);
  });

  it('says whose password it lacks, and that a closed file’s alias is left out', async () => {
    const library = await libraryOf([await pfx('a', anna), await pfx('b', boris)], { remember: false });
    await expect(exported(library, {}, [anna.id, boris.id])).rejects.toMatchObject({
      code: 'password-required',
      details: { part: `the file of “${library.row(anna.id).name}”` },
    });
    await library.importText(anna.pem);
    expect((await exported(library, {}, [anna.id])).warnings).toEqual([expect.stringContaining('alias')]);
    expect(await entriesIn(await exported(library, {}, [anna.id], ['secret']))).toEqual(['key a']);
  });

  it('names an entry that a shared file has no place for', async () => {
    const spki = Buffer.from(boris.privateKey.publicKey.spki);
    expect((await exported(await libraryOf([anna.pem, spki]))).warnings).toEqual([
      expect.stringContaining('is not in the output'),
    ]);
  });
});

describe('the read-back check', async () => {
  const keystore = await field('provider.pfx');
  const [bag] = keystore.keys[0].bags;
  const { sha256 } = keystore.certificates[0];
  const itemWith = (changes = {}, bags = [{ ...EMPTY_BAG, alias: 'trusted', isTrusted: true }]) => ({
    ...firstIdentity(keystore),
    stored: { source: '', key: [{ ...bag, ...changes }], certificates: { [sha256]: bags } },
  });

  it.each([
    ['another alias', 'pfx', itemWith({ alias: 'other' })],
    ['another alias', 'jks', itemWith({ alias: 'other' })],
    [
      'another name on the certificate',
      'pfx',
      itemWith({ certificateBag: { ...bag.certificateBag, alias: 'x' } }),
    ],
    ['a lost provider', 'pfx', itemWith({ attributes: [] })],
    ['a lost key usage', 'pfx', itemWith({ keyAttributes: null })],
    ['a lost trusted entry', 'pfx', itemWith({}, [])],
    ['a lost trusted entry', 'jks', itemWith({}, [])],
  ])('notices %s in a %s', async (_, format, changed) => {
    const options = { format, profile: 'compatible', password: 'secret', pfx: { iterations: 1 } };
    await verifyExport(await encodeExport([itemWith()], options), [itemWith()], options);
    await expect(verifyExport(await encodeExport([changed], options), [itemWith()], options)).rejects.toThrow(
      /same aliases/,
    );
  });
});

it('inspect knows aliases, providers and trusted entries', async () => {
  const inspect = (name) => inspectFile(namesFile(name), ['secret']);
  expect((await inspect('provider.pfx')).keys).toMatchObject([
    { aliases: ['Token signing'], provider: PROVIDER },
  ]);
  const { certificates } = await inspect('key-and-trust.jks');
  expect(certificates.map(({ trustedAs }) => trustedAs.join()).sort()).toEqual(['', 'ourca', 'partner']);
});
