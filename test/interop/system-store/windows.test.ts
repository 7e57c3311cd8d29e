import { readFileSync } from 'node:fs';
import { beforeEach, expect, it } from 'vitest';
import { FUNCTIONS, STRUCTS, TYPES, Win } from '../../../main/platform/system-store/windows/declarations';
import { describeWith } from '../../support/tools';
import { itBehavesAsAStore } from './contract';
import { identityMaker, install, remove, RSA, sha1s } from './identities';
import { CARD_CSP, CARD_KSP, modelOfWindows, SOFTWARE_KSP } from './windows-model';

describeWith(['openssl'], 'against a model of Windows, the store', () => {
  let store, stores, containers, faults, make;
  beforeEach(() => {
    ({ store, stores, containers, faults } = modelOfWindows());
    make = identityMaker();
  });

  /** As another program would have put it there. */
  function plant({ certificate, key }, pwszContainerName, pwszProvName) {
    const dwProvType = pwszProvName.includes('Key Storage') ? 0 : 1;
    containers.set(pwszContainerName, { key, flags: Win.CRYPT_EXPORTABLE });
    stores.My.push({ ...certificate, link: { pwszContainerName, pwszProvName, dwProvType, dwFlags: 0 } });
  }

  itBehavesAsAStore(() => store);

  it('keeps the provider that the file names, and otherwise takes one that signs with SHA-256', async () => {
    const rsa = await make('/CN=A', { newKey: RSA });
    const named = { ...(await make('/CN=B', { keyPem: rsa.keyPem })), provider: 'Some Provider' };
    await install(store, [rsa, named, await make('/CN=C')]);
    expect([...containers.values()].map(({ provider }) => provider)).toEqual([
      'Microsoft Enhanced RSA and AES Cryptographic Provider',
      'Some Provider',
      SOFTWARE_KSP,
    ]);
  });

  it.each([true, false])(
    'installs for the user alone, under its name (nonExportable: %s)',
    async (isKept) => {
      const identity = await make('/CN=A', { name: 'Zoë', newKey: RSA });
      await install(store, identity, isKept);
      const [{ flags, protection }] = containers.values();
      expect(flags).toBe(isKept ? 0x1000 : 0x1001);
      expect(protection.map(({ iterations }) => iterations)).toEqual([1, 1, 1]);
      expect(stores).toMatchObject({
        My: [{ friendlyName: 'Zoë\0' }],
        CA: [{ sha1: identity.intermediates[0].sha1 }],
        Root: [],
      });
      expect((await store.release(identity)) === null).toBe(isKept);
    },
  );

  it('does not pretend to protect a key that is already installed', async () => {
    const identity = await make('/CN=A');
    await install(store, identity);
    await expect(install(store, identity, true)).rejects.toThrow('remove it from there first');
  });

  it('deletes the old container in a swap for the same key and name', async () => {
    const old = await make('/CN=A', { days: 10 });
    await install(store, [old, await make('/CN=A', { keyPem: old.keyPem })]);
    await remove(store, old);
    expect([...containers.keys()]).toEqual([stores.My[0].link.pwszContainerName]);
  });

  it.each([SOFTWARE_KSP, 'Microsoft Strong Cryptographic Provider'])(
    'keeps a container of %s until the last certificate that uses it goes',
    async (provider) => {
      const first = await make('/CN=A');
      const identities = [first, await make('/CN=B', first), await make('/CN=C', first)];
      for (const identity of identities) plant(identity, 'shared', provider);
      await remove(store, identities.pop());
      expect(containers.size).toBe(1);
      await remove(store, identities);
      expect(containers.size).toBe(0);
    },
  );

  it.each([CARD_KSP, CARD_CSP])('neither asks for nor erases a key of %s', async (provider) => {
    const identity = await make('/CN=A');
    plant(identity, 'card', provider);
    expect(await store.release(identity)).toBeNull();
    await remove(store, identity);
    expect([stores.My.length, containers.size]).toEqual([0, 1]);
  });

  it.each([
    ['is the machine’s', ({ link }) => (link.dwFlags = Win.CRYPT_MACHINE_KEYSET)],
    ['has a second key', (_, container, other) => (container.signingKey = other.key)],
    ['has another key under the same name', (_, container, other) => (container.key = other.key)],
    ['opens only with a prompt', () => (faults.CryptAcquireCertificatePrivateKey = 0x80090022)],
    ['is of a provider that has gone', () => (faults.CryptAcquireContextW = 0x80090019)],
    [
      'serves an archived certificate',
      ({ link }, _, other) => stores.My.push({ ...other.certificate, link, isArchived: true }),
    ],
  ])('removes the certificate alone if its container %s', async (_, arrange) => {
    const identity = await make('/CN=A');
    plant(identity, 'theirs', 'Microsoft Strong Cryptographic Provider');
    arrange(stores.My[0], containers.get('theirs'), await make('/CN=B'));
    await remove(store, identity);
    expect([await store.list(), containers.size]).toEqual([[], 1]);
  });

  it('says that a certificate is archived, and adds no key for it', async () => {
    const identity = await make('/CN=A');
    plant(identity, 'theirs', SOFTWARE_KSP);
    stores.My[0].isArchived = true;
    await expect(install(store, identity)).rejects.toThrow('has archived');
    expect([...containers.keys()]).toEqual(['theirs']);
  });

  it('installs again where the certificate has outlived its key', async () => {
    const identities = [await make('/CN=A'), await make('/CN=B', { newKey: RSA })];
    await install(store, identities);
    expect(await install(store, identities)).toEqual([false, false]);
    containers.clear();
    expect(await install(store, identities)).toEqual([true, true]);
    expect(stores.My.map(({ link }) => link.pwszContainerName)).toEqual([...containers.keys()]);
  });

  it('removes a certificate whose container has gone', async () => {
    const identities = [await make('/CN=A'), await make('/CN=B', { newKey: RSA })];
    await install(store, identities);
    containers.clear();
    expect(await remove(store, identities)).toEqual([true, true]);
  });

  it('leaves no key behind when the certificate is refused, and no key alone when it cannot be deleted', async () => {
    const [first, second] = [await make('/CN=A'), await make('/CN=B')];
    await install(store, first);
    Object.assign(faults, { CertAddCertificateContextToStore: 0x80070005 });
    await expect(install(store, second)).rejects.toThrow('denied access');
    Object.assign(faults, { NCryptDeleteKey: Win.NTE_PERM });
    await expect(remove(store, first)).rejects.toThrow('denied access');
    expect([sha1s(stores.My), containers.size]).toEqual([[first.sha1], 1]);
  });

  it.each([
    [0x800704c7, 'cancelled', 'was cancelled'],
    [0x80090036 | 0, 'cancelled', 'was cancelled'],
    [0x8009000b, 'system-store', 'cannot unlock'],
    [5, 'system-store', 'denied access'],
    [0x80092002, 'system-store', 'error 0x80092002'],
  ])('explains error %i', async (status, code, message) => {
    faults.PFXImportCertStore = status;
    const failure = { code, message: expect.stringContaining(message) };
    await expect(install(store, await make('/CN=A'))).rejects.toMatchObject(failure);
  });

  it.each(['CertOpenStore', 'CertEnumCertificatesInStore'])(
    'is not empty but unreadable if %s fails',
    async (name) => {
      faults[name] = 0x80070005;
      await expect(store.list()).rejects.toThrow('denied access');
    },
  );
});

const INCLUDE = '/usr/share/mingw-w64/include';

describeWith([INCLUDE], 'against Windows’ headers', () => {
  let headers;
  beforeEach(() => {
    const read = (name) => readFileSync(`${INCLUDE}/${name}.h`, 'latin1');
    headers ??= ['wincrypt', 'ncrypt', 'winerror', 'errhandlingapi'].map(read).join('\n');
  });

  function valueOf(name) {
    const definition = new RegExp(`^#define ${name} +(.+)`, 'm').exec(headers)[1];
    if (definition.startsWith('L"')) return JSON.parse(definition.slice(1));
    const [, left, right] = /\((\w+) << (\w+)\)/.exec(definition) ?? [];
    return left ? valueOf(left) << valueOf(right) : Number(/\b(0x\w+|\d+)\b/.exec(definition)[1]);
  }

  /** On x64 and arm64 alike, a value's width settles how it is passed and where it lies in a struct. */
  function widthInHeader(declaration) {
    if (/\*|\b(L?P[A-Z_]+|H[A-Z_]+|NCRYPT_\w*HANDLE)\b/.test(declaration)) return 8;
    return /\b(DWORD|WINBOOL|SECURITY_STATUS)\b/.test(declaration) ? 4 : declaration;
  }

  it.each(Object.entries(Win))('%s has its value', (name, value) => expect(valueOf(name)).toBe(value));

  it('every function and struct has the same shape in koffi', async () => {
    const koffi = await import('koffi');
    for (const [name, type] of Object.entries(TYPES)) koffi.alias(name, type);

    for (const [name, members] of Object.entries(STRUCTS)) {
      const body = new RegExp(`struct \\w+ \\{([^{}]+)\\}[^;]*\\b${name}\\b`).exec(headers)[1];
      const expected = body
        .match(/[^;]+(?=;)/g)
        .map((member) => [/\w+$/.exec(member)[0], widthInHeader(member)]);
      const declared = Object.values(koffi.struct(name, members).members);
      expect(declared.map((member) => [member.name, member.type.size])).toEqual(expected);
    }
    for (const [name, [, result, parameters]] of Object.entries(FUNCTIONS)) {
      const [, returned, list] = new RegExp(`(\\w+) WINAPI ${name} ?\\((.*)\\);`).exec(headers);
      const expected = [returned, ...(list === 'VOID' ? [] : list.split(','))].map(widthInHeader);
      const { proto } = koffi.proto(`${result} ${name}(${parameters})`);
      const declared = [proto.result, ...proto.arguments.map((argument) => argument.type ?? argument)];
      expect(
        declared.map(({ size }) => size),
        name,
      ).toEqual(expected);
    }
  });
});
