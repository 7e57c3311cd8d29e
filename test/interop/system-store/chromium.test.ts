import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { SANDBOX_ARGS } from '../../../scripts/runtime/electron.mjs';
import { NO_KEYRING } from '../../../scripts/session/keyring.mjs';
import { startDisplay } from '../../../scripts/session/session.mjs';
import { createAuthority } from '../../support/authority';
import { ELECTRON } from '../../support/electron';
import { CLI, scratchFolder } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';

/** Greets a client by name. It trusts the root alone, so the client has to send its intermediate. */
async function startServer(authority) {
  const { key, certificate } = authority.issue('/CN=server');
  const options = {
    key,
    cert: certificate,
    ca: authority.root,
    requestCert: true,
    rejectUnauthorized: false,
  };
  const server = createServer(options, ({ socket }, response) =>
    response.end(`Hello ${socket.authorized ? socket.getPeerCertificate().subject.CN : 'stranger'}`),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `https://127.0.0.1:${server.address().port}/`;
}

describe.runIf(process.platform === 'linux')('on Linux', () => {
  describeWith(['openssl', '/usr/bin/certutil', 'Xvfb'], 'Chromium', () => {
    it('presents an identity from “keyfold system install” until “keyfold system remove”', async () => {
      const home = scratchFolder();
      const authority = createAuthority(home);
      const display = await startDisplay();
      onTestFinished(display.stop);
      const PAGE = await startServer(authority);
      const env = { PATH: process.env.PATH, HOME: home, PAGE, ...display.env, ...NO_KEYRING };
      const keyfold = (...args) =>
        mustRun(process.execPath, [CLI, ...args, '--unlock', 'pass:library password'], { env });
      const browser = [...SANDBOX_ARGS, join(import.meta.dirname, 'browser.cjs')];
      const visit = async () => (await promisify(execFile)(ELECTRON.binary, browser, { env })).stdout;

      const { key, certificate } = authority.issue('/CN=Payroll');
      writeFileSync(join(home, 'payroll.pem'), key + certificate + authority.intermediate + authority.root);
      keyfold('import', join(home, 'payroll.pem'));
      keyfold('system', 'install', 'Payroll');
      expect(JSON.parse(keyfold('system', 'list', '--json').text).subject).toBe('CN=Payroll');
      expect(mustRun('certutil', ['-L', '-d', `sql:${home}/.pki/nssdb`]).text).not.toContain('Test Root');
      expect(await visit()).toBe('Hello Payroll');

      keyfold('system', 'remove', 'Payroll');
      expect(await visit()).toBe('Hello stranger');
    });
  });
});
