import { expect, it } from 'vitest';
import { editEntries } from '../../../main/actions/entries/edit';
import { httpsAddress } from '../../../main/library/keeping/edit';
import { party } from '../../support/pki.mjs';
import { testLibrary } from '../../support/workspace';

it.each([
  [' portal.example ', 'https://portal.example/'],
  ['portal.example:8443/login?a=b', 'https://portal.example:8443/login?a=b'],
  ['HTTPS://Portal.example/Login', 'https://portal.example/Login'],
  ['[::1]:8443', 'https://[::1]:8443/'],
])('takes %j for an address', (typed, stored) => expect(httpsAddress(typed)).toBe(stored));

it.each([
  ['http://portal.example', /https/],
  ['javascript:alert(1)', /https/],
  ['file:///etc', /https/],
  ['https://ana:secret@portal.example', /password/],
  ['two words', /not a web address/],
])('refuses %j', (typed, message) => expect(() => httpsAddress(typed)).toThrow(message));

it('hands an address on to the renewal, where it can be cleared', async () => {
  const root = party('Root', { isCa: true });
  const [old, renewal] = [party('Ana', { by: root, from: -300, until: 20 }), party('Ana', { by: root })];
  const library = testLibrary();
  await library.importText(old.keyPem + old.pem + root.pem);
  await editEntries(library.workspace, [old.id], { address: 'portal.example/login' });
  await library.importText(renewal.keyPem + renewal.pem + root.pem);
  expect(library.row(renewal.id).address).toBe('https://portal.example/login');
  await editEntries(library.workspace, [renewal.id], { address: '' });
  expect((await library.reopen()).row(renewal.id).address).toBeNull();
});
