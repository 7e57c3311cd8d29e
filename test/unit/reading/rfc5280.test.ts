import { describe, expect, it } from 'vitest';
import { describeChain } from '../../../main/actions/entries/chain-view';
import { entryDetails } from '../../../main/actions/entries/details';
import { Asn1, unlessMalformed } from '../../../main/engine/asn1/reader';
import { decodeExtensions } from '../../../main/engine/extensions/decode';
import { encodePem } from '../../../main/engine/pem/encode';
import { parseCertificate } from '../../../main/engine/x509/certificate';
import { buildChain } from '../../../main/engine/x509/chain';
import { comparableName, parseName } from '../../../main/engine/x509/name';
import { commonName, extension, fieldsOf, int, seq, tagged, tlv } from '../../generate/build.mjs';
import { CHAINS, KEY_CHANGE, NOW, authority, issue, keyUsage, name, party } from '../../support/chains';
import { testLibrary } from '../../support/workspace';

const [root, user] = ['O=Firm/CN=Straße', 'CN=User'].map(party);
const pem = ({ der }) => encodePem('CERTIFICATE', der);
const described = async (certificates) => describeChain(await buildChain(certificates[0], certificates), NOW);

function withVersion({ der }, version, skipped) {
  const [tbs, ...rest] = fieldsOf(Buffer.from(der));
  return parseCertificate(seq(seq(tagged(0, int(version - 1)), ...fieldsOf(tbs).slice(skipped)), ...rest));
}

describe('a chain’s warnings', () => {
  it.each(CHAINS)('judge %s', async (_, certificates, warning = undefined) => {
    const { view, warnings } = await described(certificates);
    expect(warnings.map(({ message }) => message)).toEqual(warning ? [expect.stringMatching(warning)] : []);
    expect(view.certificates).toHaveLength(certificates.length);
    expect(view.unfitIssuers).toHaveLength(warnings.filter(({ code }) => code === 'unfit-issuer').length);
  });

  it.each(CHAINS.filter(([what]) => what.includes('signature')))(
    'never verify %s',
    async (_, certificates) => {
      expect((await described(certificates)).view.certificates[0].signature).toBe('unchecked');
    },
  );

  it('give a missing issuer its short name', async () => {
    const { view, warnings } = await described([issue(user, root)]);
    expect(warnings).toEqual([
      { code: 'missing-issuer', message: expect.stringContaining('“Straße” is missing') },
    ]);
    expect(view.missingIssuer).toBe('CN=Straße,O=Firm');
  });

  it('tell of name constraints past the limits', async () => {
    const huge = extension('2.5.29.30', seq(tagged(0, seq(tagged(4, name(`CN=${'x'.repeat(70_000)}`))))));
    const { warnings } = await described([issue(user, root), issue(root, root, [authority(), huge])]);
    expect(warnings).toContainEqual({ code: 'unfit-issuer', message: expect.stringContaining('too large') });
  });

  it('are given whichever byte of an issuer is changed', () => {
    const [leaf, issuer] = CHAINS.at(-1)[1];
    for (const position of issuer.der.keys()) {
      const bytes = Buffer.from(issuer.der);
      bytes[position] ^= 0x21;
      const changed = unlessMalformed(() => parseCertificate(bytes));
      const links = [leaf, changed ?? issuer].map((certificate) => ({ certificate, signature: 'unchecked' }));
      expect(() => describeChain({ links, missingIssuer: null }, NOW)).not.toThrow();
    }
  });

  it('tell of extensions before version 3', async () => {
    const { warnings } = await described([withVersion(issue(user, root, [authority()]), 2, 1)]);
    expect(warnings[0]).toEqual({
      code: 'nonconforming',
      message: expect.stringContaining('not of version 3'),
    });
  });
});

describe('a chain', () => {
  it('prefers an authority to a later certificate for the same key', async () => {
    const later = { validity: [tlv(0x17, '250101000000Z'), tlv(0x17, '450101000000Z')] };
    const twins = [issue(root, root, [keyUsage(7, 0x80)], later), issue(root, root, [authority()])];
    expect((await buildChain(issue(user, root), twins)).links[1].certificate).toBe(twins[1]);
  });

  it('does not end at a change of key whose signature cannot be checked', async () => {
    const [tbs, , signature] = fieldsOf(Buffer.from(KEY_CHANGE[1].der));
    const link = parseCertificate(seq(tbs, seq(tlv(6, [0x2a, 3])), signature));
    expect((await buildChain(link, [])).missingIssuer).toBe('CN=Root');
  });

  const respelled = { ...root, name: name('O= firm/CN=STRASSE') };
  const RESPELLED = [issue(user, respelled), issue(root, root, [authority()])];

  it.each([
    ['a change of key', KEY_CHANGE],
    ['another spelling of the issuer', RESPELLED],
  ])('follows %s across the library’s files', async (_, certificates) => {
    const library = testLibrary();
    for (const certificate of certificates) await library.importText(pem(certificate));
    const { chain } = await entryDetails(library.workspace, certificates[0].sha256.slice(0, 24));
    expect(chain.certificates.map(({ sha256 }) => sha256)).toEqual(certificates.map(({ sha256 }) => sha256));
  });

  it('in one file is one entry, however it spells the issuer', async () => {
    const library = testLibrary();
    await library.importText(RESPELLED.map(pem).join(''));
    expect(library.rows()).toHaveLength(1);
  });
});

describe('names', () => {
  const keyOf = (value) =>
    comparableName(parseName(Asn1.parse(typeof value === 'string' ? name(value) : value)));

  it.each([
    ['CN=a b', 'CN= A \t\u00a0B '],
    ['CN=Straße', 'CN=STRASSE'],
    ['CN=οδος', 'CN=ΟΔΟΣ'],
    ['CN=é', 'CN=E\u0301'],
    ['CN=a,b', 'CN=ａ，ｂ'],
    ['CN=ab', 'CN=a\u00ad\u200b\x01b'],
    ['CN=a+O=b', 'O=b+CN=a'],
  ])('%j matches %j', (a, b) => expect(keyOf(a)).toBe(keyOf(b)));

  it.each([
    ['CN=a/O=b', 'O=b/CN=a'],
    ['CN=a/O=b', 'CN=a+O=b'],
    ['CN=a b', 'CN=ab'],
    ['CN=ı', 'CN=i'],
    ['CN=\\41', 'CN=A'],
    ['O=b/CN=a', commonName(tlv(12, 'a，O=b'))],
    ['CN=#020101', commonName(int(1))],
  ])('%j differs from another (%#)', (a, b) => expect(keyOf(a)).not.toBe(keyOf(b)));
});

describe('fields', () => {
  it('leave out a key usage’s unused bits', () => {
    const certificate = issue(user, root, [keyUsage(7, 0xff)]);
    expect(certificate.keyUsages).toEqual(['digitalSignature']);
    expect(decodeExtensions(certificate)[0].lines).toEqual(['Digital signature']);
  });

  it('know a version 1 root that writes out its version', () => {
    expect(withVersion(issue(root, root), 1, 0).isAuthority).toBe(true);
  });

  it.each([
    ['a negative count', '2.5.29.54', int(-1)],
    ['a constraint with a maximum', '2.5.29.30', seq(tagged(0, seq(tlv(0x82, 'a'), tlv(0x81, [1]))))],
    ['an address without its mask', '2.5.29.30', seq(tagged(0, seq(tlv(0x87, [10, 0, 0, 0]))))],
    ['names that are no sequence', '2.5.29.17', tlv(0x31, tlv(0x82, 'a'))],
  ])('show %s as hex', (_, id, value) => {
    expect(decodeExtensions(issue(user, root, [extension(id, value)]))[0].lines).toBeNull();
  });
});
