import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as der from '../../../main/engine/asn1/der';
import { Tag } from '../../../main/engine/asn1/tags';
import { toHex } from '../../../main/engine/bytes';
import { encodeAltName } from '../../../main/engine/create/alt-names';
import { buildCertificate } from '../../../main/engine/create/build';
import { extendedKeyUsage, subjectAltName } from '../../../main/engine/create/extensions';
import { checkForm } from '../../../main/engine/create/form';
import { generateKey } from '../../../main/engine/create/key';
import { encodeName } from '../../../main/engine/create/name';
import { formFromCertificate } from '../../../main/engine/create/renewal';
import { createRequest } from '../../../main/engine/create/request';
import { parseCertificate } from '../../../main/engine/x509/certificate';
import { decodePem } from '../../../main/engine/pem/decode';
import { fixture } from '../../support/paths';

const key = await generateKey('p-384');

const pair = (oid, tag, text) => der.sequence(der.oid(oid), der.value(tag, Buffer.from(text, 'latin1')));

/** With what a form would refuse or rewrite: a three-letter country, old string types, a bit string. */
const SUBJECT = der.sequence(
  der.set(pair('2.5.4.3', Tag.teletexString, 'José Pérez'), pair('2.5.4.5', Tag.printableString, 'IDCES-1')),
  der.set(pair('2.5.4.11', Tag.printableString, 'First ')),
  der.set(pair('2.5.4.11', Tag.printableString, 'Second')),
  der.set(pair('2.5.4.45', Tag.bitString, '\0id')),
  der.set(pair('1.2.3.4', Tag.ia5String, 'private')),
  der.set(pair('2.5.4.6', Tag.printableString, 'esp')),
);

const NAMES = [
  ...[
    'a.example',
    'me@example.com',
    '2001:db8::1',
    'UPN:me@corp',
    'RID:1.2.3',
    'otherName:1.2.5;UTF8:x=y',
  ].map(encodeAltName),
  der.explicit(4, encodeName([[{ type: 'GN', value: 'José' }]])),
  der.explicit(0, der.oid('2.16.76.1.3.1'), der.explicit(0, der.octetString(Buffer.from('0101')))),
  der.value(0x82, Buffer.from('not a host')),
];

const certify = (subject, names) =>
  buildCertificate({
    subject,
    key,
    extensions: [subjectAltName(names), extendedKeyUsage(['emailProtection', 'clientAuth'])],
    notBefore: new Date('2020-01-01'),
    days: 730,
  });

const old = await certify(SUBJECT, NAMES);
const renew = (changes = {}) => createRequest({ ...formFromCertificate(old), ...changes }, key);

describe('a renewal', () => {
  it('fills in the form', () => {
    const form = formFromCertificate(old);
    expect(form).toMatchObject({
      commonName: 'José Pérez',
      purposes: ['client', 'email'],
      keyKind: 'p-384',
      days: 730,
    });
    expect(form.altNames.slice(0, 4)).toEqual(['a.example', 'me@example.com', '2001:db8::1', 'UPN:me@corp']);
    expect(checkForm(form, 'request')).toEqual({});
  });

  it('keeps the subject and the alternative names byte for byte', async () => {
    const request = await renew();
    expect(toHex(request.subject.der)).toBe(toHex(SUBJECT));
    expect(toHex(request.der)).toContain(toHex(der.sequenceOf(NAMES)));
  });

  it('changes only what was edited, in place', async () => {
    const { subject } = await renew({ organizationalUnit: 'Third', country: '', locality: 'Cádiz' });
    expect(subject.text).toBe(
      `L=Cádiz,${old.subject.text.replace('C=esp,', '').replace('First\\ ', 'Third')}`,
    );
  });

  it('adds a server’s host, but takes no bare word for one', async () => {
    const server = { purposes: ['server'], altNames: [] };
    expect((await renew({ ...server, commonName: '12345678Z' })).altNames).toEqual([]);
    expect((await renew({ ...server, commonName: 'b.example' })).altNames).toEqual([
      { type: 'dns', value: 'b.example' },
    ]);
  });

  it('checks what was edited', () => {
    expect(Object.keys(checkForm({ ...formFromCertificate(old), country: 'USA' }, 'request'))).toEqual([
      'country',
    ]);
  });

  it('of a certificate without a subject asks for critical alternative names', async () => {
    const request = await createRequest(formFromCertificate(await certify(der.sequence(), NAMES)), key);
    expect(request.subject.text).toBe('');
    expect(toHex(request.der)).toContain(toHex(Buffer.concat([der.oid('2.5.29.17'), der.boolean(true)])));
  });

  it('keeps every name of a certificate made by OpenSSL', async () => {
    const [block] = decodePem(readFileSync(fixture('extensions', 'everything.pem'), 'utf8'));
    const certificate = parseCertificate(block.der);
    const request = await createRequest(formFromCertificate(certificate), key);
    expect(toHex(request.subject.der)).toBe(toHex(certificate.subject.der));
    expect(request.altNames).toEqual(certificate.altNames);
  });
});
