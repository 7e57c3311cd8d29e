// Lets a test that is written with the English names drive the app in another language.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { PARTS, readMessages } from '../../../../scripts/translations/catalogs.mjs';
import { ROOT } from '../../../support/electron';
import type { Keyfold } from '../../support/keyfold';

type Pairs = [english: string, translation: string][];

const spoken = new WeakMap<Page, Pairs>();

/** Starts the app on a system that speaks `language`. */
export async function startIn(keyfold: Keyfold, language: string) {
  const app = await keyfold.start({ env: { TEST_SYSTEM_LANGUAGE: language } });
  spoken.set(
    app.page,
    PARTS.flatMap((part) => Object.entries(readMessages(ROOT, language, part))),
  );
  return app;
}

/** Starts the app with a made-up catalog, which it reads in place of the German one. */
export async function startWithCatalog(
  keyfold: Keyfold,
  { compiled, pairs }: { compiled: string; pairs: Pairs },
) {
  const path = join(keyfold.folder, 'catalog.json');
  writeFileSync(path, compiled);
  const app = await keyfold.start({ env: { TEST_SYSTEM_LANGUAGE: 'de', TEST_CATALOG: path } });
  spoken.set(app.page, pairs);
  return app;
}

const patternOf = (text: string) =>
  text
    .replace(/[.*+?^$()|[\]\\]/g, '\\$&')
    .replace(/\{\w+\}/g, '.*')
    .replace(/\s/g, '\\s');

/**
 * What the page says for a whole English text, in any of that text's meanings. A `{placeholder}` matches anything.
 * A text that no catalog has, such as a user's name, stays as it is. `counted` allows a number after it.
 */
export function said(
  scope: Page | Locator,
  english: string | RegExp,
  { counted = false } = {},
): string | RegExp {
  if (typeof english !== 'string') return english;
  const pairs = spoken.get('page' in scope ? scope.page() : scope) ?? [];
  const texts = pairs.flatMap(([key, text]) =>
    key.replace(/ ‹.*›$/, '') === english ? text || english : [],
  );
  if (texts.length === 0 && !/\{\w+\}/.test(english)) return english;
  const pattern = (texts.length > 0 ? texts : [english]).map(patternOf).join('|');
  return new RegExp(`^\\s*(${pattern})${counted ? '[\\s\\d]' : '\\s'}*$`);
}
