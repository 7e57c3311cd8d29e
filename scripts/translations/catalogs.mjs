// The files in locales/LANGUAGE: what makes one right, and its form in the build.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  isLiteralElement,
  isPluralElement,
  isPoundElement,
  isSelectElement,
  parse,
} from '@formatjs/icu-messageformat-parser';

/** @typedef {Record<string, string>} Messages Translations by their English. */

export const PARTS = /** @type {const} */ (['window', 'engine']);

/** @param {string} message */
const parsed = (message) => parse(message, { ignoreTag: true });

/**
 * Each placeholder of an ICU message, and whether it chooses among forms. Null if the message does not parse.
 * @param {string} message
 */
export function argumentsOf(message) {
  /** @type {Map<string, boolean>} */
  const found = new Map();
  /** @param {ReturnType<typeof parsed>} elements */
  const walk = (elements) => {
    for (const element of elements) {
      if (isLiteralElement(element) || isPoundElement(element)) continue;
      const chooses = isPluralElement(element) || isSelectElement(element);
      found.set(element.value, chooses || found.get(element.value) === true);
      if (chooses) for (const { value } of Object.values(element.options)) walk(value);
    }
  };
  try {
    walk(parsed(message));
    return found;
  } catch {
    return null;
  }
}

/** @param {string} root */
export function languagesIn(root) {
  const entries = readdirSync(join(root, 'locales'), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

/** @type {(root: string, language: string, part: string) => string} */
export const pathOf = (root, language, part) => join(root, 'locales', language, `${part}.json`);

/** @type {(root: string, language: string, part: string) => Messages} */
export function readMessages(root, language, part) {
  const path = pathOf(root, language, part);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
}

/**
 * @param {string[]} wanted The English texts that the source has now.
 * @param {Messages} messages
 */
export function faultsOf(wanted, messages) {
  /** @param {string} english */
  const faultOf = (english) => {
    const translation = messages[english];
    if (!translation) return 'missing';
    const [before, after] = [argumentsOf(english), argumentsOf(translation)];
    if (!before || !after) return 'no ICU message';
    const kept = [...before].every(([name, chooses]) => after.has(name) && (!chooses || after.get(name)));
    return kept && before.size === after.size ? null : 'changed placeholders';
  };
  const current = new Set(wanted);
  return [
    ...wanted.flatMap((english) =>
      [faultOf(english)].flatMap((fault) => (fault ? `${fault}: ${english}` : [])),
    ),
    ...Object.keys(messages).flatMap((english) => (current.has(english) ? [] : `stale: ${english}`)),
  ];
}

/**
 * A translated guide starts by naming the English that it was made from, and has its headings and links.
 * @param {string} english
 * @param {string} translation
 */
export function guideFaultsOf(english, translation) {
  const digest = createHash('sha256').update(english).digest('hex').slice(0, 12);
  const stamp = `<!-- Model-translated from docs/guide.md at ${digest} -->`;
  /** @param {string} text */
  const shapeOf = (text) => [text.match(/^#+ /gm), text.match(/(?<!!\[[^\]]*)\]\([^)]*\)/g)?.sort()].join();
  return [
    ...(translation.startsWith(stamp) ? [] : [`stale: bring it up to date, and start it with ${stamp}`]),
    ...(shapeOf(english) === shapeOf(translation) ? [] : ['changed headings or links']),
  ];
}

/**
 * A catalog as `common/language/translate.ts` takes it. What has no translation is left out, and shows in English.
 * @param {(part: (typeof PARTS)[number]) => Messages} messagesOf
 */
export function compile(messagesOf) {
  /** @param {Messages} messages */
  const compiled = (messages) =>
    Object.entries(messages).flatMap(([english, text]) =>
      text ? [[english, text.includes('{') ? parsed(text) : text]] : [],
    );
  return JSON.stringify(
    Object.fromEntries(PARTS.map((part) => [part, Object.fromEntries(compiled(messagesOf(part)))])),
  );
}
