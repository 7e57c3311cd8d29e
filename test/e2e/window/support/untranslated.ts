// Finds the words that the app shows in plain letters while it speaks the pseudo-language.
import type { Keyfold } from '../../support/keyfold';

/** Acronyms, ciphers, formats, and anything with a digit or with the punctuation of a host, a file or an address. */
const CODES = /\w+=|\S*(\d|\w[./@]\w)\S*|\b[A-Z]{2,}\b|\w+-cbc|\bpfx\b/g;
const TECHNICAL_NAMES = ['Keyfold', 'https://', 'e-CNPJ'];

const monthNames = (['long', 'short'] as const).flatMap((month) =>
  Array.from({ length: 12 }, (_, index) =>
    new Date(2000, index).toLocaleString('de', { month }).replace('.', ''),
  ),
);
/** The pseudo-language has German dates, and joins its lists in German. */
const GERMAN = new RegExp(`\\b(${[...monthNames, 'Sept', 'um', 'und'].join('|')})\\b`, 'g');

/** Runs in the page. What is typed into a field, and Help's pages, are not from the catalog. */
function textsOfPage(): string[] {
  const texts: string[] = [];
  for (const element of document.body.querySelectorAll('*')) {
    if (element.closest('[translate=no], .help :is(article, nav) *')) continue;
    for (const name of ['aria-label', 'aria-description', 'aria-valuetext', 'title', 'placeholder', 'alt'])
      texts.push(element.getAttribute(name) ?? '');
    texts.push(...[...element.childNodes].flatMap((node) => (node instanceof Text ? node.data : [])));
  }
  return texts;
}

/** Runs in the main process. */
function nativeTexts({ electron, tray, dialogs, notifications }): string[] {
  const labelsOf = (menu) =>
    (menu?.items ?? []).flatMap(({ label, submenu }) => [label, ...labelsOf(submenu)]);
  return [
    ...labelsOf(electron.Menu.getApplicationMenu()),
    ...labelsOf(tray?.menu),
    ...notifications.flatMap(({ title, body }) => [title, body]),
    ...dialogs.flatMap(({ title, message, detail, buttonLabel, buttons = [], filters = [] }) => [
      ...[title, message, buttonLabel, ...buttons, ...filters.map(({ name }) => name)],
      // One word alone is a password that was asked for.
      detail?.includes(' ') && detail,
    ]),
  ].filter(Boolean);
}

/** What the user or a certificate has called something. */
async function ownTexts(app: Keyfold): Promise<string[]> {
  return (await app.rows()).flatMap(({ name, issuerName, subject, issuer, tags, fileNames, aliases }) => [
    ...[name, issuerName, ...tags, ...fileNames, ...aliases],
    ...[subject, issuer].flatMap((distinguished) => distinguished?.split(/(?:^|, ?)[\w.]+=|:/) ?? []),
  ]);
}

/** `data` is what the test has put in besides the library's entries. */
export async function untranslatedTexts(app: Keyfold, data: string[]): Promise<string[]> {
  const [page, native, own] = await Promise.all([
    app.page.evaluate(textsOfPage),
    app.inMain(nativeTexts),
    ownTexts(app),
  ]);
  const known = [...new Set([...own, ...data, ...TECHNICAL_NAMES])]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  const restOf = (text: string) =>
    known
      .reduce((rest, name) => rest.replaceAll(name, ' XX'), text)
      .replace(CODES, '')
      .replace(GERMAN, '');
  return [...new Set([...page, ...native])].filter((text) => /[a-z]{2}/i.test(restOf(text)));
}
