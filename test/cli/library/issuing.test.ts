import { join } from 'node:path';
import { expect, it } from 'vitest';
import { commandLine } from '../../support/command';
import { scratchFolder } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';

describeWith(['openssl'], 'create, sign and renew', () => {
  it('run an authority whose certificates OpenSSL verifies', () => {
    const [{ must, list }, cwd] = [commandLine(), scratchFolder()];
    const keyfold = (line, ...paths) => must(...line.split(' '), ...paths, '--unlock', 'pass:library');
    const openssl = (line) => mustRun('openssl', line.split(' '), { cwd }).text;
    keyfold('create Root --purpose authority --key p-256 --days 100');
    const made = keyfold(
      'create client --signed-by Root --key p-256 --organization Shop --alt-name b.example,c.example',
    );
    expect(made.stderr).toMatch(/ends sooner/);
    const renewed = JSON.parse(keyfold('renew client --days 50 --json').text);

    openssl(
      'req -newkey ed25519 -nodes -keyout k -out r.csr -subj /CN=theirs -addext subjectAltName=DNS:a.example',
    );
    expect(must('sign', join(cwd, 'r.csr')).text).toMatch(/CN=theirs[^]*a\.example/);
    const signed = keyfold('sign --signed-by Root --copy usual --days 9', join(cwd, 'r.csr')).text.trim();
    expect(Object.fromEntries(list().map((row) => [row.id, row]))).toMatchObject({
      [made.text.trim()]: { replacedBy: renewed.id },
      [renewed.id]: { subject: 'CN=client,O=Shop', hasKey: true, altNames: ['b.example', 'c.example'] },
      [signed]: { altNames: ['a.example'], hasKey: false },
    });

    keyfold(`export Root ${renewed.id} ${signed} --each --format cert --out`, cwd);
    expect(openssl('verify -purpose sslclient -CAfile Root.crt client.crt theirs.crt')).toBe(
      'client.crt: OK\ntheirs.crt: OK\n',
    );
  });
});
