// keytar's stand-in keeps bytes, and converts as its N-API code does.
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { checkNamedPassword, readNamedPassword, saveNamedPassword } from '../../../main/platform/keychain';

const items = vi.hoisted(() => new Map());

vi.mock('keytar', () => ({
  default: {
    getPassword: async (service, account) => items.get(`${service}/${account}`)?.toString() ?? null,
    setPassword: async (service, account, secret) =>
      void items.set(`${service}/${account}`, Buffer.from(secret)),
  },
}));

const runOn = (platform) =>
  vi.stubGlobal('process', Object.create(process, { platform: { value: platform } }));

beforeEach(() => {
  items.clear();
  runOn('win32');
});
afterEach(() => vi.unstubAllGlobals());

it.each(['plain', 'clé 🔑', 'é'.repeat(1280)])('reads back its own item %#', async (password) => {
  await saveNamedPassword('mine', password, false);
  expect(await readNamedPassword('mine')).toBe(password);
});

it('reads an ASCII password that Windows stored as UTF-16', async () => {
  items.set('Keyfold/theirs', Buffer.from('Tr0ub4dor &3', 'utf16le'));
  expect(await readNamedPassword('theirs')).toBe('Tr0ub4dor &3');
});

it.each(['clé', 'пароль1', 'a中'])(
  'refuses to guess at %s in UTF-16, but can replace it',
  async (password) => {
    items.set('Keyfold/theirs', Buffer.from(password, 'utf16le'));
    await expect(readNamedPassword('theirs')).rejects.toMatchObject({ code: 'keychain' });
    await saveNamedPassword('theirs', password, true);
    expect(await readNamedPassword('theirs')).toBe(password);
  },
);

it.each(['', 'a\0b', 'a\ud83d', 'é'.repeat(1281)])(
  'keeps the old item when given unfit password %#',
  async (password) => {
    await saveNamedPassword('mine', 'old', false);
    await expect(saveNamedPassword('mine', password, true)).rejects.toMatchObject({ code: 'invalid' });
    expect(await readNamedPassword('mine')).toBe('old');
  },
);

it('refuses a name that is too long for Windows before anything is exported', async () => {
  await checkNamedPassword('n'.repeat(513), 'secret', false);
  await expect(checkNamedPassword('n'.repeat(514), 'secret', false)).rejects.toMatchObject({
    code: 'invalid',
  });
  runOn('linux');
  await checkNamedPassword('n'.repeat(514), 'secret', false);
});
