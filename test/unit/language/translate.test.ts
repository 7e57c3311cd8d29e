import { afterEach, describe, expect, it } from 'vitest';
import { chooseLanguage, formatLocale } from '../../../common/language/choice';
import { setLanguage, t, translated } from '../../../common/language/translate';
import { compile, faultsOf } from '../../../scripts/translations/catalogs.mjs';
import { extractFrom } from '../../../scripts/translations/extract.mjs';

const speak = (locale, parts) => setLanguage(locale, JSON.parse(compile((part) => parts[part] ?? {})));
afterEach(() => setLanguage('en', null));

describe('the language', () => {
  it.each([
    [['es-MX'], 'es'],
    [['pt-PT', 'en'], 'pt-BR'],
    [['de_AT.UTF-8'], 'de'],
    [['fr-FR', 'de-CH', 'en'], 'de'],
    [['en-GB', 'es'], 'en'],
    [['fr-FR', 'C'], 'en'],
  ])('of a system with %j is %s', (system, language) => {
    expect([chooseLanguage('system', system), chooseLanguage('de', system)]).toEqual([language, 'de']);
  });

  it.each([
    ['en', 'fr-FR', '21 December 2026'],
    ['en', 'es-ES', '21 December 2026'],
    ['en', 'ja-JP', 'December 21, 2026'],
    ['en', 'fa-IR', '21 December 2026'],
    ['en', 'C', 'December 21, 2026'],
    ['es', 'en-US', '21 de diciembre de 2026'],
    ['de', 'de_DE@euro', '21. Dezember 2026'],
  ])('%s in the region %s writes %s', (language, region, date) => {
    const format = new Intl.DateTimeFormat(formatLocale(language, region), { dateStyle: 'long' });
    expect(format.format(new Date(2026, 11, 21))).toBe(date);
  });
});

describe('a text of the window', () => {
  const COUNT = '{count, plural, one {# file} other {# files}}';

  it('has its plurals and numbers in English and in a translation', () => {
    expect([1, 1200].map((count) => t(COUNT, { count }))).toEqual(['1 file', '1,200 files']);
    speak('de', { window: { [COUNT]: '{count, plural, one {# Datei} other {# Dateien}}' } });
    expect([1, 1200].map((count) => t(COUNT, { count }))).toEqual(['1 Datei', '1.200 Dateien']);
  });

  it('leaves the user’s text as it is, and tells meanings apart', () => {
    speak('de', {
      window: { 'Saved {name}.': '{name} gesichert.', Key: 'Schlüssel', 'Key ‹keyboard›': 'Taste' },
    });
    const name = "<b>{x}</b> '# \\u202e $&";
    expect(t('Saved {name}.', { name })).toBe(`${name} gesichert.`);
    expect([t('Key'), t('Key', { context: 'keyboard' }), t('constructor')]).toEqual([
      'Schlüssel',
      'Taste',
      'constructor',
    ]);
  });
});

it.each([
  ['It is empty.', 'Sie ist leer.'],
  ['“Signing” is not in “a.pfx”.', 'In „a.pfx“ fehlt „Signing“.'],
  [
    '“Acme S.A. Madrid” is not in “a.pfx”. It is empty.',
    'In „a.pfx“ fehlt „Acme S.A. Madrid“. Sie ist leer.',
  ],
  ['It lacks Signing, 1.2.3.', 'Ihr fehlt Signieren, 1.2.3.'],
  ['It lacks Signing. Who knows. It is empty.', 'Ihr fehlt Signieren. Who knows. Sie ist leer.'],
  ['It lacks a key for Signing.', 'Kein Schlüssel zum Signieren.'],
  ['Cannot read a.pfx: It is empty. It is empty.', 'a.pfx ist unlesbar: Sie ist leer. Sie ist leer.'],
  ['It lacks 2026-12-21.', 'Ihr fehlt 21.12.2026.'],
  ['a.pfx: It is empty.', 'a.pfx: Sie ist leer.'],
  ['Signing (1.2.3)', 'Signieren (1.2.3)'],
  ['It lacks “Signing, Signing”.', 'Ihr fehlt “Signing, Signing”.'],
  ['It lacks 600,000.', 'Ihr fehlt 600.000.'],
  ['Something else', 'Something else'],
])('a finished sentence is recognised: %s', (english, german) => {
  speak('de', {
    engine: {
      Signing: 'Signieren',
      'It is empty.': 'Sie ist leer.',
      'It lacks {uses}.': 'Ihr fehlt {uses}.',
      'It lacks a key for {use}.': 'Kein Schlüssel zum {use}.',
      '“{name}” is not in “{file}”.': 'In „{file}“ fehlt „{name}“.',
      'Cannot read {file}: {cause}': '{file} ist unlesbar: {cause}',
    },
  });
  expect(translated(english)).toBe(german);
});

describe('the check of translations', () => {
  it('finds the texts in the source', () => {
    const { window, engine, faults } = extractFrom([
      [
        'renderer/A.vue',
        `<template><p :title="t('Key', { context: 'a' })">{{ t('Hi {name}', { name }) }}</p></template>`,
      ],
      ['main/engine/a.ts', 'fail(`No key in ${file.name}.`); const id = "Not shown"; new Error("A fault.");'],
      [
        'main/engine/b.ts',
        '/** @shown */ const A = { "Own key": "Label" };\n// @english\nconst b = "For scripts.";',
      ],
    ]);
    expect([[...window.keys()].sort(), [...engine.keys()], faults]).toEqual([
      ['Hi {name}', 'Key ‹a›'],
      ['No key in {fileName}.', 'Label'],
      [],
    ]);
  });

  it('collects a sentence once for each phrase that fills it, and a cause on its own', () => {
    const { engine } = extractFrom([
      ['main/engine/a.ts', 'refuse("a picture", "it is flat"); refuse(`${n} files`, cause);'],
      [
        'main/engine/b.ts',
        'function refuse(/** @fills thing */ thing: string, /** @shown */ why: string) { return `Not ${thing}: ${why}. ${advice}`; }',
      ],
    ]);
    expect([...engine.keys()]).toEqual(['it is flat', 'Not a picture: {why}.', 'Not {n} files: {why}.']);
  });

  it.each([
    ['renderer/A.vue', '<template><p>Hello</p></template>', /needs t/],
    ['renderer/A.vue', '<template><Field label="name" /></template>', /needs t/],
    ['renderer/a.ts', 'show("It is done.")', /needs t/],
    ['renderer/a.ts', 't(`Hi ${name}`)', /plain literal/],
    ['renderer/a.ts', 't("Hi {name}", { nam })', /needs the values \[name\]/],
    ['main/desktop/a.ts', 'const TITLE = t("Hi")', /before the language is known/],
    ['main/engine/a.ts', 'fail(`It has ${n} key${n === 1 ? "" : "s"}.`)', /glued/],
  ])('refuses in %s: %s', (path, source, fault) => {
    expect(extractFrom([[path, source]]).faults).toEqual([expect.stringMatching(fault)]);
  });

  it('refuses a missing or stale translation and a changed placeholder', () => {
    const plural = '{n, plural, other {#}}';
    const messages = { Good: 'Gut', Empty: '', Old: 'Alt', '{a}': '{b}', '{c}': '{c', [plural]: '{n}' };
    expect(faultsOf(['Good', 'Empty', 'New', '{a}', '{c}', plural], messages)).toEqual([
      'missing: Empty',
      'missing: New',
      'changed placeholders: {a}',
      'no ICU message: {c}',
      `changed placeholders: ${plural}`,
      'stale: Old',
    ]);
  });
});
