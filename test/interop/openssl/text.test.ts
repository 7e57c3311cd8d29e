import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import OBJECTS from '../../../main/cli/openssl/text/objects.json';
import { certificateText } from '../../../main/cli/openssl/text/details';
import { nameLine } from '../../../main/cli/openssl/text/name';
import { PRINTERS } from '../../../main/cli/openssl/x509/printers';
import * as der from '../../../main/engine/asn1/der';
import { attempt } from '../../../main/engine/errors';
import { openKeystore } from '../../../main/engine/open';
import { writePkcs7 } from '../../../main/engine/pkcs7/write';
import { SAMPLES } from '../../support/manifests';
import { describeWith, mustRun } from '../../support/tools';
import { isLater } from './support/dialect';

const ROOTS = '/usr/share/ca-certificates/mozilla';
const FLAGS = ['text', 'purpose', 'email', 'ocsp_uri', 'subject_hash_old'];

/** For a key that it cannot load, OpenSSL prints its error queue, which holds the number of a thread. */
const ERROR_QUEUE = /^[\dA-F]+:error:.*\n/gm;

async function certificatesOf(files) {
  const found = new Map();
  for (const { path, passwords = [] } of files) {
    const { value } = await attempt(() => openKeystore(readFileSync(path), { passwords, skipKeys: true }));
    for (const certificate of value?.certificates ?? [])
      found.set(certificate.sha256, { ...certificate, path });
  }
  return [...found.values()];
}

const printed = (line, input) =>
  mustRun('openssl', line.split(' '), { input }).stdout.toString('latin1').replace(ERROR_QUEUE, '');

/**
 * `x509` takes one certificate a process. So `pkcs7`, which has the same printer, prints the text and the names of all,
 * and `x509` one for each set of purposes and extensions. KEYFOLD_ALL_SAMPLES=1 gives it every one.
 */
function compare(certificates) {
  const bundle = writePkcs7(certificates.map((certificate) => certificate.der));
  const texts = printed('pkcs7 -inform DER -print_certs -noout -text', bundle).split(/^(?=Certificate:$)/m);
  expect(texts).toHaveLength(certificates.length);
  for (const [index, certificate] of certificates.entries())
    expect.soft(`${certificateText(certificate, new Set())}\n`, certificate.path).toBe(texts[index]);
  const names = certificates.map(
    ({ subject, issuer }) => `${nameLine('subject', subject)}${nameLine('issuer', issuer)}\n`,
  );
  expect(names.join('')).toBe(printed('pkcs7 -inform DER -print_certs -noout', bundle));

  const kindOf = (certificate) =>
    process.env.KEYFOLD_ALL_SAMPLES
      ? certificate.sha256
      : PRINTERS.purpose.print(certificate) + certificate.extensions.length;
  for (const certificate of new Map(certificates.map((each) => [kindOf(each), each])).values()) {
    const ours = FLAGS.map((flag) => PRINTERS[flag].print(certificate, {})).join('');
    expect
      .soft(ours, certificate.path)
      .toBe(printed(`x509 -inform DER -noout -${FLAGS.join(' -')}`, certificate.der));
  }
}

beforeEach(({ skip }) => skip(isLater(), 'OpenSSL after 3.0 prints names and extensions otherwise'));

describeWith(['openssl', ROOTS], 'x509 -text of Debian’s ca-certificates', () => {
  it('is OpenSSL’s for every one', async () => {
    const files = readdirSync(ROOTS).map((name) => ({ path: join(ROOTS, name) }));
    const certificates = await certificatesOf(files);
    expect(certificates).toHaveLength(files.length);
    compare(certificates);
  });
});

describeWith(['openssl'], 'x509 -text of the samples', () => {
  for (const name of ['cases', 'corpus']) {
    const files = SAMPLES[name];
    it.skipIf(files.length === 0)(`is OpenSSL’s for every certificate in ${name}`, async () => {
      const certificates = await certificatesOf(files);
      expect(certificates.length).toBeGreaterThan(0);
      compare(certificates);
    });
  }

  it('names each object identifier as OpenSSL does', () => {
    const input = der.sequenceOf(Object.keys(OBJECTS).map(der.oid));
    const { text } = mustRun('openssl', ['asn1parse', '-inform', 'DER'], { input });
    expect(text.match(/(?<=OBJECT +:).*/g)).toEqual(Object.values(OBJECTS).map((names) => names.at(-1)));
  });
});
