import { expect, it } from 'vitest';
import { addressee, addresseeOf, mailLink } from '../../../main/actions/entries/reminder';
import { editEntries } from '../../../main/actions/entries/edit';
import { makeIdentity, testLibrary } from '../../support/workspace';

const holding = (...addresses) =>
  addresseeOf({
    subject: { text: 'CN=Ana', attributes: [{ type: 'CN', value: 'Ana' }] },
    altNames: addresses.map((value) => ({ type: 'email', value })),
  });

it('writes to the address in the certificate, under the certificate’s name and not the user’s own', async () => {
  const { workspace, importText } = testLibrary();
  const { id, pem } = await makeIdentity('José Núñez', { email: 'jose@harbour.example' });
  await importText(pem);
  await editEntries(workspace, [id], { name: 'Pays late' });
  expect(await addressee(workspace, id)).toEqual({
    holder: 'José Núñez',
    addresses: ['jose@harbour.example'],
  });
});

it.each(["o'brien+tax@a.example", 'zoë@bücher.example'])('takes %s', (to) => {
  const { pathname } = new URL(mailLink(holding(to), { to, subject: '', body: '' }));
  expect(decodeURIComponent(pathname)).toBe(to);
});

it.each([
  'a@a.example?bcc=b@b.example',
  'a@a.example,b@b.example',
  'a@a.example;b@b.example',
  'a@a.example b@b.example',
  'a@a.example\r\nBcc: b@b.example',
  'a%40b.example%2Cb@a.example',
  'Ana <a@a.example>',
  '"a" /a "C:\\key.pfx"@a.example',
  '-attach@a.example',
])('refuses %j', (to) => {
  expect(holding(to).addresses).toEqual([]);
  expect(() => mailLink(holding(to), { to, subject: '', body: '' })).toThrow('not in the certificate');
});

it('lets no text add a header', () => {
  const text = 'A & B&bcc=b@b.example?attach=/key#"\r\nCc: c@c.example\ud800';
  const link = mailLink(holding('a@a.example'), { to: 'a@a.example', subject: text, body: text });
  expect(link).toMatch(/^[\w:@.?=&%'()*!~-]+$/);
  expect([...new URL(link).searchParams]).toEqual([
    ['subject', 'A & B&bcc=b@b.example?attach=/key#" Cc: c@c.example\ufffd'],
    ['body', 'A & B&bcc=b@b.example?attach=/key#"\r\nCc: c@c.example\ufffd'],
  ]);
});

it('refuses a message that the system would cut short', () => {
  expect(() => mailLink(holding(), { to: '', subject: '', body: 'é'.repeat(2000) })).toThrow('too long');
});
