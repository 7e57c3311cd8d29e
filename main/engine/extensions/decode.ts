import OID_NAMES from 'node-forge/lib/oids.js';
import { Asn1 } from '../asn1/reader';
import { toHex } from '../bytes';
import type { DecodedExtension } from '../export-model';
import type { Certificate } from '../model';
import { POLICY_EXTENSIONS } from './policies';
import { QUALIFIED_EXTENSIONS } from './qualified';
import { STANDARD_EXTENSIONS } from './standard';
import { VENDOR_EXTENSIONS } from './vendors';
import { WEB_EXTENSIONS } from './web';
import type { Decoder, ExtensionTable } from './words';

const EXTENSIONS: ExtensionTable = {
  ...STANDARD_EXTENSIONS,
  ...POLICY_EXTENSIONS,
  ...QUALIFIED_EXTENSIONS,
  ...WEB_EXTENSIONS,
  ...VENDOR_EXTENSIONS,
};

/** Null unless the whole value is understood. The hex is then shown, since a partial reading could mislead. */
function linesOf(bytes: Uint8Array, decode: Decoder): string[] | null {
  try {
    const value = Asn1.parse(bytes);
    if (value.raw.length !== bytes.length) return null;
    // A line break in a value must not pass for a line of its own.
    const lines = decode(value).map((line) => line.replace(/[\p{Cc}\u2028\u2029]/gu, '\ufffd'));
    return lines.length > 0 ? lines : [/** @shown */ 'None'];
  } catch {
    return null;
  }
}

export function decodeExtensions({ extensions }: Pick<Certificate, 'extensions'>): DecodedExtension[] {
  return extensions.map(({ oid, critical, value }) => {
    const [name = OID_NAMES[oid] ?? null, decode] = EXTENSIONS[oid] ?? [];
    return { oid, name, critical, lines: decode ? linesOf(value, decode) : null, hex: toHex(value) };
  });
}
