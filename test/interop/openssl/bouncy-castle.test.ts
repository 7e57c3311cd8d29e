import { expect, it } from 'vitest';
import * as der from '../../../main/engine/asn1/der';
import { toBase64 } from '../../../main/engine/bytes';
import { decodePem } from '../../../main/engine/pem/decode';
import { parseBags } from '../../../main/engine/pkcs12/bags';
import { parsePfx } from '../../../main/engine/pkcs12/pfx';
import { RUNTIMES } from '../../support/electron';
import { fixture } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';
import { useBench } from './support/material';

const JAR = '/usr/share/java/bcprov.jar';
const PASSWORDS = '-passin pass:secret -passout pass:secret';
const SCHEMES = { 'PBE-MD2-DES': 'DES', 'PBE-MD2-RC2-64': 'RC2', 'idea-cbc': 'IDEA' };

describeWith(['openssl', 'javac', JAR], 'IDEA and MD2, which Debian’s OpenSSL lacks', () => {
  const bench = useBench();

  it.each(RUNTIMES)('Bouncy Castle and Keyfold open what each flag wrote on $name', (runtime) => {
    const keyfold = (line, input = '') =>
      bench.on(runtime).must(`${line} ${PASSWORDS}`, { input }, 'keyfold');
    const key = String(bench.read('rsa.key'));
    const plainKey = toBase64(decodePem(key)[0].der);
    const plainCertificates = toBase64((parsePfx(bench.read('clear.p12')).safes[0] as any).contents);
    const written = [];

    const pemLines = [
      ...Object.entries(SCHEMES).map(([name, cipher]) => [`pkcs8 -topk8 -in rsa.key -v1 ${name}`, cipher]),
      ['pkcs12 -in full.p12 -nocerts -idea', 'IDEA'],
      ['rsa -in rsa.key -idea', 'IDEA'],
    ];
    for (const [line, cipher] of pemLines) {
      const { text } = keyfold(line);
      written.push([decodePem(text)[0].der, `${cipher} ${plainKey}`]);
      expect(keyfold('pkcs8', text).text).toBe(key);
    }
    for (const [name, cipher] of Object.entries(SCHEMES)) {
      const { stdout } = keyfold(
        `pkcs12 -export -in leaf.crt -inkey rsa.key -keypbe ${name} -certpbe ${name}`,
      );
      const [certificates, keys]: any[] = parsePfx(stdout).safes;
      const safe = der.sequence(certificates.algorithm.raw, der.octetString(certificates.ciphertext));
      written.push(
        [safe, `${cipher} ${plainCertificates}`],
        [parseBags(keys.contents)[0].value.raw, `${cipher} ${plainKey}`],
      );
      expect(keyfold('pkcs12 -nodes', stdout).text).toContain(key);
    }

    const encrypted = written.map(([bytes]) => toBase64(bytes));
    const { text } = mustRun('java', [
      '-cp',
      JAR,
      fixture('openssl', 'OpenEncrypted.java'),
      'secret',
      ...encrypted,
    ]);
    expect(text.trim().split('\n')).toEqual(written.map(([, expected]) => expected));
  });
});
