/** Each under its own name, for those who cannot read the current one. */
export const LANGUAGES = {
  en: 'English',
  es: 'Español',
  'pt-BR': 'Português (Brasil)',
  de: 'Deutsch',
};

export type Language = keyof typeof LANGUAGES;
export type LanguageChoice = Language | 'system';

const primaryOf = (tag: string): string => tag.toLowerCase().split(/[^a-z]/)[0] ?? '';

/** The first of the system's languages that Keyfold speaks. */
export function chooseLanguage(choice: LanguageChoice, systemLanguages: string[]): Language {
  if (choice !== 'system') return choice;
  const spoken = Object.keys(LANGUAGES) as Language[];
  const fitting = systemLanguages.flatMap((tag) => spoken.filter((own) => primaryOf(own) === primaryOf(tag)));
  return fitting[0] ?? 'en';
}

/** A POSIX system may report `de_DE@euro` or `C`, which `Intl` throws on. */
export function usableLocale(region: string): string | undefined {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(region.replace(/[.@].*/, '').replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** For dates and numbers: the system's own, unless that would put another language's month into a sentence. */
export function formatLocale(language: Language, systemRegion: string): string {
  const region = usableLocale(systemRegion);
  if (region === undefined) return language;
  if (primaryOf(region) === primaryOf(language)) return region;
  if (language !== 'en') return language;
  const parts = new Intl.DateTimeFormat(region, { dateStyle: 'long' })
    .formatToParts(0)
    .map(({ type }) => type);
  const { hour12 } = new Intl.DateTimeFormat(region, { hour: 'numeric' }).resolvedOptions();
  return `${parts.indexOf('day') < parts.indexOf('month') ? 'en-GB' : 'en-US'}-u-hc-${hour12 ? 'h12' : 'h23'}`;
}
