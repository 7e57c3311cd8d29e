import { expect, it } from 'vitest';
import { Asn1 } from '../../main/engine/asn1/reader';
import { toHex } from '../../main/engine/bytes';
import { decrypt } from '../../main/engine/pbe/decrypt';
import { encryptPem, parseDekInfo } from '../../main/engine/pbe/dek-info';
import { encrypt } from '../../main/engine/pbe/encrypt';
import { parseScheme } from '../../main/engine/pbe/parse';
import { fixture } from '../support/paths';
import { PKCS8, equalTo } from '../support/pbe';
import { describeWith, mustRun } from '../support/tools';

const JAR = '/usr/share/java/bcprov.jar';
const PASSWORD = 'longer than one block of MD2';

async function inPkcs8(name) {
  const { algorithm, ciphertext } = await encrypt(PKCS8, PASSWORD, { algorithm: name, prf: 'sha1' });
  return { scheme: await parseScheme(Asn1.parse(algorithm)), ciphertext };
}

async function inPem(name) {
  const { dekInfo, ciphertext } = await encryptPem(PKCS8, PASSWORD, name);
  return { scheme: parseDekInfo(dekInfo), ciphertext };
}

describeWith(['javac', JAR], 'IDEA and MD2 beside Bouncy Castle', () => {
  it('both decrypt what Keyfold wrote', async () => {
    const written = await Promise.all([
      ...['idea-cbc', 'PBE-MD2-DES', 'PBE-MD2-RC2-64'].map(inPkcs8),
      ...['idea-cbc', 'idea-cfb', 'idea-ofb'].map(inPem),
    ]);
    const lines = written.map(({ scheme: { cipher, kind, kdf, iv = kdf.salt }, ciphertext }) =>
      [cipher.name, kind, ...[Buffer.from(PASSWORD), kdf.salt, iv, ciphertext].map(toHex)].join(' '),
    );
    const { text } = mustRun('java', ['-cp', JAR, fixture('pbe', 'Decrypt.java')], {
      input: lines.join('\n'),
    });
    expect(text.trim().split(/\s+/)).toEqual(written.map(() => toHex(PKCS8)));
    for (const { scheme, ciphertext } of written) {
      expect(await decrypt(scheme, ciphertext, PASSWORD, equalTo(PKCS8))).not.toBeNull();
    }
  });
});
