import { KeyfoldError } from '../errors';
import type { EncodeOptions, ExportFormat, ExportItem } from '../export-model';
import { LIMITS } from '../limits';
import { encodePem } from '../pem/encode';
import { writeTraditionalPem } from '../pem/write-key';
import { writePkcs7 } from '../pkcs7/write';
import { type KeyEncryption, writePkcs8, writePkcs8Pem } from '../pkcs8/write';
import { type Contents, contentsOf, exportedPkcs8 } from './contents';
import { encodeJks, encodePfx } from './keystores';
import { PROFILES } from './profiles';

type Piece = string | Uint8Array;

/** Returns the pieces of a file, in order. */
type Encoder = (
  contents: Contents,
  options: EncodeOptions,
  items: ExportItem[],
) => (Piece | Promise<Piece>)[];

function keyEncryption({ password, profile }: EncodeOptions): KeyEncryption | null {
  const { pbe: algorithm, iterations, saltLength } = PROFILES[profile];
  return password === null ? null : { password, algorithm, iterations, saltLength };
}

const pkcs8Pem: Encoder = ({ keys }, options) =>
  keys.map((key) => writePkcs8Pem(exportedPkcs8(key), keyEncryption(options)));

const traditionalPem: Encoder = ({ keys }, { password, profile }) =>
  keys.map((key) =>
    writeTraditionalPem(key, password === null ? null : { password, cipher: PROFILES[profile].pemCipher }),
  );

const certificatesPem: Encoder = ({ certificates }) =>
  certificates.map(({ der }) => encodePem('CERTIFICATE', der));

const ENCODERS: Record<ExportFormat, Encoder> = {
  pfx: (_, options, items) => [encodePfx(items, options)],
  jks: (_, options, items) => [encodeJks(items, options)],
  pem: (...args) => [...pkcs8Pem(...args), ...certificatesPem(...args)],
  pkcs8: pkcs8Pem,
  'pkcs8-der': ({ keys }, options) =>
    keys.map((key) => writePkcs8(exportedPkcs8(key), keyEncryption(options))),
  key: traditionalPem,
  pub: ({ publicKeys }) => publicKeys.map((spki) => encodePem('PUBLIC KEY', spki)),
  cert: certificatesPem,
  'cert-der': ({ certificates }) => certificates.map(({ der }) => der),
  chain: certificatesPem,
  p7b: ({ certificates }) => [writePkcs7(certificates.map(({ der }) => der))],
  csr: ({ requests }) => requests.map((request) => encodePem('CERTIFICATE REQUEST', request)),
};

/** Before any work is spent on a file that Keyfold itself would refuse to open. */
function checkCost({ keys }: Contents, { format, profile, password, pfx }: EncodeOptions): void {
  if (password === null || (format !== 'pfx' && format !== 'pem')) return;
  const iterations = (format === 'pfx' && pfx?.iterations) || PROFILES[profile].iterations;
  // A PFX derives two more keys, for its certificates and its MAC.
  const room = Math.max(1, Math.floor(LIMITS.iterationsPerFile / iterations) - 2);
  if (keys.length <= room) return;
  throw new KeyfoldError(
    'too-large',
    `One file holds at most ${room} keys with this protection, and there are ${keys.length}. Export fewer, or a file for each.`,
  );
}

export async function encodeExport(items: ExportItem[], options: EncodeOptions): Promise<Uint8Array> {
  const contents = contentsOf(items, options.format);
  checkCost(contents, options);
  const pieces = ENCODERS[options.format](contents, options, items);
  return Buffer.concat(await Promise.all(pieces.map(async (piece) => Buffer.from(await piece))));
}
