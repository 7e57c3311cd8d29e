import { spawnSync } from 'node:child_process';
import { randomFillSync } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extension, pem, seq, tlv } from '../generate/build.mjs';
import { party, revocationList } from '../support/pki.mjs';
import { CLI } from './command-line.mjs';
import { CACHE } from './inputs.mjs';
import { medianOf, printTable, race, seconds, timeProcess, times } from './measure.mjs';

const ENTRIES = 1000;
const REVOKED = 100;
const SERIALS = 500_000;

/** Each has a random serial of 16 bytes and a reason, as a public authority's lines do. */
function otherLines(count) {
  const reason = seq(extension('2.5.29.21', tlv(10, [4])));
  const line = seq(tlv(2, Buffer.alloc(16, 0x41)), tlv(0x17, '250101000000Z'), reason);
  const lines = Buffer.alloc(count * line.length, line);
  for (let at = 0; at < lines.length; at += line.length) randomFillSync(lines, at + 5, 15);
  return lines;
}

/** Both programs fail when they find a revoked certificate, so the count is what proves a run. */
function counted(who, program, args, pattern, options) {
  const began = performance.now();
  const { stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 30, ...options });
  const ms = performance.now() - began;
  const [good, revoked] = pattern.map((each) => (stdout + stderr).match(each)?.length ?? 0);
  if (good !== ENTRIES - REVOKED || revoked !== REVOKED)
    throw new Error(`${who} found ${good} good and ${revoked} revoked: ${stderr.slice(0, 500)}`);
  return { ms, megabytes: (([...stderr.matchAll(/peak KiB (\d+)/g)].at(-1)?.[1] ?? NaN) * 1024) / 1e6 };
}

export async function revocation({ rounds, slowRounds }) {
  mkdirSync(CACHE, { recursive: true });
  const cwd = mkdtempSync(join(CACHE, 'revocation-'));
  const write = (name, contents) => (writeFileSync(join(cwd, name), contents), name);
  const env = { ...process.env, KEYFOLD_HOME: join(cwd, 'library') };
  try {
    const ca = party('Benchmark CA', { isCa: true });
    const leaves = Array.from({ length: ENTRIES }, (_, number) => party(`Client ${number}`, { by: ca }));
    const files = leaves.map((leaf, number) => write(`${number}.pem`, leaf.pem + leaf.keyPem + ca.pem));
    const list = revocationList(ca, leaves.slice(0, REVOKED), { rawLines: otherLines(SERIALS - REVOKED) });
    timeProcess(process.execPath, [CLI, 'import', ...files, '--unlock', 'pass:library'], { cwd, env });

    const keyfold = (file) => () => {
      const args = [
        '--require',
        join(import.meta.dirname, 'peak-memory.cjs'),
        CLI,
        'check',
        '--json',
        '--offline',
      ];
      const found = [/"revocation":"good"/g, /"revocation":"revoked"/g];
      return counted('Keyfold', process.execPath, [...args, '--crl', file], found, { cwd, env });
    };
    const [asPem, asDer] = [write('list.pem', pem('X509 CRL', list)), write('list.crl', list)];
    const verify = ['verify', '-crl_check', '-CAfile', write('ca.pem', ca.pem), '-CRLfile', asPem, ...files];
    const runs = {
      ...(await race(rounds, { PEM: keyfold(asPem), DER: keyfold(asDer) })),
      ...(await race(slowRounds, {
        OpenSSL: () => counted('OpenSSL', 'openssl', verify, [/: OK$/gm, /certificate revoked/g], { cwd }),
      })),
    };
    const peer = medianOf(runs.OpenSSL);
    const rows = ['PEM', 'DER'].map((form) => [
      form,
      seconds(medianOf(runs[form])),
      `${Math.round(medianOf(runs[form], 'megabytes'))} MB`,
      slowRounds > 0 ? `${seconds(peer)} (${times(peer / medianOf(runs[form]))})` : 'not run',
    ]);
    const header = ['The list as', 'Keyfold', 'Peak memory', '`openssl verify -crl_check`, on the PEM'];
    printTable('1,000 entries against a list of 500,000 serials', header, rows);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
