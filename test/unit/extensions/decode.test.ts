import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as der from '../../../main/engine/asn1/der';
import { Tag } from '../../../main/engine/asn1/tags';
import { toHex } from '../../../main/engine/bytes';
import { decodeExtensions } from '../../../main/engine/extensions/decode';
import { decodePem } from '../../../main/engine/pem/decode';
import { parseCertificate } from '../../../main/engine/x509/certificate';
import { fixture } from '../../support/paths';

const [block] = decodePem(readFileSync(fixture('extensions', 'everything.pem'), 'utf8'));
const certificate = parseCertificate(block.der);

const decodeOne = (oid, value) => decodeExtensions({ extensions: [{ oid, critical: false, value }] })[0];

describe('decodeExtensions', () => {
  const decoded = decodeExtensions(certificate);

  it('puts into words what everything.cnf asked of OpenSSL', () => {
    expect(Object.fromEntries(decoded.map(({ oid, name, lines }) => [name ?? oid, lines]))).toEqual({
      'Basic constraints': ['Certificate authority', 'Authorities allowed below it: 1'],
      'Key usage': ['Digital signature', 'Certificate signing', 'Decipher only'],
      'Extended key usage': [
        'Client authentication',
        'Smart card logon',
        'Kerberos client authentication',
        '1.2.3.4',
      ],
      'Subject key identifier': ['01:02:AB'],
      'Authority key identifier': ['01:02:AB'],
      'Subject alternative names': [
        'DNS: a.example',
        'IP address: 2001:db8::1',
        'E-mail: me@example.com',
        'Directory name: GN=Ana',
        'User principal name: me@corp',
      ],
      'Issuer alternative names': ['URI: https://ca.example/'],
      'CRL distribution points': [
        'http://ca.example/all.crl',
        'http://ca.example/some.crl',
        'Only for: key compromise, superseded',
        'Signed by: GN=Ana',
      ],
      'Authority information access': [
        'OCSP: http://ocsp.example',
        'Issuer’s certificate: http://ca.example/ca.cer',
      ],
      'Certificate policies': [
        'Domain validated (2.23.140.1.2.1)',
        '1.2.3.5',
        'Practice statement: https://ca.example/cps',
        'Notice: Example, number 1, 2',
        'Notice: For tests only',
      ],
      'Policy mappings': ['1.2.3.5 counts as 1.2.3.6'],
      'Policy constraints': [
        'A policy is required after this many more certificates: 2',
        'Policy mapping ends after this many more certificates: 0',
      ],
      'Inhibit any policy': ['“Any policy” ends after this many more certificates: 3'],
      'Name constraints': [
        'Permitted DNS: .example',
        'Permitted IP address: 192.0.2.0/24',
        'Excluded IP address: ::/0',
      ],
      'TLS features': ['OCSP stapling is required'],
      'OCSP no check': ['This responder’s own revocation need not be checked'],
      'Netscape certificate type': ['SSL client', 'S/MIME'],
      'Netscape comment': ['A comment'],
      'Qualified certificate statements': [
        'Qualified certificate',
        'Transaction limit: 30000 EUR',
        'Records are kept for 15 years after it expires',
        'The key is on a qualified signature device',
        'Disclosure statement (en): https://ca.example/pds',
        'For electronic signatures',
        'The subject is a natural person',
        '1.2.3.7',
      ],
      'Subject directory attributes': ['Date of birth: 1980-02-29'],
      'Private key usage period': ['Until 2040-01-01T00:00:00.000Z'],
      'Certificate template name': ['User'],
      'Authority version': ['V2.1'],
      'Certificate template': ['1.3.6.1.4.1.311.21.8.1.2', 'Version 100.4'],
      'Application policies': ['Client authentication'],
      'Active Directory security identifier': ['S-1-5-21-1-2-3-500'],
      'S/MIME capabilities': ['AES-256-CBC'],
      'Certificate Transparency timestamps': [
        'Logged at 2020-01-01T00:00:00.000Z by log AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8=',
      ],
      '1.2.3.4.5': null,
    });
  });

  it('gives the rest as OID and hex, and says which are critical', () => {
    expect(decoded.at(-1)).toEqual({
      oid: '1.2.3.4.5',
      name: null,
      critical: false,
      lines: null,
      hex: '0500',
    });
    expect(decoded.filter(({ critical }) => critical).map(({ oid }) => oid)).toEqual([
      '2.5.29.19',
      '2.5.29.15',
    ]);
  });

  it('shows a cut or padded extension as hex under its name', () => {
    for (const [index, { oid, value }] of certificate.extensions.entries()) {
      for (const broken of [value.subarray(0, -1), Buffer.concat([value, Uint8Array.of(0)])]) {
        expect(decodeOne(oid, broken)).toMatchObject({
          name: decoded[index].name,
          lines: null,
          hex: toHex(broken),
        });
      }
    }
  });

  it('lets no text start a line or drive a terminal', () => {
    const comment = der.value(Tag.ia5String, Buffer.from('a\nb\x1b[2J'));
    expect(decodeOne('2.16.840.1.113730.1.13', comment).lines).toEqual(['a�b�[2J']);
  });

  it('never throws, whichever byte is changed', () => {
    const changes = [fc.constantFrom(...certificate.extensions), fc.nat(), fc.integer({ min: 0, max: 255 })];
    fc.assert(
      fc.property(...changes, ({ oid, value }, position, byte) => {
        const changed = Buffer.from(value);
        changed[position % changed.length] = byte;
        const { lines, hex } = decodeOne(oid, changed);
        expect(hex).toBe(toHex(changed));
        expect(lines?.join() ?? '').not.toMatch(/undefined|NaN|\[object/);
      }),
      { seed: 5, numRuns: 3000 },
    );
  });
});
