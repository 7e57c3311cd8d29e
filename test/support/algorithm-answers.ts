// Bundled and run on each runtime by test/interop/algorithms-on-electron.test.ts.
import { toHex } from '../../main/engine/bytes';
import { CIPHERS, ivLength } from '../../main/engine/crypto/ciphers';
import { DIGESTS } from '../../main/engine/crypto/digests';
import { pbkdf2 } from '../../main/engine/crypto/kdf/pbkdf2';
import { pkcs12Kdf } from '../../main/engine/crypto/kdf/pkcs12';
import { scrypt } from '../../main/engine/crypto/kdf/scrypt';
import { runCipher } from '../../main/engine/crypto/modes';

const bytes = (length) => new Uint8Array(length).map((_, index) => 37 * index + length);

async function* answers() {
  for (const cipher of CIPHERS.filter(({ mode }) => mode !== 'gcm')) {
    const key = { cipher, key: bytes(cipher.keyLength), iv: bytes(ivLength(cipher)) };
    for (const direction of ['encrypt', 'decrypt'])
      yield [`${cipher.name} ${direction}`, await runCipher(direction, key, bytes(48))];
  }
  for (const digest of DIGESTS) {
    for (const length of [0, 200]) {
      const params = { digest, salt: bytes(length), iterations: 5 };
      yield [`${digest.name} PKCS#12 ${length}`, await pkcs12Kdf(params, bytes(length), 1, 70)];
      yield [`${digest.name} PBKDF2 ${length}`, await pbkdf2(params, bytes(length), 70)];
    }
  }
  for (const cost of [2, 2 ** 16]) {
    yield [
      `scrypt ${cost}`,
      await scrypt({ cost, blockSize: 8, parallelization: 1, salt: bytes(0) }, bytes(0), 32),
    ];
  }
}

export async function allAnswers() {
  const all = {};
  for await (const [name, value] of answers()) all[name] = toHex(value);
  return all;
}
