const DATE_STYLES = {
  date: { day: 'numeric', month: 'short', year: 'numeric' },
  longDate: { dateStyle: 'long' },
  moment: { dateStyle: 'medium', timeStyle: 'long' },
  dateAndTime: { dateStyle: 'medium', timeStyle: 'short' },
  time: { timeStyle: 'short' },
  // The chart's bars are Gregorian months, whichever calendar the locale prefers.
  month: { month: 'short', calendar: 'gregory' },
  monthAndYear: { month: 'long', year: 'numeric', calendar: 'gregory' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export type Formats = Record<keyof typeof DATE_STYLES, (time: string) => string>;

/** An Intl formatter is slow to build, so each is built once, on first use. */
export function createFormats(locale: string): Formats {
  const formats = Object.entries(DATE_STYLES).map(([name, style]) => {
    let formatter: Intl.DateTimeFormat | undefined;
    const format = (time: string): string => {
      const date = new Date(time);
      if (Number.isNaN(date.getTime())) return time;
      return (formatter ??= new Intl.DateTimeFormat(locale, style)).format(date);
    };
    return [name, format];
  });
  return Object.fromEntries(formats) as Formats;
}
