// The benchmark's files. OpenSSL writes each bundle; they are kept in .cache/bench for the next run.
import { execFile } from 'node:child_process';
import { createPrivateKey, generateKeyPairSync, generatePrimeSync, sign } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import forge from 'node-forge';
import { ROOT } from '../../scripts/setup/project.mjs';

export const PASSWORD = 'benchmark';
export const CACHE = join(ROOT, '.cache/bench');

const { BigInteger } = forge.jsbn;
const EXPONENT = new BigInteger('65537');
const DAY_MS = 86_400_000;

/** Each pair of primes gives another modulus, so 142 primes make 10,000 keys in seconds. Never do this with real keys. */
function* rsaKeys() {
  const primes = [];
  for (;;) {
    const p = new BigInteger(generatePrimeSync(1024, { bigint: true }).toString(16), 16);
    const pLess1 = p.subtract(BigInteger.ONE);
    if (pLess1.mod(EXPONENT).signum() === 0) continue;
    for (const q of primes) {
      const [n, qLess1] = [p.multiply(q), q.subtract(BigInteger.ONE)];
      if (n.bitLength() !== 2048) continue;
      const d = EXPONENT.modInverse(pLess1.multiply(qLess1));
      yield forge.pki.setRsaPrivateKey(n, EXPONENT, d, p, q, d.mod(pLess1), d.mod(qLess1), q.modInverse(p));
    }
    primes.push(p);
  }
}

function certificate(number, name, key, extensions, issuer) {
  const made = forge.pki.createCertificate();
  made.publicKey = forge.pki.setRsaPublicKey(key.n, key.e);
  made.serialNumber = `01${number.toString(16).padStart(14, '0')}`;
  made.validity.notBefore = new Date(Date.now() - 100 * DAY_MS);
  made.validity.notAfter = new Date(Date.now() + (number ? (number % 800) - 20 : 3650) * DAY_MS);
  made.setSubject([
    { shortName: 'C', value: 'ES' },
    { shortName: 'O', value: `Example Company ${number}` },
    { shortName: 'CN', value: name },
  ]);
  made.setIssuer((issuer.certificate ?? made).subject.attributes);
  made.setExtensions([...extensions, { name: 'subjectKeyIdentifier' }]);
  made.signatureOid = made.siginfo.algorithmOid = forge.pki.oids.sha256WithRSAEncryption;
  made.tbsCertificate = forge.pki.getTBSCertificate(made);
  const signed = Buffer.from(forge.asn1.toDer(made.tbsCertificate).getBytes(), 'latin1');
  made.signature = sign('sha256', signed, issuer.key).toString('latin1');
  return made;
}

function* identities() {
  const pem = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({
    type: 'pkcs1',
    format: 'pem',
  });
  const authority = { key: createPrivateKey(pem) };
  const asAuthority = [{ name: 'basicConstraints', cA: true }];
  authority.certificate = certificate(
    0,
    'Example Benchmark CA',
    forge.pki.privateKeyFromPem(pem),
    asAuthority,
    authority,
  );
  let number = 0;
  for (const key of rsaKeys()) {
    const extensions = [
      { name: 'keyUsage', digitalSignature: true, keyEncipherment: true },
      { name: 'extKeyUsage', clientAuth: true },
      { name: 'subjectAltName', altNames: [{ type: 2, value: `client-${++number}.example` }] },
    ];
    const leaf = certificate(number, `Client ${number}`, key, extensions, authority);
    yield (
      forge.pki.privateKeyToPem(key) +
      [leaf, authority.certificate].map((one) => forge.pki.certificateToPem(one)).join('')
    );
  }
}

/** A folder of `count` different RSA-2048 identities with one CA certificate each. The flags may depend on a file's number. */
export async function bundles(name, count, opensslFlags = []) {
  const folder = join(CACHE, name);
  if (!existsSync(folder)) {
    process.stderr.write(`Making ${name}…\n`);
    const draft = `${folder}.partial`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { recursive: true });
    const source = identities();
    let next = 0;
    const worker = async (_, slot) => {
      const input = join(CACHE, `identity-${slot}.pem`);
      while (next < count) {
        const flags = typeof opensslFlags === 'function' ? opensslFlags(next) : opensslFlags;
        const out = join(draft, `${String(next++).padStart(5, '0')}.p12`);
        writeFileSync(input, source.next().value);
        await promisify(execFile)('openssl', [
          'pkcs12',
          '-export',
          '-in',
          input,
          '-out',
          out,
          '-passout',
          `pass:${PASSWORD}`,
          ...flags,
        ]);
      }
      rmSync(input, { force: true });
    };
    await Promise.all(Array.from({ length: availableParallelism() }, worker));
    renameSync(draft, folder);
  }
  return { folder, count, files: readdirSync(folder).map((file) => join(folder, file)) };
}
