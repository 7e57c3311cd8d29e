import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { menuTemplate } from '../../../main/desktop/menus/template';
import { isHeading, loadPage, placeOf, sectionOf } from '../../../renderer/help/pages';
import { isWeak } from '../../../renderer/security/strength';
import { splitAltNames, splitNames } from '../../../common/lists';

it.each([
  ['123456', true],
  ['Password2026!', true],
  ['12345678000195', true],
  ['Zanzibrook@2026', true],
  ['lantern gravel oyster mint', false],
  ['k7Qm2xRw9Zt4Hc', false],
])('the password %s is weak: %s', async (password, weak) => {
  expect(await isWeak(password, ['Zanzibrook Ltda', '12.345.678/0001-95'])).toBe(weak);
});

describe('a list of names', () => {
  it.each([
    [
      'a.example,b.example, 192.0.2.1; c@example.com,',
      ['a.example', 'b.example', '192.0.2.1', 'c@example.com'],
    ],
    ['DNS:a.example, IP Address:2001:db8::1', ['DNS:a.example', 'IP Address:2001:db8::1']],
    ['ldap://x.example/cn=a,dc=b, b.example', ['ldap://x.example/cn=a,dc=b', 'b.example']],
    ['otherName:1.2.3;UTF8:Smith, John', ['otherName:1.2.3;UTF8:Smith, John']],
  ])('takes commas: %s', (line, names) => {
    expect(splitAltNames(line)).toEqual(names);
  });

  it('takes semicolons where a name has a comma', () => {
    expect(splitNames('Issuing CA, Root')).toEqual(['Issuing CA', 'Root']);
    expect(splitNames('Acme, Inc. CA; Root')).toEqual(['Acme, Inc. CA', 'Root']);
  });
});

describe('the guide', () => {
  it('lists each shortcut of the menus', async () => {
    const section = sectionOf(await loadPage('guide.md', 'en'), 'shortcuts');
    const listed = section.flatMap((token) => token.rows?.flatMap(([keys]) => keys.text.split(', ')) ?? []);
    const keys = menuTemplate({ isMac: false, devTools: false, run() {} })
      .flatMap(({ submenu }) => submenu)
      .flatMap(({ accelerator }) => accelerator?.replace('CmdOrCtrl', 'Ctrl') ?? []);
    expect(keys.filter((key) => !listed.includes(key))).toEqual([]);
  });

  it('is translated, and its links still find their headings', async () => {
    const [english, german] = await Promise.all(
      ['en', 'de'].map(async (language) => (await loadPage('guide.md', language)).filter(isHeading)),
    );
    expect(german.map(({ anchor }) => anchor)).toEqual(english.map(({ anchor }) => anchor));
    expect(german.map(({ text }) => text)).not.toEqual(english.map(({ text }) => text));
  });

  it('links only to headings that exist', async () => {
    const text = readFileSync(new URL('../../../docs/guide.md', import.meta.url), 'utf8');
    const places = [...text.matchAll(/\]\(([\w-]*(?:\.md)?#[^)]+|[\w-]+\.md)\)/g)].map(([, href]) =>
      placeOf(href, 'guide.md'),
    );
    expect(places.length).toBeGreaterThan(2);
    for (const { page, anchor } of places) {
      const anchors = (await loadPage(page, 'en')).filter(isHeading).map((heading) => heading.anchor);
      expect(['', ...anchors], page).toContain(anchor);
    }
  });
});
