import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { chainOf, faultsOf } from '../../../main/cli/openssl/verify/faults';
import { encodePem } from '../../../main/engine/pem/encode';
import { CHAINS, NOW } from '../../support/chains';
import { CLI, scratchFolder } from '../../support/paths';
import { describeWith, run } from '../../support/tools';

/** A folder with `0.pem` for the leaf, `1.pem` for its issuer and `2.pem` for the root. */
function folderOf(certificates) {
  const folder = scratchFolder();
  for (const [depth, { der }] of certificates.entries())
    writeFileSync(join(folder, `${depth}.pem`), encodePem('CERTIFICATE', der));
  return folder;
}

describeWith(['openssl'], 'openssl verify', () => {
  it.each(CHAINS)('agrees with Keyfold about %s', async (_, certificates, warning = undefined) => {
    const trust = ['-trusted', '2.pem', '-untrusted', '1.pem', '-attime', String(NOW / 1000)];
    const { status, stderr } = run('openssl', ['verify', ...trust, '0.pem'], { cwd: folderOf(certificates) });
    expect(status === 0, stderr).toBe(!warning);

    const [leaf, issuer, root] = certificates;
    const terms = { trusted: [root], untrusted: [issuer], time: new Date(NOW).toISOString() };
    const faults = await faultsOf(await chainOf(leaf, terms), terms);
    expect(faults.length === 0).toBe(status === 0);
  });
});

describe('pkcs12 -chain', () => {
  const LINE =
    'pkcs12 -export -nokeys -passout pass: -in 0.pem -chain -untrusted 1.pem -CAfile 2.pem -no-CApath';

  it.each([
    ['a change of key under a limit of 0', 0, /^$/],
    ['an end entity as issuer', 1, /Error getting chain.*not a certificate authority/],
    ['another algorithm beside the signature', 0, /Warning: The signature on .* could not be verified/],
  ])('meets %s', (what, status, message) => {
    const cwd = folderOf(CHAINS.find(([name]) => name === what)[1]);
    expect(run(process.execPath, [CLI, ...LINE.split(' ')], { cwd })).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
  });
});
