import { expect, it } from 'vitest';
import { daysUntil } from '../../../common/days';
import { createFormats } from '../../../renderer/text/formats';
import { visible } from '../../../renderer/text/visible';
import { colonHex } from '../../../renderer/text/words';

it('spells out what could disguise a name, and leaves what scripts need', () => {
  expect(visible('bank.example\0.evil\n\u202eexe\u2066')).toBe(
    'bank.example‹U+0000›.evil‹U+000A›‹U+202E›exe‹U+2066›',
  );
  for (const name of ['می\u200cخواهم', 'क्\u200dष', 'בע״מ\u200f']) expect(visible(name)).toBe(name);
});

it('writes hex in pairs, a negative serial too', () => {
  expect(['0a', '3fa219', '-01ff'].map(colonHex)).toEqual(['0A', '3F:A2:19', '-01:FF']);
});

it('counts days by the calendar', () => {
  const now = new Date(2030, 2, 20, 23, 30).getTime();
  const days = [
    [20, 1],
    [21, 0],
    [19, 23],
    [40, 1],
    [17, 12],
  ].map(([day, hour]) => new Date(2030, 2, day, hour).toISOString());
  expect(days.map((day) => daysUntil(day, now))).toEqual([0, 1, -1, 20, -3]);
});

it('formats dates for the locale', () => {
  const time = new Date(2030, 11, 26, 12).toISOString();
  expect(createFormats('de-DE').longDate(time)).toBe('26. Dezember 2030');
  expect(createFormats('en-US').date(time)).toBe('Dec 26, 2030');
});
