import { describe, expect, it } from 'vitest';
import { expiresIn, horizonAt, monthsFrom, standingOf } from '../../../common/expiry';
import { search } from '../../../common/search';
import { sortRows } from '../../../renderer/list/sort';

const row = (fields) => ({
  name: '',
  subtitle: '',
  subject: null,
  issuer: null,
  serial: null,
  sha256: null,
  sha1: null,
  notBefore: '2020-01-01T00:00:00.000Z',
  notAfter: null,
  altNames: [],
  identifiers: [],
  numbers: [],
  fileNames: [],
  aliases: [],
  providers: [],
  tags: [],
  notes: '',
  replacedBy: null,
  ...fields,
});

describe('search', () => {
  const sha1 = 'd1086fb32c00aa11bb22cafe33dd44ee5591aa47';

  it.each([
    ['strasse', { name: 'Hauptstraße' }],
    ['lodz', { subtitle: 'Łódź' }],
    ['istanbul', { notes: 'İSTANBUL' }],
    ['οδος', { name: 'ΟΔΌΣ' }],
    ['Jose\u0301', { name: 'JOSÉ' }],
    ['smith, jones', { subject: 'O=Smith\\, Jones' }],
    ['bank vpn', { tags: ['VPN'], issuer: 'CN=Example Bank' }],
    ['D1:08:6F', { sha1 }],
    ['91:AA:47', { sha1 }],
    ['\u200ed1 08 6f b3', { sha1 }],
    ['5591aa47', { sha1 }],
    ['0x0A', { serial: '0a' }],
    ['00:8f:01', { serial: '8f01' }],
    ['123', { serial: '0123' }],
  ])('finds %j', (query, fields) => {
    const wanted = row(fields);
    expect(search([row({ name: 'other' }), wanted], query)).toEqual([wanted]);
  });

  it.each(['cafe', 'd', 'aa', ':', '0x'])('does not take %j for part of a fingerprint', (query) => {
    expect(search([row({ sha1, serial: '00' })], query)).toEqual([]);
  });
});

describe('sorting', () => {
  const order = (rows, column, descending = false) =>
    sortRows(rows, { column, descending }, 'en').map(({ name }) => name);

  it('orders names as a person would', () => {
    const rows = ['Zebra', 'Ärzte', 'host 10', 'host 9'].map((name) => row({ name }));
    expect(order(rows, 'name')).toEqual(['Ärzte', 'host 9', 'host 10', 'Zebra']);
  });

  it('keeps replaced entries and those without a date last in both directions', () => {
    const rows = [
      row({ name: 'replaced', notAfter: '2019', replacedBy: 'x' }),
      row({ name: 'key' }),
      row({ name: 'late', notAfter: '2031' }),
      row({ name: 'soon', notAfter: '2030' }),
    ];
    expect(order(rows, 'notAfter')).toEqual(['soon', 'late', 'key', 'replaced']);
    expect(order(rows, 'notAfter', true)).toEqual(['late', 'soon', 'key', 'replaced']);
  });
});

describe('expiry', () => {
  const now = new Date(2030, 0, 31, 12).getTime();
  const horizon = horizonAt(now, 30);
  const inDays = (days) => new Date(now + days * 86_400_000).toISOString();

  it.each([
    [{ notAfter: inDays(-0.01) }, 'expired'],
    [{ notAfter: inDays(30) }, 'expiring'],
    [{ notAfter: inDays(30.01) }, 'valid'],
    [{ notAfter: inDays(90), notBefore: inDays(1) }, 'not-yet-valid'],
    [{ notAfter: inDays(-5), replacedBy: 'x' }, 'replaced'],
    [{}, 'no-certificate'],
  ])('%j is %s', (fields, standing) => expect(standingOf(row(fields), horizon)).toBe(standing));

  it('puts an expiry in its local month, skipping none after a 31st', () => {
    const monthOf = (date) =>
      monthsFrom(now).findIndex((month) => expiresIn(row({ notAfter: date.toISOString() }), month, horizon));
    const dates = [
      new Date(2030, 0, 30),
      new Date(2030, 0, 31, 23, 59),
      new Date(2030, 1, 1),
      new Date(2030, 11, 31),
      new Date(2031, 0, 1),
    ];
    expect(dates.map(monthOf)).toEqual([-1, 0, 1, 11, -1]);
  });
});
