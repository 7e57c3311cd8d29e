import { KeyfoldError } from '../errors';
import { enforceCost } from '../pbe/cost';
import { parseMac, verifyMac } from '../pbe/mac';
import type { Mac } from '../pbe/scheme';
import { parsePfx } from '../pkcs12/pfx';
import { spellingsOf } from './password-trials';
import { isReadable, splitFile } from './split';

/** Two rounds of the key derivation's four lanes. */
const AT_ONCE = 8;

/** The MAC of the one keystore in a file that has no other keys. */
async function soleMacOf(bytes: Uint8Array): Promise<{ mac: Mac; content: Uint8Array } | null> {
  try {
    const [item, another] = splitFile(bytes).filter(
      (each) => isReadable(each) && each.kind !== 'certificate',
    );
    const pfx = item?.kind === 'pkcs12' && !another ? parsePfx(item.bytes) : undefined;
    if (!pfx?.macData) return null;
    const mac = await parseMac(pfx.macData);
    enforceCost([mac]);
    return { mac, content: pfx.authenticated };
  } catch (error) {
    // The reader decides whether the fault is an error or a warning.
    if (error instanceof KeyfoldError) return null;
    throw error;
  }
}

/**
 * Picks, from `given` passwords and many `guesses`, those worth opening the file with. A PKCS#12 file's MAC tells the
 * right one for a fraction of what decrypting costs. Where there is no MAC to ask, all are returned.
 */
export async function narrowPasswords(
  bytes: Uint8Array,
  given: string[],
  guesses: string[],
): Promise<string[]> {
  const all = [...given, ...guesses];
  if (guesses.length <= 1) return all;
  const check = await soleMacOf(bytes);
  if (!check) return all;
  const { mac, content } = check;
  const atOnce = mac.kdf.type === 'scrypt' ? 1 : AT_ONCE;
  const candidates = [...new Set([...spellingsOf(given), ...spellingsOf(guesses)])];
  for (let start = 0; start < candidates.length; start += atOnce) {
    const group = candidates.slice(start, start + atOnce);
    const fits = await Promise.all(group.map((password) => verifyMac(mac, content, password)));
    const right = group.find((_, index) => fits[index]);
    // The others stay, for a key that has a password of its own.
    if (right !== undefined) return right === '' || all.includes(right) ? [right, ...all] : all;
  }
  // The file cannot open. A few passwords are enough for the reader to say why.
  return given.length > 0 ? given : guesses.slice(0, 1);
}
