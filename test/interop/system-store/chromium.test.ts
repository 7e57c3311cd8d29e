import { execFile, spawn } from 'node:child_process';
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
import { jsonLines } from '../../support/command';
import { ELECTRON } from '../../support/electron';
import { CLI, scratchFolder } from '../../support/paths';
import { describeWith, mustRun, run } from '../../support/tools';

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

/** A user with a browser, a server that asks who they are, and “Payroll” and “Audit” in their library. */
async function office() {
  const home = scratchFolder();
  const authority = createAuthority(home);
  const display = await startDisplay();
  onTestFinished(display.stop);
  const PAGE = await startServer(authority);
  const env = { PATH: process.env.PATH, HOME: home, PAGE, ...display.env, ...NO_KEYRING };
  const command = (args) => [CLI, ...args, '--unlock', 'pass:library password'];
  const keyfold = (...args) => mustRun(process.execPath, command(args), { env });
  const browser = [...SANDBOX_ARGS, join(import.meta.dirname, 'browser.cjs')];

  const files = ['Payroll', 'Audit'].map((name) => {
    const { key, certificate } = authority.issue(`/CN=${name}`);
    writeFileSync(join(home, `${name}.pem`), key + certificate + authority.intermediate + authority.root);
    return join(home, `${name}.pem`);
  });
  keyfold('import', ...files);

  return {
    home,
    keyfold,
    /** Without the library's password. */
    locked: (...args) => mustRun(process.execPath, [CLI, ...args], { env }),
    visit: async () => (await promisify(execFile)(ELECTRON.binary, browser, { env })).stdout,
    /** Resolves once the command says that the identity is in use. */
    async use(...args) {
      const child = spawn(process.execPath, command(['use', ...args]), {
        env,
        stdio: ['ignore', 'pipe', 'ignore'],
      });
      onTestFinished(() => void child.kill('SIGKILL'));
      let text = '';
      child.stdout.on('data', (data) => (text += data));
      const ended = once(child, 'close').then(([status]) => [status, text.trim().split('\n').at(-1)]);
      await Promise.race([once(child.stdout, 'data'), ended]);
      expect(text).toContain(`Using “${args[0]}”`);
      return { child, ended };
    },
  };
}

describe.runIf(process.platform === 'linux')('on Linux', () => {
  describeWith(['openssl', '/usr/bin/certutil', 'Xvfb'], 'Chromium', () => {
    it('presents an identity from “keyfold system install” until “keyfold system remove”', async () => {
      const { home, keyfold, visit } = await office();
      keyfold('system', 'install', 'Payroll');
      expect(JSON.parse(keyfold('system', 'list', '--json').text).subject).toBe('CN=Payroll');
      expect(mustRun('certutil', ['-L', '-d', `sql:${home}/.pki/nssdb`]).text).not.toContain('Test Root');
      expect(keyfold('use', 'Payroll', '--for', '1s').text).toContain('installed for good');
      expect(await visit()).toBe('Hello Payroll');

      keyfold('system', 'remove', 'Payroll');
      expect(await visit()).toBe('Hello stranger');
    });

    it('presents one client at a time during “keyfold use”, and none afterwards, even after SIGKILL', async () => {
      const { home, locked, use, visit } = await office();
      const first = await use('Payroll');
      expect(locked('system', 'list').text).toContain('Payroll');
      expect(await visit()).toBe('Hello Payroll');

      const second = await use('Audit');
      expect(await first.ended).toEqual([0, 'Removed “Payroll”.']);
      expect(await visit()).toBe('Hello Audit');
      second.child.kill('SIGINT');
      expect(await second.ended).toEqual([0, 'Removed “Audit”.']);
      expect(await (await use('Payroll', '--for', '1s')).ended).toEqual([0, 'Removed “Payroll”.']);
      expect(await visit()).toBe('Hello stranger');

      const killed = await use('Payroll');
      killed.child.kill('SIGKILL');
      await killed.ended;
      const keys = () => run('certutil', ['-K', '-d', `sql:${home}/.pki/nssdb`]).text;
      expect(keys()).toContain('Payroll');
      expect(locked('system', 'list').text).toBe('');
      expect(keys()).not.toContain('Payroll');
      expect(await visit()).toBe('Hello stranger');

      const removals = jsonLines(locked('log', 'Payroll', '--json').text).filter(
        ({ action }) => action === 'uninstall',
      );
      expect(removals.map(({ detail }) => detail)).toEqual([
        'another client was used',
        'the time was up',
        'left behind by a crash',
      ]);
    }, 600_000);
  });
});
