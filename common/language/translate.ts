// The app's language. Each process has one at a time; the command line sets none and stays English.

import type { MessageFormatElement } from '@formatjs/icu-messageformat-parser';
import { IntlMessageFormat } from 'intl-messageformat';
import { type Filled, Sentences, setSentences } from './sentences';

export { translated } from './sentences';

/** A plain text, or an ICU message that the build has parsed. */
type Compiled = string | MessageFormatElement[];

/** Translations by their English. */
export interface Catalog {
  /** What `t` is called with. */
  window: Record<string, Compiled>;
  /** What the layers below the window say. */
  engine: Record<string, Compiled>;
}

/** `context` is no placeholder: it tells apart two meanings of one English text. */
type Values = Record<string, string | number>;

let locale = 'en';
let catalog: Catalog | null = null;
const formatters = new Map<Compiled, IntlMessageFormat>();

/** `formats` is the locale of dates, numbers and plurals. English has no catalog. */
export function setLanguage(formats: string, translations: Catalog | null): void {
  [locale, catalog] = [formats, translations];
  setSentences(catalog && new Sentences(Object.keys(catalog.engine), render, showValue));
  formatters.clear();
}

export const currentLocale = (): string => locale;

function format(message: Compiled, values: Values): string {
  let formatter = formatters.get(message);
  if (!formatter)
    formatters.set(message, (formatter = new IntlMessageFormat(message, locale, {}, { ignoreTag: true })));
  return formatter.format(values) as string;
}

function lookUp(messages: Catalog['window'] | undefined, key: string, values: Values): string | undefined {
  const message = messages && Object.hasOwn(messages, key) ? messages[key] : undefined;
  return typeof message === 'object' ? format(message, values) : message;
}

/** Translates a whole English text, written as an ICU message: `t('Moved “{name}” to the trash.', { name })`. */
export function t(english: string, values: Values = {}): string {
  const key = values.context === undefined ? english : `${english} ‹${values.context}›`;
  return lookUp(catalog?.window, key, values) ?? (english.includes('{') ? format(english, values) : english);
}

function render({ template, values }: Filled): string {
  return lookUp(catalog?.engine, template, values) ?? template;
}

/** English writes 600,000, which is six hundred elsewhere. */
function showValue(text: string): string | null {
  if (/^\d{1,3}(,\d{3})+$/.test(text)) return Number(text.replaceAll(',', '')).toLocaleString(locale);
  const day = new Date(/^\d{4}-\d\d-\d\d$/.test(text) ? text : NaN);
  return Number.isNaN(day.getTime())
    ? null
    : day.toLocaleDateString(locale, { dateStyle: 'medium', timeZone: 'UTC' });
}
