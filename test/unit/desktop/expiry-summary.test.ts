import { expect, it } from 'vitest';
import { DAY, expirySummary } from '../../../main/desktop/expiry/summary';

const NOW = Date.UTC(2030, 0, 1);
const row = (days, more = {}) => ({
  notAfter: new Date(NOW + days * DAY).toISOString(),
  notBefore: '2028-01-01T00:00:00.000Z',
  replacedBy: null,
  trashedAt: null,
  ...more,
});

it.each([
  [[row(0.5)], '1 certificate expires within 24 hours.'],
  [[row(1.5), row(31)], '1 certificate expires in 1 day.'],
  [[row(30), row(12.9)], '2 certificates expire soon, the first in 12 days.'],
  [[row(-1), row(-6), row(3)], '1 certificate expires in 3 days. 2 certificates expired in the last week.'],
  [[row(20, { notBefore: new Date(NOW - 27 * DAY).toISOString() })], null],
  [[row(31), row(-8), row(0, { notAfter: null })], null],
  [[row(3, { replacedBy: 'newer' }), row(3, { trashedAt: '2029-01-01T00:00:00Z' })], null],
])('sums up case %#', (rows, expected) => {
  expect(expirySummary(rows, 30, NOW)).toBe(expected);
});
