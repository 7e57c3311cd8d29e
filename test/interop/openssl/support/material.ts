import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { hasOpenSsl } from '../../../support/openssl-version';
import { ROOT } from '../../../support/paths';
import { CONFIGS } from '../cases/configs';
import { Bench } from './bench';

const EC = '-newkey ec -pkeyopt ec_paramgen_curve:P-256';
const EXPORT = 'pkcs12 -export -in leaf.crt -inkey rsa.key -passout pass:secret';
const YESTERDAY = new Date(Date.now() - 86_400_000).toISOString().replace(/[-:T]|\.\d+/g, '');
const EXPIRED = hasOpenSsl('3.4') ? `-not_before 20200101000000Z -not_after ${YESTERDAY}` : '-days -1';
const ODD_SUBJECT = String.raw`/C=DE/O=Müller, \"Söhne\"/OU=a+OU=b\\c/CN= #日本;𝄞<x>\/y /street=#/DC=x/emailAddress=A@b.example`;

const STEPS = [
  'genrsa -out rsa.key 2048',
  'genrsa -primes 3 -out three-primes.key 1024',
  'genpkey -algorithm RSA-PSS -pkeyopt rsa_keygen_bits:1024 -out pss.key',
  'genpkey -algorithm RSA-PSS -pkeyopt rsa_keygen_bits:1024 -pkeyopt rsa_pss_keygen_md:sha256 -pkeyopt rsa_pss_keygen_mgf1_md:sha384 -out restricted.key',
  'genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-384 -out ec.key',
  'genpkey -algorithm EC -pkeyopt ec_paramgen_curve:brainpoolP256r1 -out brainpool.key',
  'genpkey -algorithm ED25519 -out ed25519.key',
  'genpkey -algorithm ED448 -out ed448.key',
  'genpkey -algorithm X25519 -out x25519.key',
  'dsaparam -genkey -noout -out dsa.key 1024',
  'ec -in ec.key -conv_form compressed -out compressed.key',
  'ec -in ec.key -param_enc explicit -out explicit.key',
  'ec -in ec.key -no_public -out no-public.key',
  'rsa -in rsa.key -traditional -out pkcs1.key',
  'rsa -in rsa.key -traditional -outform DER -out pkcs1.der',
  'rsa -in rsa.key -traditional -aes128 -passout pass:secret -out dek.key',
  'rsa -in rsa.key -RSAPublicKey_out -out pkcs1.pub',
  ...['rsa', 'ec', 'dsa', 'ed25519'].map((name) => `pkey -in ${name}.key -pubout -out ${name}.pub`),
  'pkcs8 -topk8 -in rsa.key -passout pass:secret -out encrypted.key',
  'pkcs8 -topk8 -in rsa.key -passout pass:secret -outform DER -out encrypted.der',

  `req -x509 ${EC} -nodes -keyout root.key -subj /CN=Root -days 400 -out root.crt`,
  `req -x509 ${EC} -nodes -keyout ca.key -subj "/O=Example/CN=Issuing  CA" -days 400 -CA root.crt -CAkey root.key -out ca.crt`,
  'req -x509 -key rsa.key -subj /CN=leaf.example -days 100 -CA ca.crt -CAkey ca.key -set_serial 0x8001 -addext subjectAltName=DNS:leaf.example -addext basicConstraints=CA:FALSE -out leaf.crt',
  `req -x509 -key ec.key -utf8 -subj "${ODD_SUBJECT}" -days 20000 -set_serial -5 -out odd.crt`,
  'req -x509 -key dsa.key -subj /CN=DSA -set_serial 0 -out dsa.crt',
  'req -new -key rsa.key -subj /O=Example/CN=request.example -addext subjectAltName=DNS:request.example -out rsa.csr',
  'req -in rsa.csr -outform DER -out csr.der',
  `x509 -req -in rsa.csr -CA ca.crt -CAkey ca.key -set_serial 1 ${EXPIRED} -out expired.crt`,
  'x509 -in leaf.crt -outform DER -out leaf.der',
  'req -x509 -key ed25519.key -config everything.cnf -out everything.crt',
  'x509 -req -in rsa.csr -CA ca.crt -CAkey ca.key -extfile leaf.ext -extensions names -set_serial -1 -out names.crt',
  'req -x509 -key restricted.key -subj /CN=PSS -out pss.crt',
  'crl2pkcs7 -nocrl -certfile leaf.crt -certfile ca.crt -certfile odd.crt -out chain.p7b',
  'pkcs7 -in chain.p7b -outform DER -out chain.p7c',
  'ecparam -name secp384r1 -out curve.pem',

  `${EXPORT} -certfile ca.crt -name "My Key" -caname Müller -CSP "Some CSP" -LMK -keyex -out full.p12`,
  `${EXPORT} -legacy -out legacy.p12`,
  `${EXPORT} -nomac -keypbe NONE -out clear.p12`,
  `${EXPORT} -passout pass: -out empty.p12`,
  'pkcs12 -export -in odd.crt -inkey ec.key -passout pass:pässwörd -out odd.p12',
  'pkcs12 -export -nokeys -in ca.crt -passout pass:secret -out ca.p12',
];

/** Descriptions for `asn1parse -genconf` of the layouts that OpenSSL 3 no longer writes. */
function describeMalformedLayouts(bench) {
  const integers = (name, skip) =>
    [...bench.must(`asn1parse -in ${name}`).text.matchAll(/INTEGER +:(\w+)/g)]
      .slice(skip)
      .map(([, hex]) => `INTEGER:0x${hex}`);
  bench.must('pkey -in dsa.key -traditional -out dsa1.key');
  const [p, q, g, y, x] = integers('dsa1.key', 1);
  const sections = {
    nooct: ['INTEGER:0', 'SEQUENCE:rsaAlgorithm', 'SEQUENCE:rsaKey'],
    rsaAlgorithm: ['OID:rsaEncryption', 'NULL'],
    rsaKey: integers('pkcs1.key', 0),
    embed: ['INTEGER:0', 'SEQUENCE:bareAlgorithm', 'OCTWRAP,SEQUENCE:embedded'],
    bareAlgorithm: ['OID:dsaEncryption', 'NULL'],
    embedded: ['SEQUENCE:parameters', x],
    nsdb: ['INTEGER:0', 'SEQUENCE:dsaAlgorithm', 'OCTWRAP,SEQUENCE:pair'],
    dsaAlgorithm: ['OID:dsaEncryption', 'SEQUENCE:parameters'],
    pair: [y, x],
    parameters: [p, q, g],
  };
  const text = Object.entries(sections).map(
    ([name, fields]) => `[${name}]\n${fields.map((field, index) => `f${index}=${field}\n`).join('')}`,
  );
  bench.write('layouts.cnf', text.join(''));
  for (const name of ['nooct', 'embed', 'nsdb']) {
    bench.must(`asn1parse -genconf layouts.cnf -genstr SEQUENCE:${name} -noout -out ${name}.der`);
  }
}

function flipLastByte(bench, from, to, back = 1) {
  const bytes = bench.read(from);
  bytes[bytes.length - back] ^= 1;
  bench.write(to, bytes);
}

function prepare(bench) {
  for (const [name, text] of Object.entries(CONFIGS)) bench.write(name, text);
  for (const step of STEPS) bench.must(step);
  const cat = (target, ...names) => bench.write(target, Buffer.concat(names.map((name) => bench.read(name))));
  cat('chain.pem', 'ca.crt', 'root.crt');
  cat('shuffled.pem', 'root.crt', 'rsa.key', 'leaf.crt', 'ca.crt');
  cat('locked.pem', 'encrypted.key', 'leaf.crt');
  bench.write('passwords.txt', 'secret\nsecond\n');
  mkdirSync(join(bench.folder, 'hashed'));
  for (const name of ['ca.crt', 'root.crt'])
    cat(`hashed/${bench.must(`x509 -in ${name} -noout -hash`).text.trim()}.0`, name);

  bench.must('pkey -in ec.key -pubout -outform DER -out ec-public.der');
  flipLastByte(bench, 'ec-public.der', 'off-curve.der');
  flipLastByte(bench, 'pkcs1.der', 'inconsistent.der');
  flipLastByte(bench, 'csr.der', 'forged.der');
  flipLastByte(bench, 'leaf.der', 'forged-leaf.der');
  // The MAC's own bytes come before its salt and its count, which take 14.
  flipLastByte(bench, 'full.p12', 'bad-mac.p12', 20);
  describeMalformedLayouts(bench);
}

/**
 * A folder of keys, certificates and PKCS#12 files that OpenSSL makes before the suite, valid from today. OpenSSL's
 * keys cannot be seeded, so after a failure the folder is kept, and KEYFOLD_TEST_KEYS runs the suite on it again.
 */
export function useBench() {
  const bench = new Bench();
  const kept = process.env.KEYFOLD_TEST_KEYS;
  const failedFiles = new Set();
  beforeAll(() => {
    bench.folder = mkdtempSync(join(tmpdir(), 'keyfold-openssl-'));
    if (kept) cpSync(kept, bench.folder, { recursive: true });
    else prepare(bench);
  });
  afterEach(({ task }) => {
    if (task.result.state === 'fail') failedFiles.add(task.file.name);
  });
  afterAll(() => {
    if (failedFiles.size > 0) {
      const copy = join(ROOT, '.cache/failed', basename(bench.folder));
      bench.takeOutputs();
      cpSync(bench.folder, copy, { recursive: true });
      const command = `KEYFOLD_TEST_KEYS=${copy} npm run test:interop -- ${[...failedFiles].join(' ')}`;
      process.stderr.write(`To repeat this with the same keys: ${command}\n`);
    }
    rmSync(bench.folder, { recursive: true, force: true });
  });
  return bench;
}
