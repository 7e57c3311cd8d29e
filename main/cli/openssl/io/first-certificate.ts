// OpenSSL leaves what follows a certificate on standard input, so `while x509 …; do :; done < chain.pem` sees each one.
import { fstatSync } from 'node:fs';
import { readLimited } from '../../../actions/input-file';
import { readByte } from '../../line-reader';

const LAST_LINE = /^-----END CERTIFICATE-----\s*$/;
/** A system call for each byte is too slow for more. */
const MAX_BYTES = 64 * 1024;
const [TAB, LINE_FEED] = [0x09, 0x0a];

/** Standard input up to the end of its first PEM certificate, or else all of it. */
export async function readFirstCertificate(): Promise<Uint8Array> {
  const stats = fstatSync(0);
  if (!stats.isFile() && !stats.isFIFO()) return readLimited('-');
  const bytes: number[] = [];
  let line = '';
  for (let byte = await readByte(0); byte !== undefined; byte = await readByte(0)) {
    const isBinary = byte < TAB;
    if (bytes.push(byte) > MAX_BYTES || isBinary)
      return Buffer.concat([Buffer.from(bytes), readLimited('-')]);
    if (byte === LINE_FEED && LAST_LINE.test(line)) break;
    line = byte === LINE_FEED ? '' : line + String.fromCharCode(byte);
  }
  return Buffer.from(bytes);
}
