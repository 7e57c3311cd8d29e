import { describe, expect, it } from 'vitest';
import { parsePfx } from '../../../main/engine/pkcs12/pfx';
import { caseFile, failureOf, kindFile, open, withBitFlipped } from './samples';

const BINARY = {
  pfx: caseFile('modern.p12'),
  ber: caseFile('ber.pfx'),
  jks: caseFile('jks-named.p12'),
  key: kindFile('traditional-rsa.der'),
};
const latin1 = (bytes) => bytes.toString('latin1');
const damaged = (words) => ({ code: 'damaged', message: expect.stringContaining(words) });

describe.each(Object.entries(BINARY))('a damaged %s file', (_, bytes) => {
  it.each([5, 40, 700, -21, -1])('is called cut short at %i bytes', async (end) => {
    expect(await failureOf(bytes.subarray(0, end), 'secret')).toMatchObject(damaged('cut short'));
  });

  it.each([
    ['read as UTF-8', () => String(bytes)],
    ['converted from Latin-1 to UTF-8', () => latin1(bytes)],
    ['converted to UTF-16', () => Buffer.from(`\ufeff${latin1(bytes)}`, 'utf16le')],
    ['converted to ASCII', () => latin1(bytes).replace(/[\x80-\xff]/g, '?')],
  ])('is called saved as text when it was %s', async (_, mangle) => {
    expect(await failureOf(mangle(), 'secret')).toMatchObject(damaged('as text'));
  });
});

describe('a PKCS#12 file', () => {
  it.each([BINARY.pfx, BINARY.ber, BINARY.jks])(
    'or JKS whose LFs became CR LF is called transferred as text (%#)',
    async (bytes) => {
      const mangled = Buffer.from(latin1(bytes).replaceAll('\n', '\r\n'), 'latin1');
      expect(await failureOf(mangled, 'secret')).toMatchObject(damaged('as text'));
    },
  );

  it.each(['modern.p12', 'legacy-rc2.pfx'])(
    'like %s, changed inside its encrypted data, is damaged',
    async (file) => {
      const bytes = caseFile(file);
      const { authenticated } = parsePfx(bytes);
      const start = authenticated.byteOffset - bytes.byteOffset;
      for (let position = start + 200; position < start + authenticated.length - 100; position += 97) {
        expect(
          (await failureOf(withBitFlipped(bytes, position), 'secret'))?.code,
          `byte ${position}`,
        ).toMatch(/damaged|unsupported/);
      }
    },
  );

  it('changed in its MAC alone is refused, with both possible causes', async () => {
    const failure = await failureOf(withBitFlipped(BINARY.pfx, BINARY.pfx.length - 20), 'secret');
    expect(failure).toMatchObject({
      part: 'the integrity check (MAC)',
      message: expect.stringContaining('changed'),
    });
  });
});

describe('a JKS file', () => {
  it('with something after it opens, and says so', async () => {
    const { warnings } = await open(Buffer.concat([BINARY.jks, Buffer.from('more')]), 'secret');
    expect(warnings).toEqual([expect.stringContaining('last 4 bytes')]);
  });

  it.each([300, 900, 1600, -100])(
    'changed at byte %i, in its key or its certificates, is damaged',
    async (position) => {
      const changed = withBitFlipped(BINARY.jks, position < 0 ? BINARY.jks.length + position : position);
      expect(await failureOf(changed, 'secret')).toMatchObject({ code: 'damaged' });
    },
  );
});

describe('a file that is no keystore', () => {
  it.each([
    ['', 'empty'],
    ['\ufeff \r\n', 'empty'],
    ['\0'.repeat(4096), 'empty'],
    ['0 results found', 'text with no key'],
    ['<!DOCTYPE html><title>Sign in</title>', 'web page'],
    ['{"error": "expired link"}', 'JSON'],
    ['{"kty": "EC"}', 'JSON Web Key'],
    ['%PDF-1.7', 'PDF'],
    ['PuTTY-User-Key-File-3: ssh-rsa', 'PuTTY'],
    ['version https://git-lfs.github.com/spec/v1', 'Git LFS'],
    [Buffer.from('3006020101020102', 'hex'), 'ASN.1 data'],
    [Buffer.from('0102030405', 'hex'), 'binary data'],
  ])('%j is described', async (input, words) => {
    expect(await failureOf(input)).toMatchObject({
      code: 'unrecognized',
      message: expect.stringContaining(words),
    });
  });
});
