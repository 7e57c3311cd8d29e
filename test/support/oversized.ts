import { LIMITS } from '../../main/engine/limits';
import {
  NULL,
  bag,
  commonName,
  dataInfo,
  int,
  octets,
  oid,
  pem,
  seq,
  set,
  tagged,
  tlv,
} from '../generate/build.mjs';

const TOO_MANY = LIMITS.itemsPerFile + 1;
const repeated = (bytes, count) => Buffer.alloc(bytes.length * count, bytes);
const nested = (wrap, depth) => (depth === 0 ? seq() : wrap(nested(wrap, depth - 1)));

const macData = (iterations) =>
  seq(seq(seq(oid('1.3.14.3.2.26'), NULL), octets(Buffer.alloc(20))), octets('salt'), int(iterations));
const pfx = (bags, iterations = 2048) => seq(int(3), dataInfo(seq(dataInfo(seq(bags)))), macData(iterations));
const encryptedKey = (algorithm) => seq(algorithm, octets(Buffer.alloc(32)));
const slowKey = (iterations) =>
  encryptedKey(seq(oid('1.2.840.113549.1.12.1.3'), seq(octets('salt'), int(iterations))));
const tinyKey = seq(int(0), seq(oid('1.3.101.112')), octets(octets(Buffer.alloc(32))));

function scryptKey(cost, blockSize, parallelization) {
  const kdf = seq(
    oid('1.3.6.1.4.1.11591.4.11'),
    seq(octets('salt'), int(cost), int(blockSize), int(parallelization)),
  );
  return encryptedKey(
    seq(oid('1.2.840.113549.1.5.13'), seq(kdf, seq(oid('2.16.840.1.101.3.4.1.2'), octets(Buffer.alloc(16))))),
  );
}

/** Files that are each past one limit. */
export const OVERSIZED: Record<string, () => Buffer> = {
  'one byte too many': () => Buffer.alloc(LIMITS.fileBytes + 1),
  'deep sequences': () => nested(seq, 100),
  'deep sequences in PEM': () => Buffer.from(pem('CERTIFICATE', nested(seq, 100))),
  'deep sequences in a PFX': () => seq(int(3), dataInfo(nested(seq, 100))),
  'deep sequences without lengths': () => repeated(Buffer.of(0x30, 0x80), 8_000_000),
  'deep string chunks': () =>
    seq(
      int(3),
      seq(
        oid('1.2.840.113549.1.7.1'),
        tagged(
          0,
          nested((inner) => tlv(0x24, inner), 100),
        ),
      ),
    ),
  'deep bags': () => pfx(nested((inner) => bag(6, seq(inner)), 30)),
  'a slow MAC': () => pfx(bag(2, slowKey(2048)), LIMITS.iterationsPerDerivation + 1),
  'a slow key': () => pfx(bag(2, slowKey(LIMITS.iterationsPerDerivation + 1))),
  'keys that are slow together': () => pfx(repeated(bag(2, slowKey(LIMITS.iterationsPerDerivation)), 5)),
  'PEM keys that are slow together': () =>
    Buffer.from(pem('ENCRYPTED PRIVATE KEY', slowKey(LIMITS.iterationsPerDerivation)).repeat(5)),
  'a hungry scrypt': () => scryptKey(2 ** 20, 8, 1),
  'a slow scrypt': () => scryptKey(2 ** 14, 8, 1000),
  'too many bags': () => pfx(repeated(bag(1, tinyKey), TOO_MANY)),
  'too many PEM blocks': () => Buffer.from(pem('PRIVATE KEY', tinyKey).repeat(TOO_MANY)),
  'too many DER values': () => repeated(tinyKey, TOO_MANY),
  'too many lines of base64': () => Buffer.from(`${tinyKey.toString('base64')}\n`.repeat(TOO_MANY)),
  'too many PKCS#7 certificates': () =>
    seq(
      oid('1.2.840.113549.1.7.2'),
      tagged(0, seq(int(1), set(), seq(), tagged(0, repeated(seq(), TOO_MANY)), set())),
    ),
  'a huge name': () =>
    seq(
      seq(int(0), commonName(tlv(12, Buffer.alloc(1 << 20, ','))), seq()),
      seq(oid('1.3.101.112')),
      tlv(3, [0]),
    ),
  'too many JKS entries': () => Buffer.from('feedfeed000000027fffffff', 'hex'),
  'millions of values': () => seq(repeated(NULL, 8_000_000)),
  'millions of values without a length': () =>
    Buffer.concat([Buffer.of(0x30, 0x80), repeated(NULL, 8_000_000)]),
  'millions of values in groups': () => seq(repeated(seq(repeated(NULL, 1000)), 8000)),
};
