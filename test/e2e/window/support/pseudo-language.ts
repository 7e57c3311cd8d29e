// A language made from the English: every letter has an accent, so that a plain one was never translated, and each text
// is longer, as real translations are. “Save” becomes “[ŠŠááṽṽéé]”.
import { TYPE } from '@formatjs/icu-messageformat-parser';
import { compile } from '../../../../scripts/translations/catalogs.mjs';
import { extract } from '../../../../scripts/translations/extract.mjs';
import { ROOT } from '../../../support/electron';

const ACCENTED = 'áḃçḍéḟĝĥíĵķļḿñóṕǫŕšţúṽŵẋýž';
export const PSEUDO_LETTERS = ACCENTED + ACCENTED.toUpperCase();

/** The shorter a text, the more it may grow. */
const growthOf = (length: number) => Math.min(2, Math.max(1.35, 1 + 6 / length));

/** Repeats letters rather than adding words, since long words are what breaks a layout. */
function stretch(text: string, growth: number) {
  let owed = 0;
  return text.replace(/[a-z]/gi, (letter) => {
    const times = Math.floor((owed += growth));
    owed -= times;
    const accented = ACCENTED[letter.toLowerCase().charCodeAt(0) - 'a'.charCodeAt(0)];
    return (letter < 'a' ? accented.toUpperCase() : accented) + accented.repeat(times - 1);
  });
}

const literal = (value: string) => ({ type: TYPE.literal, value });

function stretchAll(elements: any[]): any[] {
  const length = elements.reduce(
    (sum, { type, value }) => sum + (type === TYPE.literal ? value.length : 4),
    0,
  );
  return elements.map((element) => {
    if (element.type === TYPE.literal) return literal(stretch(element.value, growthOf(length)));
    for (const option of Object.values<any>(element.options ?? {})) option.value = stretchAll(option.value);
    return element;
  });
}

export function pseudoLanguage() {
  const found = extract(ROOT);
  const english = (part) =>
    Object.fromEntries([...found[part].keys()].map((key) => [key, key.replace(/ ‹.*›$/, '')]));
  const catalog = JSON.parse(compile(english));
  const pairs: [string, string][] = [];
  for (const messages of Object.values<any>(catalog)) {
    for (const [key, message] of Object.entries<any>(messages)) {
      const elements = typeof message === 'string' ? [literal(message)] : message;
      messages[key] = [literal('['), ...stretchAll(elements), literal(']')];
      pairs.push([
        key,
        messages[key].map(({ type, value }) => (type === TYPE.literal ? value : '{value}')).join(''),
      ]);
    }
  }
  return { compiled: JSON.stringify(catalog), pairs };
}
