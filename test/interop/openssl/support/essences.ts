// Output with salts, serial numbers or new keys in it never repeats. Each function here reduces such output to what
// must be equal, with `reader` as the tool that opens it.
import { X509Certificate, createPublicKey } from 'node:crypto';
import { expect } from 'vitest';
import { Asn1 } from '../../../../main/engine/asn1/reader';
import { LEGACY } from './bench';

const PEM_BLOCK = /-----BEGIN ([A-Z ]+)-----\n.*?-----END \1-----\n/gs;
const DAY_MS = 86_400_000;

const isPem = (bytes) => bytes.includes('-----BEGIN');
const informOf = (bytes) => `-inform ${isPem(bytes) ? 'PEM' : 'DER'}`;

/** The ASN.1 structure, with the length of each random string in place of its bytes. */
function structure(bench, input, isNewKey) {
  const { text } = bench.must(`asn1parse ${informOf(input)}`, { input });
  const lines = text
    .split('\n')
    .map((line) => line.replace(/^ *\d+:|\[HEX DUMP\].*|(?<=OCTET STRING) +:.*/g, ''));
  return lines.map((line) => (isNewKey ? line.replace(/hl=\d+ +l= *\d+/, '') : line)).join('\n');
}

function keyEssence({ bench, reader, password, isNewKey }, input) {
  const dekInfo = /DEK-Info: ([\w-]+),/.exec(input)?.[1];
  const clear = bench.must(`pkey ${LEGACY} -passin "pass:${password}"`, { input }, reader).stdout;
  const isPkcs8 = !isPem(input) || /BEGIN (ENCRYPTED )?PRIVATE/.test(input);
  const protection = isPkcs8 ? structure(bench, input, isNewKey) : dekInfo;
  if (!isNewKey) return `${protection}\n${clear}`;
  const { text } = bench.must('pkey -check -text_pub -noout', { input: clear });
  return `${protection}\n${text.replace(/^ +[\da-f:]+\n/gm, '')}`;
}

/** Checks the signature, and hides what is random or comes from the clock. */
function signedEssence({ bench, isNewKey, keepsSerial }, input, command) {
  const { text } = bench.must(`${command} -noout -text -nameopt oneline,show_type ${informOf(input)}`, {
    input,
  });
  if (command === 'req') {
    const verdict = bench.must(`req -noout -verify ${informOf(input)}`, { input });
    expect(verdict.stderr + verdict.text).toContain('verify OK');
  } else {
    bench.write('made.crt', bench.must('x509', { input }).stdout);
    bench.must('verify -check_ss_sig -CAfile made.crt made.crt');
  }
  const [from, to] = [...text.matchAll(/Not (?:Before|After ): (.*)/g)].map(([, time]) => Date.parse(time));
  return text
    .replace(/Not Before.*\n.*/, () => `${(to - from) / DAY_MS} days`)
    .replace(/Serial Number:\s+.*/, (line) => (keepsSerial ? line : ''))
    .replace(/Signature Value:.*/s, '')
    .replace(/^ +[\da-f]{2}(:[\da-f]{2})*:?\n/gim, (line) => (isNewKey ? '' : line));
}

/** Every signed byte of a certificate but its dates and a random serial number. `signer` names a file with the public key. */
export function issued({ bench, signer, keepsSerial }, bytes) {
  if (!isPem(bytes)) return keepsSerial ? String(bytes) : /^([\dA-F]{2})+\n$/.test(bytes);
  if (bytes.includes('PRIVATE KEY')) return String(bytes);
  const certificate = new X509Certificate(bytes);
  expect(certificate.verify(createPublicKey(bench.read(signer)))).toBe(true);
  expect(Math.abs(Date.parse(certificate.validFrom) - Date.now())).toBeLessThan(DAY_MS);
  const fields = Asn1.parse(certificate.raw).at(0).children;
  const serial = fields.findIndex(({ tag }) => tag === 2);
  const hex = fields.map(({ raw }) => Buffer.from(raw).toString('hex'));
  hex[serial + 3] = (Date.parse(certificate.validTo) - Date.parse(certificate.validFrom)) / DAY_MS;
  if (!keepsSerial) hex[serial] = 'random';
  return hex;
}

const BLOCKS = {
  'EC PARAMETERS': (_, block) => block,
  CERTIFICATE: (context, block) => (context.isSigned ? signedEssence(context, block, 'x509') : block),
  'CERTIFICATE REQUEST': (context, block) => signedEssence(context, block, 'req'),
};

/** PEM text with each key opened and, if `isSigned`, each certificate verified. */
export function pem(context, bytes) {
  return bytes
    .toString('latin1')
    .replace(/^ {4}[\da-f:]+\n/gm, (line) => (context.isNewKey ? `${line.length}\n` : line))
    .replace(PEM_BLOCK, (block, label) => `${label}\n${(BLOCKS[label] ?? keyEssence)(context, block)}`);
}

export const derKey = keyEssence;

export function derCertificate(context, bytes) {
  return signedEssence(context, bytes, 'x509');
}

export function pfx({ bench, reader, password }, input) {
  const { stdout, stderr } = bench.must(
    `pkcs12 ${LEGACY} -info -nodes -passin "pass:${password}"`,
    { input },
    reader,
  );
  return `${input.length} bytes\n${stderr}${stdout.toString('latin1')}`;
}
