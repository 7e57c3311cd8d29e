// PKCS#12's MacData: RFC 7292 section 4 and appendix B.4, and PBMAC1 from RFC 9579.
import { timingSafeEqual } from 'node:crypto';
import * as der from '../asn1/der';
import { type Asn1, malformed } from '../asn1/reader';
import { digestByOid } from '../crypto/digests';
import { loadHmac } from '../crypto/hash';
import { Purpose, pkcs12Kdf } from '../crypto/kdf/pkcs12';
import { enforceCost } from './cost';
import { derivePkcs5 } from './derive';
import { Oid } from './identifiers';
import { refuseOid, requireDigest } from './lookup';
import { type KdfOptions, encodeHmac, encodeKdf, newHashKdf } from './new-kdf';
import { parseHmac, parseKdf, positive } from './parse-kdf';
import { type PasswordForm, type PasswordOptions, tryPassword, usualForm } from './password-forms';
import type { Quirk, Mac, MacScheme } from './scheme';

interface MacOptions extends KdfOptions {
  /** OpenSSL's name of a hash. */
  hash: string;
  pbmac1?: boolean;
}

interface VerifiedMac {
  /** Pass it to `decrypt` as `vouched`. */
  form: PasswordForm;
  quirks: Quirk[];
}

/** RFC 9579 section 9: with a shorter key, anyone could forge the MAC by guessing the key. */
const MIN_PBMAC1_KEY_LENGTH = 20;

async function parsePbmac1(params: Asn1): Promise<MacScheme> {
  const { keyLength, ...kdf } = await parseKdf(params.at(0));
  if (keyLength === undefined) throw malformed('its PBMAC1 integrity check states no key length');
  if (keyLength < MIN_PBMAC1_KEY_LENGTH)
    throw malformed('the key of its PBMAC1 integrity check is too short to trust');
  return { kind: 'pbmac1', digest: await parseHmac(params.at(1)), kdf: { ...kdf, keyLength } };
}

async function parseMacScheme(macData: Asn1): Promise<MacScheme> {
  const algorithm = macData.at(0).at(0);
  const oid = algorithm.at(0).oid();
  if (oid === Oid.pbmac1) return parsePbmac1(algorithm.at(1));
  const digest = digestByOid(oid) ?? (await refuseOid('hash', oid));
  const count = macData.children[2];
  const iterations = count ? positive(count, 'an iteration count') : 1;
  return { kind: 'mac', digest, kdf: { type: 'hash', digest, salt: macData.at(1).octets(), iterations } };
}

export async function parseMac(macData: Asn1): Promise<Mac> {
  const scheme = await parseMacScheme(macData);
  const value = macData.at(0).at(1).octets();
  if (value.length !== scheme.digest.size) throw malformed('its integrity check has the wrong length');
  return { ...scheme, value };
}

async function computeMac(
  { kind, kdf, digest }: MacScheme,
  secret: Uint8Array,
  content: Uint8Array,
): Promise<Uint8Array> {
  const key = await (kind === 'mac'
    ? pkcs12Kdf(kdf, secret, Purpose.mac, digest.size)
    : derivePkcs5(kdf, secret, kdf.keyLength));
  return (await loadHmac(digest, key))(content);
}

/** Null if no form of the password gives the MAC: the password is wrong, or the content has changed. */
export async function verifyMac(
  mac: Mac,
  content: Uint8Array,
  password: string,
  options: PasswordOptions = {},
): Promise<VerifiedMac | null> {
  enforceCost([mac]);
  // RFC 9579 asked for a BMPString. Its test vectors use UTF-8, and so does RFC 9879, which replaces it.
  return tryPassword(
    password,
    mac.kind === 'mac' ? 'bmp' : 'bytes-or-bmp',
    options,
    async ({ secret, form, quirks }) =>
      timingSafeEqual(await computeMac(mac, secret, content), mac.value) ? { form, quirks } : null,
  );
}

/** Returns a whole MacData. */
export async function createMac(
  content: Uint8Array,
  password: string,
  options: MacOptions,
): Promise<Uint8Array> {
  const digest = requireDigest(options.hash);
  const kdf = { ...newHashKdf(digest, options), keyLength: Math.max(digest.size, MIN_PBMAC1_KEY_LENGTH) };
  const algorithm = options.pbmac1
    ? der.sequence(der.oid(Oid.pbmac1), der.sequence(encodeKdf(kdf), encodeHmac(digest)))
    : der.sequence(der.oid(digest.oid), der.nullValue());
  const { bytes, bmp } = usualForm(password);
  const value = await computeMac(
    { kind: options.pbmac1 ? 'pbmac1' : 'mac', digest, kdf },
    options.pbmac1 ? bytes : bmp,
    content,
  );
  const iterations = kdf.iterations === 1 ? undefined : der.integer(kdf.iterations);
  return der.sequence(der.sequence(algorithm, der.octetString(value)), der.octetString(kdf.salt), iterations);
}
