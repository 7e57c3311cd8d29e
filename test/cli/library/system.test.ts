import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { createAuthority } from '../../support/authority';
import { commandLine, jsonLines } from '../../support/command';
import { scratchFolder } from '../../support/paths';
import { describeWith, mustRun, run } from '../../support/tools';

const sha1Of = (pem) => new X509Certificate(pem).fingerprint;

describe.runIf(process.platform === 'linux')('on Linux', () => {
  describeWith(['openssl', '/usr/bin/certutil', 'gnome-keyring-daemon'], 'with a real NSS database', () => {
    let folder, cli;
    const certutil = (...args) => run('certutil', ['-d', `sql:${folder}`, ...args]).text;

    beforeEach(() => {
      folder = scratchFolder();
      const { DBUS_SESSION_BUS_ADDRESS } = process.env;
      cli = commandLine({ KEYFOLD_NSS_DB: folder, DBUS_SESSION_BUS_ADDRESS });
      certutil('-N', '--empty-password');
    });

    it('“system import” copies what a browser holds, with its key and chain', () => {
      const authority = createAuthority(scratchFolder());
      const chain = authority.intermediate + authority.root;
      const clients = [
        authority.issue('/CN=Zoë', { newKey: ['-newkey', 'rsa:2048'] }),
        authority.issue('/CN=Other'),
      ];
      for (const { key, certificate } of clients) {
        const [pem, pfx] = [join(folder, 'in.pem'), join(folder, 'in.p12')];
        writeFileSync(pem, key + certificate + chain);
        mustRun('openssl', ['pkcs12', '-export', '-in', pem, '-out', pfx, '-passout', 'pass:x']);
        mustRun('pk12util', ['-d', `sql:${folder}`, '-i', pfx, '-W', 'x']);
      }
      const before = certutil('-L') + certutil('-K');

      const first = cli.must('system', 'import', sha1Of(clients[0].certificate), '--json');
      expect(jsonLines(first.text)).toMatchObject([{ name: 'Zoë', status: 'imported' }]);
      expect(first.stderr).toContain('recovery-key');
      expect(cli.must('system', 'import').text).toMatch(/^Copied “Other” and its key as \w+\.\n$/);
      expect(cli.must('system', 'import').stderr).toContain('no identity that Keyfold lacks');
      expect(cli.keyfold('system', 'import', 'abcdef012345').status).toBe(1);

      for (const [index, name] of ['Zoë', 'Other'].entries()) {
        const out = join(folder, `${index}.pem`);
        cli.must('export', name, '--format', 'pem', '--unencrypted', '--out', out);
        const publicKey = mustRun('openssl', ['pkey', '-in', out, '-check', '-pubout']).text;
        const { certificate } = clients[index];
        expect(publicKey).toContain(
          new X509Certificate(certificate).publicKey.export({ type: 'spki', format: 'pem' }),
        );
        expect(readFileSync(out, 'utf8')).toContain(certificate + authority.intermediate);
      }
      expect(certutil('-L') + certutil('-K')).toBe(before);
    });

    it('“doctor” passes, and leaves no key, certificate or library', () => {
      const before = certutil('-L') + certutil('-K');
      const [{ versions, checks }] = jsonLines(cli.must('doctor', '--system-store', '--json').text);
      expect(versions.Node).toBe(process.versions.node);
      expect(checks.filter(({ state }) => state !== 'passed')).toMatchObject([{ id: 'library-key' }]);
      expect([certutil('-L') + certutil('-K'), existsSync(cli.home)]).toEqual([before, false]);
    });
  });
});

it('“doctor” fails without a keychain, and leaves the store alone unless told', () => {
  const { status, text } = commandLine().keyfold('doctor');
  expect(text).toMatch(/^FAILED +System keychain/m);
  expect(text).toMatch(/^skipped +Installing and removing/m);
  expect(status).toBe(1);
});
