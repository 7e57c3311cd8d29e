import { Asn1, TruncatedError, malformed, unlessMalformed } from '../asn1/reader';
import { asBuffer } from '../bytes';
import { KeyfoldError, hasCode } from '../errors';
import { foreignText, notAKeystore } from './foreign';

/** How DER, JKS and JCEKS begin, as hex, after a program took them for text and saved them in another encoding. */
const RECODED = [
  // UTF-8, having read them as UTF-8, Latin-1, or a Windows, DOS or Mac code page
  /^(efbbbf)?30(efbfbd|c28[0-3]|e2809a|e282ac|c3[8a].)/,
  /^(efbbbf)?((efbfbd){4}|c3bec3adc3bec3ad|(c38e){4})/,
  // UTF-16, as by PowerShell's >
  /^fffe(3000|fe00ed00|ce00ce00|fdfffdff)/,
  // ASCII, with a question mark for each high byte or with the high bit dropped
  /^(303f(..){0,2}(0201|303f|060)|3002....(0201|3002)|3f3f3f3f00|7e6d7e6d00|4e4e4e4e00)/,
];

function savedAsText(/** @fills harm */ harm: string): KeyfoldError {
  return new KeyfoldError(
    'damaged',
    `The file is binary but was saved or transferred as text, which ${harm}. Download or copy it again in binary mode.`,
  );
}

/** Whether each LF became CR LF: without those CRs, the file is exactly as long as it says. */
function hasGainedCarriageReturns(bytes: Uint8Array): boolean {
  const buffer = asBuffer(bytes);
  const first = buffer.indexOf('\n');
  if (first < 1 || buffer[first - 1] !== 0x0d) return false;
  const text = buffer.toString('latin1');
  if (/[^\r]\n/.test(text)) return false;
  // No intact file has this many line feeds, all of them after a carriage return.
  if (text.split('\r\n', 5).length === 5) return true;
  const restored = Buffer.from(text.replaceAll('\r\n', '\n'), 'latin1');
  return unlessMalformed(() => Asn1.parse(restored).raw.length) === restored.length;
}

/** Runs before a binary file is read, since such damage could otherwise pass for a wrong password. */
export function refuseChangedLineEnds(bytes: Uint8Array): void {
  if (hasGainedCarriageReturns(bytes)) throw savedAsText('changed its line-end bytes');
}

/** For bytes that begin like ASN.1 and are no format that Keyfold knows. */
export function diagnoseAsn1(bytes: Uint8Array): KeyfoldError {
  refuseChangedLineEnds(bytes);
  let root: Asn1;
  try {
    root = Asn1.parse(bytes);
  } catch (error) {
    if (!(error instanceof TruncatedError) || !error.missingBytes) throw error;
    const advice =
      error.missingBytes < 4 ? 'Download or copy it again, in binary mode.' : 'Download or copy it again.';
    const size = bytes.length + error.missingBytes;
    return new KeyfoldError(
      'damaged',
      `The file is cut short: it has ${bytes.length} of its ${size} bytes. ${advice}`,
    );
  }
  try {
    root.readAll();
  } catch (error) {
    if (!hasCode(error, 'damaged')) throw error;
    return malformed('its structure is broken');
  }
  return notAKeystore('ASN.1 data that is neither a key nor a certificate');
}

/** For a file in which nothing was found. */
export function diagnose(bytes: Uint8Array, text: string): KeyfoldError {
  if (!/[^\s\0]/.test(text)) {
    return new KeyfoldError('unrecognized', 'The file is empty. Download or copy it again.');
  }
  const isBinary = /[\0-\x08\x0e-\x19]/.test(text.slice(0, 4096)); // eslint-disable-line no-control-regex
  const head = asBuffer(bytes).toString('hex', 0, 16);
  if (isBinary && RECODED.some((pattern) => pattern.test(head)))
    return savedAsText('replaced many of its bytes');
  if (/^30(8[0-4]|[0-7].(02|30|06))/.test(head) && (isBinary || bytes.length < 8)) return diagnoseAsn1(bytes);
  return (
    foreignText(text) ??
    notAKeystore(isBinary ? 'binary data of an unknown kind' : 'text with no key or certificate in it')
  );
}
