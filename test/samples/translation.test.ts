// What the layers below the window say about real files must all be recognised, or it would show in English.

import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Sentences } from '../../common/language/sentences';
import { setLanguage, translated } from '../../common/language/translate';
import { describeChain } from '../../main/actions/entries/chain-view';
import { entryDetails } from '../../main/actions/entries/details';
import { renderInventory } from '../../main/actions/entries/inventory';
import { reportOf } from '../../main/actions/entries/report';
import { exportOptions } from '../../main/actions/export/advice';
import { attempt } from '../../main/engine/errors';
import { othersLeftBehind } from '../../main/engine/export/losses';
import { refusalsOf } from '../../main/engine/export/refusals';
import { openKeystore } from '../../main/engine/open';
import { ioError } from '../../main/files/io-error';
import { compile } from '../../scripts/translations/catalogs.mjs';
import { extract } from '../../scripts/translations/extract.mjs';
import { SAMPLES } from '../support/manifests';
import { ROOT, fixture, scratchFolder } from '../support/paths';
import { memoryKeychain, testLibrary } from '../support/workspace';

const found = extract(ROOT);
const TEMPLATES = [...found.engine.keys()];
const WORD = /(?<![\w.#/+-])[A-Z]?[a-z]{2,}(?![\w/+=-]|\.\w)/g;
/** Names of algorithms and products. */
const TECHNICAL = ['scrypt', 'Firefox', 'Java'];

/** A language without words: what remains of them was not recognised. The user's text, in quotes, is dropped. */
const wordless = (template) => `‹${(template.match(/(?<!“)\{\w+\}|\{label\}/g) ?? []).join(' ')}›`;

beforeAll(() => {
  const catalog = compile((part) =>
    Object.fromEntries([...found[part].keys()].map((key) => [key, wordless(key)])),
  );
  // Japan's dates have no words either.
  setLanguage('ja', JSON.parse(catalog));
});
afterAll(() => setLanguage('en', null));

/** Those with a word left over, other than the words of `own`, which came from the file. */
function inEnglish(texts, own = '') {
  const isOurs = (word) => !own.includes(word) && !TECHNICAL.includes(word);
  return texts.filter((text) => text && translated(text).replace(/“.*?”/g, '').match(WORD)?.some(isOurs));
}

const ofFile = ({ warnings, protection, refusals }) =>
  inEnglish([...warnings, ...protection.map(({ label }) => label), ...refusals.flatMap(Object.values)]);

function ofCertificate({ extensions, purposes, keyUsages, signatureAlgorithm }) {
  const textOf = (hex) => Buffer.from(hex, 'hex').toString().replaceAll('\0', '');
  return [
    ...inEnglish([...purposes, ...keyUsages, signatureAlgorithm]),
    ...extensions.flatMap(({ name, lines, hex }) => inEnglish([name, ...(lines ?? [])], textOf(hex))),
  ];
}

/** Many samples share their certificates. */
const seen = new Set();
const isNew = ({ sha256 }) => seen.size < seen.add(sha256).size;

async function ofSample({ path, passwords }) {
  const opened = await attempt(() => openKeystore(readFileSync(path), { passwords }));
  if (!opened.ok) return inEnglish([opened.error.message, opened.error.part]);
  const keystore = opened.value;
  return [
    ...ofFile({ ...keystore, refusals: refusalsOf(keystore) }),
    ...inEnglish(othersLeftBehind(keystore.others)),
    ...keystore.certificates
      .slice(0, 5)
      .filter(isNew)
      .flatMap((certificate) => {
        const chain = {
          links: [{ certificate, signature: 'verified' }],
          missingIssuer: certificate.issuer.text,
        };
        const { view, warnings } = describeChain(chain, 0);
        return [
          ...view.certificates.flatMap(ofCertificate),
          ...inEnglish(warnings.map(({ message }) => message)),
        ];
      }),
  ];
}

it('notices a text that is not recognised, also as the cause of a known one', () => {
  const unknown = ['Nobody wrote this.', 'The file is damaged: who knows. Ask the sender for a new copy.'];
  expect(inEnglish(unknown)).toEqual(unknown);
});

it('recognises what is said about each sample', async () => {
  const samples = [
    ...Object.values(SAMPLES).flat(),
    { path: fixture('extensions/everything.pem'), passwords: [] },
    { path: fixture('cases/two-passwords.p12'), passwords: ['secret'] },
  ];
  const left = [];
  for (const sample of samples) left.push(...(await ofSample(sample)));
  expect([...new Set(left)]).toEqual([]);
});

it('recognises what format 1 stored, and writes its report and calendar in the language', async () => {
  const { keychain } = JSON.parse(readFileSync(fixture('library-v1/expected.json'), 'utf8'));
  const folder = join(scratchFolder(), 'library');
  cpSync(fixture('library-v1/in-keychain'), folder, { recursive: true });
  const items = new Map(Object.entries(keychain));
  const { workspace, rows } = testLibrary(folder, Object.assign(memoryKeychain(), { items }));

  const details = await Promise.all(rows().map(({ id }) => entryDetails(workspace, id)));
  const sources = details.flatMap((each) => each.sources);
  expect(sources.flatMap(({ refusals }) => refusals)).not.toEqual([]);
  expect(sources.flatMap(ofFile)).toEqual([]);
  expect(inEnglish(['The file is a signed message. Only its certificates were read.'])).toEqual([]);

  const { header, lines } = reportOf(rows(), 30);
  expect(new Set([...header, ...lines.map((line) => line[4])])).toEqual(new Set(['‹›']));
  expect(await renderInventory(workspace, rows(), 'ics')).toMatch(/^SUMMARY:‹/m);
  expect(await renderInventory(workspace, rows(), 'csv')).toMatch(/^id,name,subject/);
});

it('recognises the choices of an export, and the faults of a disk', async () => {
  const { targets, formats } = await exportOptions();
  const faults = ['ENOSPC', 'EACCES', 'EBUSY', 'EIO', 'EXDEV'].map(
    (code) => ioError('write', 'Acme S.A. Madrid.pfx', Object.assign(new Error(), { code })).message,
  );
  const texts = [
    ...targets.flatMap(({ name, description }) => [name, description]),
    ...formats.map(({ label }) => label),
  ];
  expect(inEnglish([...texts, ...faults, ...faults.map((fault) => `1.pfx: ${fault}`)])).toEqual([]);
});

it('recognises each template as itself', () => {
  const sentences = new Sentences(TEMPLATES, JSON.stringify, String);
  const shapeOf = (template) => template.replace(/\{\w+\}/g, '{}');
  const mistaken = TEMPLATES.filter((template) => {
    const values = [];
    const text = template.replace(/(“?)\{(\w+)\}/g, (_, quote, name) => {
      values.push(quote && name !== 'label' ? 'Acme S.A. Madrid' : `X${values.length}`);
      return quote + values.at(-1);
    });
    const retold = sentences.retell(text);
    if (retold.includes('} {"template"') || !retold.startsWith('{"template"')) return true;
    const filled = JSON.parse(retold);
    return (
      shapeOf(filled.template) !== shapeOf(template) ||
      String(Object.values(filled.values)) !== String(values)
    );
  });
  expect(mistaken).toEqual([]);
});
