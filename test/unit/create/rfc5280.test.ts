import { describe, expect, it } from 'vitest';
import * as der from '../../../main/engine/asn1/der';
import { encodeAltName } from '../../../main/engine/create/alt-names';
import { buildCertificate, buildRequest } from '../../../main/engine/create/build';
import { createSelfSigned } from '../../../main/engine/create/certificate';
import { departuresOf } from '../../../main/engine/create/departures';
import { basicConstraints, keyUsage, subjectAltName } from '../../../main/engine/create/extensions';
import { checkForm } from '../../../main/engine/create/form';
import { generateKey } from '../../../main/engine/create/key';
import { formFromCertificate } from '../../../main/engine/create/renewal';
import { createRequest } from '../../../main/engine/create/request';
import { defectsOf } from '../../../main/engine/extensions/defects';
import { readAuthorityKeyId } from '../../../main/engine/x509/extensions';
import { name } from '../../support/chains';
import { formWith } from '../../support/forms';

const key = await generateKey('p-256');
const EMPTY = der.sequence();
const certify = (plan) =>
  buildCertificate({ subject: name('CN=a'), key, extensions: [], notBefore: new Date(), days: 1, ...plan });
const namesOf = async (form) => (await createRequest(form, key)).altNames.map(({ value }) => value);

describe('an address in the subject', () => {
  it('is an alternative name too, whatever the purpose', async () => {
    const otherAttributes = [{ type: 'emailAddress', value: 'b@example.com' }];
    expect(await namesOf(formWith({ email: 'a@example.com', otherAttributes }))).toEqual([
      'a@example.com',
      'b@example.com',
    ]);
  });

  it('joins a renewal’s names only once it is edited', async () => {
    const form = formFromCertificate(await certify({ subject: name('CN=a/E=a@example.com') }));
    expect(await namesOf(form)).toEqual([]);
    expect(await namesOf({ ...form, email: 'b@example.com' })).toEqual(['b@example.com']);
  });
});

describe('a form', () => {
  it.each([
    ['OU', 64],
    ['2.5.4.3', 64],
    ['title', 64],
    ['serialNumber', 64],
    ['pseudonym', 128],
  ])('holds a further %s to %i characters', (type, most) => {
    const check = (length) =>
      checkForm(formWith({ otherAttributes: [{ type, value: 'x'.repeat(length) }] }), 'request');
    expect([check(most), check(most + 1)]).toEqual([
      {},
      { otherAttributes: expect.stringMatching(/at most/) },
    ]);
  });

  it.each(['emailAddress', 'x500UniqueIdentifier', 'postalAddress'])('takes no plain word as %s', (type) => {
    expect(checkForm(formWith({ otherAttributes: [{ type, value: 'word' }] }), 'request')).toHaveProperty(
      'otherAttributes',
    );
  });

  it.each([
    'URI:tel:',
    'file:///etc',
    'https://example.com/a|b',
    'https://example.com/%zz',
    'https://example.com/#a#b',
    'https://example.com\\a',
    'DER:8200',
    `*.${'abc.'.repeat(62)}test`,
  ])('refuses the name %s', (typed) => {
    expect(checkForm(formWith({ altNames: [typed] }), 'request')).toHaveProperty('altNames');
  });

  it.each([
    ['https://example.com/e\u0301', 'https://example.com/%C3%A9'],
    ['https://me@[::1]:8443/a?b=c#d', 'https://me@[::1]:8443/a?b=c#d'],
  ])('writes the URI %s', async (typed, written) => {
    expect(await namesOf(formWith({ altNames: [typed] }))).toEqual([written]);
  });

  it('renews an odd URI as it was, but neither an empty name nor no name at all', async () => {
    const names = [der.value(0x86, Buffer.from('urn:{a}')), der.value(0x82, Buffer.of())];
    const form = formFromCertificate(await certify({ subject: EMPTY, extensions: [subjectAltName(names)] }));
    expect(await namesOf(form)).toEqual(['urn:{a}']);
    expect(checkForm({ ...form, altNames: [] }, 'request')).toHaveProperty('commonName');
  });

  it('makes a certificate that has no defect', async () => {
    const made = await createSelfSigned(formWith({ email: 'a@example.com', days: 36_500 }), key, new Date());
    expect([...defectsOf(made), ...departuresOf(made)]).toEqual([]);
  });
});

describe('what OpenSSL’s flags ask for', () => {
  const names = subjectAltName([encodeAltName('a.example')]);

  it('has equal key identifiers', async () => {
    const own = { oid: '2.5.29.14', critical: false, value: der.octetString(Buffer.of(1, 2)) };
    expect(readAuthorityKeyId((await certify({ extensions: [own] })).extensions)).toBe('0102');
  });

  it.each([
    [/serial number/, { serial: 0n }],
    [/serial number/, { serial: 2n ** 159n }],
    [/to have a subject/, { subject: EMPTY, extensions: [{ ...names, critical: true }] }],
    [/keyCertSign/, { extensions: [basicConstraints(false), keyUsage(['keyCertSign'])] }],
  ])('is told of a departure: %s', async (departure, plan) => {
    expect(departuresOf(await certify(plan))).toEqual([expect.stringMatching(departure)]);
  });

  it('may be a request without a subject, if its names are critical', async () => {
    const ask = async (critical) =>
      departuresOf(await buildRequest({ subject: EMPTY, key, extensions: [{ ...names, critical }] }));
    expect([await ask(true), await ask(false)]).toEqual([
      [],
      [expect.stringMatching(/critical subjectAltName/)],
    ]);
  });
});
