import { expect, it } from 'vitest';
import { horizonAt, standingOfPeriod } from '../../../common/expiry';

const NOW = Date.UTC(2030, 0, 31);
const inDays = (days) => new Date(NOW + days * 86_400_000).toISOString();

it.each([
  [47, 30, 'valid'],
  [47, 16, 'valid'],
  [47, 15, 'expiring'],
  [6, 2.1, 'valid'],
  [6, 1.9, 'expiring'],
  [6, 7, 'not-yet-valid'],
  [365, 30, 'expiring'],
  [365, 31, 'valid'],
])('a certificate for %d days with %d left is %s', (lifetime, left, standing) => {
  expect(standingOfPeriod(inDays(left - lifetime), inDays(left), horizonAt(NOW, 30))).toBe(standing);
});
