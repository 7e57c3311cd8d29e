import { X509Certificate } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openKeystore } from '../../../main/engine/open';
import { SAMPLES } from '../../support/manifests';
import { OUTPUT_PASSWORD, converted, exported, namesFile } from '../../support/names';
import { describeWith, mustRun, run } from '../../support/tools';
import { testLibrary } from '../../support/workspace';

const base64 = (text) => Buffer.from(text).toString('base64');

/** For each file its entries, or null if Java cannot open it. */
function listWithJava(files) {
  const input = files.map(({ path, password }) => `${base64(path)} ${base64(password)}\n`).join('');
  const { text } = mustRun('java', ['-XX:+UseSerialGC', join(import.meta.dirname, 'ListEntries.java')], {
    input,
  });
  const entryOf = (field) => {
    const [alias, kind, ...chain] = field.split(',');
    return { alias: Buffer.from(alias, 'base64').toString(), kind, chain };
  };
  const lines = text.split(/\r?\n/).slice(0, files.length);
  return lines.map((line) => (line === '-' ? null : line.split(' ').filter(Boolean).map(entryOf)));
}

/** Each key and certificate with the attributes that OpenSSL prints above it, or null if it cannot open the file. */
function listWithOpenssl({ path, password }) {
  const { status, stdout } = run('openssl', [
    'pkcs12',
    '-legacy',
    '-nodes',
    '-in',
    path,
    '-passin',
    `pass:${password}`,
  ]);
  if (status !== 0) return null;
  const bags = stdout.toString('latin1').matchAll(/([^]*?)(-----BEGIN (.*)-----[^]*?-----END .*-----)/g);
  // A secret key's bag is printed with nothing after it.
  return [...bags].map(([, header, pem, label]) => ({
    what: label === 'CERTIFICATE' ? new X509Certificate(pem).fingerprint256 : 'key',
    attributes: (
      header
        .split('Bag Attributes')
        .at(-1)
        .match(/^ {4}.*/gm) ?? []
    )
      .map((line) => line.trim())
      .sort(),
  }));
}

/** An export adds an id where one was lacking, and drops a certificate's repeats and an issuer's id. */
function linesOf(bags) {
  const lines = bags.map(({ what, attributes }) =>
    [what, ...attributes.filter((line) => !line.startsWith('localKeyID'))].join(' | '),
  );
  const keys = lines.filter((line) => line.startsWith('key'));
  const isBareRepeat = (line) => lines.some((other) => other.startsWith(`${line} | `));
  return [...keys, ...new Set(lines.filter((line) => !keys.includes(line) && !isBareRepeat(line)))].sort();
}

const entryLines = (entries) =>
  entries.map(({ alias, kind, chain }) => `${alias}: ${kind} ${chain[0]}`).sort();

async function outputsOf({ path, passwords, formats }) {
  const keystore = await openKeystore(readFileSync(path), { passwords });
  if (keystore.keys.length + keystore.certificates.length === 0) return [];
  const library = testLibrary();
  await library.import(path, { passwords });
  const outputs = [];
  for (const format of keystore.keys.every((key) => key.certificate) ? formats : ['pfx']) {
    const common = { format, password: OUTPUT_PASSWORD, keystore };
    outputs.push({ ...common, route: 'convert', ...(await converted([keystore], { format })) });
    outputs.push({ ...common, route: 'export', ...(await exported(library, { format })) });
  }
  return outputs;
}

function compareEntries(before, after, { warnings, format, keystore }, label) {
  const kept = before.filter(({ kind }) => kind !== 'secret');
  // A JKS can hold a certificate without a key only by trusting it, which the export says.
  const isAnnounced = ({ alias, kind }) =>
    kind === 'trusted' &&
    !kept.some((old) => old.alias === alias) &&
    warnings.some((text) => /will now trust/.test(text));
  expect
    .soft(after && entryLines(after.filter((entry) => !isAnnounced(entry))), label)
    .toEqual(entryLines(kept));
  for (const { alias, chain } of kept) {
    // Java puts a PFX's chain together by issuer, whereas a JKS may list any certificates.
    if (format === 'pfx' && keystore.keys.every((key) => key.chain.length + 1 < chain.length)) continue;
    const now = after?.find((entry) => entry.alias === alias)?.chain ?? [];
    expect.soft(now.slice(0, chain.length), `${label}: the chain of ${alias}`).toEqual(chain);
  }
  for (const { alias } of before.filter(({ kind }) => kind === 'secret'))
    expect.soft(warnings.join('\n').toLowerCase(), label).toContain(alias);
}

/** Returns how many of the samples each tool could open. */
async function expectSameAfterwards(samples) {
  const sources = [];
  for (const sample of samples)
    sources.push({ ...sample, password: sample.password ?? '', outputs: await outputsOf(sample) });
  const files = sources.flatMap((source) => [source, ...source.outputs]);
  const listings = listWithJava(files);
  const inJava = new Map(files.map((file, index) => [file, listings[index]]));

  const judged = { java: 0, openssl: 0 };
  for (const source of sources) {
    const [entries, bags] = [inJava.get(source), listWithOpenssl(source)];
    judged.java += Number(entries !== null);
    judged.openssl += Number(bags !== null);
    for (const output of source.outputs) {
      const label = `${source.file} through ${output.route} as ${output.format}`;
      // Java passes over a key that is not encrypted, and sees it in the output for the first time.
      const isClear = output.keystore.protection.some(
        ({ part, scheme }) => part === 'key' && scheme === 'none',
      );
      if (entries && !isClear) compareEntries(entries, inJava.get(output), output, label);
      if (bags && output.format === 'pfx')
        expect.soft(linesOf(listWithOpenssl(output)), label).toEqual(linesOf(bags));
    }
  }
  return judged;
}

const keystoresAmong = (samples) =>
  samples
    .filter(({ format, expect }) => !expect.error && ['pkcs12', 'jks', 'jceks'].includes(format))
    // Most PKCS#12 files differ only in their ciphers, so few are worth a JKS too.
    .map((sample, index) => ({
      ...sample,
      formats: sample.format === 'pkcs12' && index % 8 ? ['pfx'] : ['pfx', 'jks'],
    }));

describeWith(
  ['java', 'openssl'],
  'after convert, and after import and export, Java and OpenSSL see the same',
  () => {
    it('in the files from the field', async () => {
      const files = readdirSync(namesFile('')).filter((file) => !file.endsWith('.pem'));
      const samples = files.map((file) => ({
        file,
        path: namesFile(file),
        password: 'secret',
        passwords: ['secret'],
        formats: ['pfx', 'jks'],
      }));
      expect(await expectSameAfterwards(samples)).toEqual({ java: 7, openssl: 5 });
    });

    it.skipIf(SAMPLES.corpus.length === 0)('in each keystore of the corpus', async () => {
      const { java, openssl } = await expectSameAfterwards(keystoresAmong(SAMPLES.corpus));
      expect(Math.min(java, openssl)).toBeGreaterThan(150);
    });
  },
);
