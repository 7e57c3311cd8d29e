import { X509Certificate } from 'node:crypto';
import { describe, expect, it, vi } from 'vitest';
import { ChainFinder, buildChain } from '../../../main/engine/x509/chain';
import { checkSignature } from '../../../main/engine/x509/signature';
import { commonName, extension, int, octets, oid, seq, tagged, tlv, utf16be } from '../../generate/build.mjs';
import { issue, partyNamed } from '../../support/chains';
import { caseFile, kindFile, open, withBitFlipped } from './samples';

vi.mock('../../../main/engine/x509/signature', { spy: true });

const party = (name) => partyNamed(commonName(tlv(12, name)));

describe('certificates', () => {
  it('agree with node:crypto on their fields', async () => {
    const { certificates } = await open(caseFile('modern.p12'), 'secret');
    expect(certificates).toHaveLength(3);
    for (const parsed of certificates) {
      const reference = new X509Certificate(parsed.der);
      expect(parsed).toMatchObject({
        sha1: reference.fingerprint.replaceAll(':', '').toLowerCase(),
        serial: reference.serialNumber.toLowerCase(),
        subject: { text: reference.subject.split('\n').reverse().join(',') },
        notBefore: new Date(reference.validFrom).toISOString(),
        notAfter: new Date(reference.validTo).toISOString(),
        isAuthority: reference.ca,
      });
    }
  });

  it('escape what RFC 4514 reserves, and control characters', () => {
    const odd = party('#a,b+c\x1b[0m\n ');
    expect(issue(odd, odd).subject.text).toBe('CN=\\#a\\,b\\+c\\1B[0m\\0A\\ ');
  });

  it.each([
    [0x17, '491231235959Z', '2049-12-31T23:59:59.000Z'],
    [0x17, '500101000000Z', '1950-01-01T00:00:00.000Z'],
    [0x17, '2506011200-0130', '2025-06-01T13:30:00.000Z'],
    [0x18, '00010101000000Z', '0001-01-01T00:00:00.000Z'],
    [0x18, '20500101000000.5Z', '2050-01-01T00:00:00.000Z'],
  ])('read the time %i %s', (tag, text, iso) => {
    const self = party('time');
    expect(issue(self, self, undefined, { validity: [tlv(tag, text), tlv(tag, text)] }).notAfter).toBe(iso);
  });

  it('list alternative names and usages', () => {
    const self = party('names');
    const upn = tagged(0, oid('1.3.6.1.4.1.311.20.2.3'), tagged(0, tlv(12, 'ann@corp')));
    const extensions = [
      extension('2.5.29.17', seq(upn, tlv(0x81, 'ann@example.org'), tlv(0x87, [10, 0, 0, 1]))),
      extension('2.5.29.15', tlv(3, [7, 0xa0, 0x80])),
      extension('2.5.29.37', seq(oid('1.3.6.1.5.5.7.3.2'), oid('1.2.3'))),
    ];
    expect(issue(self, self, extensions)).toMatchObject({
      altNames: [
        { type: 'upn', value: 'ann@corp' },
        { type: 'email', value: 'ann@example.org' },
        { type: 'ip', value: '10.0.0.1' },
      ],
      keyUsages: ['digitalSignature', 'keyEncipherment', 'decipherOnly'],
      extendedKeyUsages: ['clientAuth', '1.2.3'],
    });
  });

  it('requests give their subject and names', async () => {
    const [request] = (await open(kindFile('request.pem'))).requests;
    expect([request.subject.text, ...request.altNames.map(({ value }) => value)]).toEqual([
      'CN=request',
      'example.org',
      '2001:db8::1',
    ]);
  });
});

describe('chains', () => {
  const [root, user] = ['Root', 'User'].map(party);

  it.each(['dsa', 'ed25519', 'ed448', 'rsa-pss', 'rsa-3-primes', 'brainpool'])(
    'verify a %s signature, and only a true one',
    async (type) => {
      const [, issuer, leaf] = (await open(kindFile(`signed-by-${type}.pem`))).certificates;
      expect(await checkSignature(leaf.der, issuer.publicKey)).toBe('verified');
      expect(await checkSignature(withBitFlipped(leaf.der, 18), issuer.publicKey)).toBe('failed');
    },
  );

  it('name the missing issuer, and pass over one that only has its name', async () => {
    const [leaf, namesake] = [issue(user, root), party('Root')];
    expect(await buildChain(leaf, [issue(namesake, namesake)])).toEqual({
      links: [{ certificate: leaf, signature: 'unchecked' }],
      missingIssuer: 'CN=Root',
    });
  });

  it('match a name across string types and case', async () => {
    const leaf = issue(user, { ...root, name: commonName(tlv(30, utf16be(' ROOT'))) });
    const { links, missingIssuer } = await buildChain(leaf, [issue(root, root)]);
    expect([links.map(({ signature }) => signature), missingIssuer]).toEqual([
      ['verified', 'verified'],
      null,
    ]);
  });

  it('follow a root’s change of key', async () => {
    const renewed = party('Root');
    const chain = [issue(user, renewed), issue(renewed, root), issue(root, root)];
    expect((await buildChain(chain[0], chain)).links.map((link) => link.certificate)).toEqual(chain);
  });

  it('cost two checks each among a crowd of one name, given key identifiers', async () => {
    const crowd = Array.from({ length: 300 }, (_, index) => {
      const [issuer, id] = [party('Root'), int(index)];
      return {
        root: issue(issuer, issuer, [extension('2.5.29.14', octets(id))]),
        leaf: issue(user, issuer, [extension('2.5.29.35', seq(tlv(0x80, id)))]),
      };
    });
    const finder = new ChainFinder(crowd.map((pair) => pair.root));
    vi.mocked(checkSignature).mockClear();
    for (const pair of crowd) expect((await finder.chainOf(pair.leaf)).links[1].certificate).toBe(pair.root);
    expect(checkSignature).toHaveBeenCalledTimes(2 * crowd.length);
  });

  it('end among authorities that all sign each other', async () => {
    const mesh = Array.from({ length: 14 }, (_, index) => party(`Mesh ${index}`));
    const candidates = mesh.flatMap((subject) =>
      mesh.filter((issuer) => issuer !== subject).map((issuer) => issue(subject, issuer)),
    );
    const { links, missingIssuer } = await buildChain(issue(user, mesh[0]), candidates);
    expect(missingIssuer).not.toBeNull();
    expect(new Set(links.map((link) => link.certificate.subject.text)).size).toBe(links.length);
  });
});
