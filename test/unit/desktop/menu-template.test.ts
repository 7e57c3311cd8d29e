import { describe, expect, it, onTestFinished } from 'vitest';
import { LANGUAGES } from '../../../common/language/choice';
import { setLanguage } from '../../../common/language/translate';
import { menuTemplate } from '../../../main/desktop/menus/template';
import { ROOT } from '../../../scripts/setup/project.mjs';
import { compile, readMessages } from '../../../scripts/translations/catalogs.mjs';

const build = (isMac, devTools = false) => menuTemplate({ isMac, devTools, run() {} });
const items = (menus) => menus.flatMap((menu) => menu.submenu ?? []);
const holder = (menus, wanted) =>
  menus.find((menu) => menu.submenu?.some((item) => (item.id ?? item.role) === wanted)).label;
const repeated = (values) => values.filter((value, index) => value && values.indexOf(value) !== index);

describe.each([true, false])('with isMac %s', (isMac) => {
  it('puts Settings and Quit where the system has them', () => {
    const expected = isMac ? 'Keyfold' : '&File';
    expect([holder(build(isMac), 'settings'), holder(build(isMac), 'quit')]).toEqual([expected, expected]);
  });

  it('uses no command or shortcut twice', () => {
    expect(repeated(items(build(isMac)).flatMap((item) => [item.id, item.accelerator]))).toEqual([]);
  });

  it('offers the developer tools only when asked to', () => {
    const has = (devTools) => items(build(isMac, devTools)).some(({ role }) => role === 'toggleDevTools');
    expect([has(true), has(false)]).toEqual([true, false]);
  });
});

it.each(Object.keys(LANGUAGES))('uses no mnemonic twice in one menu: %s', (language) => {
  setLanguage(language, JSON.parse(compile((part) => readMessages(ROOT, language, part))));
  onTestFinished(() => setLanguage('en', null));
  const bar = build(false);
  for (const menu of [bar, ...bar.map(({ submenu }) => submenu)]) {
    expect(repeated(menu.map(({ label }) => label?.toLowerCase().match(/&(.)/)?.[1]))).toEqual([]);
  }
});
