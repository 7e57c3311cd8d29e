import { describe, expect, it } from 'vitest';
import { caseFile, failureOf, hashesOf, kindFile, open } from './samples';

const PLAIN = String(kindFile('signed-by-rsa-pss.pem'));
const ENCRYPTED = String(caseFile('traditional-encrypted.key'));
const BLOCKS = PLAIN.match(/-----BEGIN[^]+?-----END.*\n/g)!;

const base64 = (input) => Buffer.from(input).toString('base64');
const wrapped = (text, width, end = '\n') => text.replace(new RegExp(`.{1,${width}}`, 'g'), `$&${end}`);
const eachLine =
  (before, after = '') =>
  (text) =>
    text.replace(/^.*\n/gm, (line) => `${before}${line.trimEnd()}${after}\n`);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) =>
  Buffer.from(Uint32Array.from(text, (character: string) => character.codePointAt(0)!).buffer);

function quotedPrintable(text) {
  const escaped = text.replace(/[=\n]/g, (character) => (character === '=' ? '=3D' : '=0A'));
  return escaped.replace(/(?:=..|.){1,60}/g, '$&=\r\n');
}

const MANGLINGS: Record<string, (text: string) => string | Buffer> = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'a mark before each block': (text) => text.replaceAll('-----BEGIN', '\ufeff$&'),
  'UTF-16LE': utf16,
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-32LE': utf32,
  'UTF-32LE with a mark': (text) => utf32(`\ufeff${text}`),
  'UTF-32BE': (text) => utf32(text).swap32(),
  'UTF-32BE with a mark': (text) => utf32(`\ufeff${text}`).swap32(),
  'UTF-16 appended to ASCII by PowerShell': (text) =>
    Buffer.concat([Buffer.from('notes\n'.repeat(999)), utf16(text)]),
  'Latin-1 around it': (text) => Buffer.from(`Grüße\n${text}`, 'latin1'),
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'CR CR LF': (text) => text.replaceAll('\n', '\r\r\n'),
  'Unicode line separators': (text) => text.replaceAll('\n', '\u2028'),
  'blank lines': (text) => text.replaceAll('\n', '\n\n'),
  'spaces for line ends': (text) => text.replaceAll('\n', ' '),
  'no line ends': (text) => text.replaceAll('\n', ''),
  'no white space at all': (text) => text.replace(/\s/g, ''),
  'no padding': (text) => text.replaceAll('=', ''),
  'a terminating zero and end-of-file mark': (text) => `${text}\0\x1a`,
  'quoted mail': eachLine('> > '),
  'a forwarded mail': (text) =>
    `-----Original Message-----\n--- Begin forwarded message ---\n${text}\n-- \nBob`,
  'a mail signed with PGP': (text) =>
    `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n${text.replace(/^-/gm, '- -')}-----BEGIN PGP SIGNATURE-----\n\niQEz\n=abcd\n-----END PGP SIGNATURE-----\n`,
  'instructions that quote the boundaries': (text) =>
    `Copy from -----BEGIN CERTIFICATE----- to -----END CERTIFICATE-----:\n${text}`,
  'quoted-printable': quotedPrintable,
  'a boundary wrapped at its space': (text) => text.replaceAll('BEGIN ', 'BEGIN\n'),
  JSON: (text) => JSON.stringify({ pem: text }),
  'JSON inside JSON': (text) => JSON.stringify(JSON.stringify({ pem: text.replaceAll('\n', '\r\n') })),
  'JSON from PHP': (text) => JSON.stringify(text).replaceAll('/', '\\/'),
  'JSON from .NET': (text) => JSON.stringify(text).replaceAll('+', '\\u002B'),
  'a JSON array of lines': (text) => JSON.stringify(text.split('\n'), null, 2),
  YAML: (text) => `tls:\n  key: |\n${eachLine('    ')(text)}other: 1\n`,
  'a .env value': (text) => `KEY="${text.replaceAll('\n', '\\n')}"\n`,
  'a .properties value': eachLine('  ', '\\n\\'),
  'a PowerShell string': (text) => text.replaceAll('\n', '`r`n'),
  'joined string literals': eachLine('  "', '\\n" +'),
  'shell comments': eachLine('# '),
  'C++ comments': eachLine('// '),
  'a diff': eachLine('+'),
  Markdown: (text) => `\`\`\`pem\n${text}\`\`\`\n`,
  'a URL': encodeURIComponent,
  'a URL, twice': (text) => encodeURIComponent(encodeURIComponent(text)),
  'a web form': (text) => String(new URLSearchParams({ pem: text })),
  HTML: (text) =>
    `<html><body>${text.replaceAll('\n', '<br />').replaceAll('+', '&#43;').replaceAll(' ', '&nbsp;')}</body></html>`,
  XML: (text) => `<?xml version="1.0"?><key value="${text.replaceAll('\n', '&#xD;&#xA;')}"/>`,
  RTF: (text) => `{\\rtf1\\ansi ${text.replaceAll('\n', '\\par\r\n')}}`,
  'typographic dashes': (text) => text.replaceAll('-----', '—–'),
  'Windows-1252 dashes': (text) => Buffer.from(text.replaceAll('-----', '\x97\x96'), 'latin1'),
  'four dashes': (text) => text.replaceAll('-----', '----'),
  'no-break and zero-width spaces': (text) =>
    text.replaceAll(' ', '\u00a0').replaceAll('\n', '\u200b\n\u00a0'),
  'another label': (text) => text.replace(/(BEGIN|END) [A-Z ]+/g, '$1 X509 CERTIFICATE'),
  'lower-case boundaries': (text) => text.replace(/-----.+/g, (line) => line.toLowerCase()),
  'base64 of the text': base64,
  'base64 of the text after a comment': (text) => wrapped(base64(`# issued today\n${text}`), 76),
  'a Kubernetes secret': (text) => `kind: Secret\ndata:\n  tls.key: ${base64(text)}\ntype: Opaque\n`,
};

describe.each([
  ['a key and certificates', PLAIN],
  ['a key with DEK-Info', ENCRYPTED],
])('%s', (_, text) => {
  it.each(Object.keys(MANGLINGS))('reads the same after: %s', async (name) => {
    expect(await hashesOf(MANGLINGS[name](text), 'secret')).toEqual(await hashesOf(text, 'secret'));
  });
});

describe('PEM', () => {
  it.each([
    ['each + became a space', PLAIN.replaceAll('+', ' ')],
    ['the last END line is missing', PLAIN.replace(/-----END.*\n$/, '')],
    ['the first BEGIN line is missing', PLAIN.replace(/.*\n/, '')],
    ['no block has a boundary', PLAIN.replace(/-----.*\n/g, '')],
    ['a block has a comment', PLAIN.replace('\n', '\nComment: ours\n\n')],
  ])('is read in full when %s', async (_, text) => {
    expect(await hashesOf(text)).toEqual(await hashesOf(PLAIN));
  });

  const withLine = (change) => (block) =>
    block.replace(/^((?:.*\n){3})(.*\n)/, (_, before, line) => before + change(line));
  it.each([
    ['a lost line', withLine(() => '')],
    ['a doubled line', withLine((line) => line + line)],
    ['a lost character', withLine((line) => line.slice(1))],
    ['an added character', withLine((line) => `A${line}`)],
    ['a foreign character', withLine((line) => `?${line.slice(1)}`)],
    ['its second half lost', (block) => block.slice(0, 400)],
    ['its first half lost', (block) => block.slice(400)],
    ['no content', (block) => block.replace(/^[^-].*\n/gm, '')],
  ])('names a block with %s, among good ones', async (_, damage) => {
    const failure = await failureOf([BLOCKS[0], damage(BLOCKS[2]), BLOCKS[1]].join('\n'));
    expect(failure).toMatchObject({
      code: 'damaged',
      message: expect.stringContaining('Block 2 (PRIVATE KEY)'),
    });
  });

  it('calls an encrypted key that lost a line damaged, not its password wrong', async () => {
    const lines = ENCRYPTED.split('\n');
    expect(await failureOf(lines.filter((_, index) => index !== 8).join('\n'), 'secret')).toMatchObject({
      code: 'damaged',
    });
  });

  it('says so when an encrypted key lost its DEK-Info line', async () => {
    expect((await failureOf(ENCRYPTED.replace(/DEK-Info.*\n/, ''), 'secret'))?.message).toContain('DEK-Info');
  });

  it('says that it passed over the key of a JSON Web Key with certificates', async () => {
    const { certificates, warnings } = await open(
      JSON.stringify({ kty: 'EC', d: 'AQAB', x5c: [BLOCKS[0].replace(/-----.*|\n/g, '')] }),
    );
    expect([certificates.length, warnings]).toEqual([1, [expect.stringContaining('JSON Web Key')]]);
  });

  it('lists a block of another program beside the ones it reads', async () => {
    const { others, warnings } = await open(PLAIN + kindFile('openssh.key'));
    expect(others).toEqual([{ kind: 'unknown', name: 'OPENSSH PRIVATE KEY' }]);
    expect(warnings).toEqual([expect.stringContaining('OPENSSH PRIVATE KEY')]);
  });
});

describe.each([
  'bouncy-castle.p12',
  'windows-attributes.pfx',
  'secrets.jceks',
  'x25519.der',
  'cipher-des-cbc.der',
  'with-crl.p7b',
])('%s', (file) => {
  const bytes = kindFile(file);
  it.each([
    ['base64', base64(bytes)],
    ['wrapped base64 in UTF-16', utf16(`\ufeff${wrapped(base64(bytes), 76, '\r\n')}`)],
    ['base64url', bytes.toString('base64url')],
    ['base64 of base64', base64(base64(bytes))],
    ['a data: URL', `data:application/octet-stream;base64,${base64(bytes)}`],
    [
      'a JSON value',
      JSON.stringify({ name: 'MIGRATION_SETTINGS_FOR_THE_NEW_PRODUCTION_SERVER_2', data: base64(bytes) }),
    ],
    [
      'a mail attachment',
      `Content-Transfer-Encoding: base64\r\n\r\n${wrapped(base64(bytes), 76, '\r\n')}\r\n--boundary--\r\n`,
    ],
    [
      'certutil -encode',
      `-----BEGIN CERTIFICATE-----\n${wrapped(base64(bytes), 64)}-----END CERTIFICATE-----\n`,
    ],
  ])('reads the same as %s', async (_, text) => {
    expect(await hashesOf(text, 'secret')).toEqual(await hashesOf(bytes, 'secret'));
  });
});
