import { join } from 'node:path';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { systemStore } from '../../../main/platform/system-store';
import { scratchFolder } from '../../support/paths';
import { describeWith, mustRun, run } from '../../support/tools';
import { itBehavesAsAStore } from './contract';
import { identityMaker, install, remove, RSA } from './identities';

describe.runIf(process.platform === 'darwin')('on macOS', () => {
  describeWith(['openssl'], 'a real, temporary keychain', () => {
    beforeEach(() => {
      const keychain = join(scratchFolder(), 'a "test".keychain-db');
      mustRun('/usr/bin/security', ['create-keychain', '-p', 'test', keychain]);
      onTestFinished(() => void run('/usr/bin/security', ['delete-keychain', keychain]));
      vi.stubEnv('KEYFOLD_MACOS_KEYCHAIN', keychain);
    });

    itBehavesAsAStore(systemStore);
  });
});

// Windows has one personal store for each user, so these tests add to the real one and take away what they added.
describe.runIf(process.platform === 'win32')('on Windows', () => {
  describeWith(['openssl'], 'the real user store', () => {
    const certutil = (...args) => run('certutil.exe', ['-user', '-f', ...args]);
    beforeEach(() => () => void certutil('-delstore', 'CA', 'Test Issuing CA'));

    itBehavesAsAStore(systemStore);

    it.each([true, false])('honours nonExportable: %s', async (nonExportable) => {
      const identity = await identityMaker()('/CN=Keyfold test', { newKey: RSA });
      await install(systemStore(), identity, nonExportable);
      const released = await systemStore().release(identity);
      const described = certutil('-store', 'My', identity.sha1).text;
      const { status } = certutil(
        '-p',
        'test',
        '-exportPFX',
        'My',
        identity.sha1,
        join(scratchFolder(), 'out.pfx'),
      );
      await remove(systemStore(), identity);
      expect([status !== 0, released === null]).toEqual([nonExportable, nonExportable]);
      const provider = 'Microsoft Enhanced RSA and AES Cryptographic Provider';
      expect(described).toContain(provider);
      expect(certutil('-csp', provider, '-key').text).not.toContain(/Keyfold-[\w-]+/.exec(described)[0]);
    });
  });
});
