import { timingSafeEqual } from 'node:crypto';
import { Asn1, malformed } from '../asn1/reader';
import { sha256Hex } from '../bytes';
import { KeyfoldError } from '../errors';
import { DataInput } from '../jks/data-input';
import { DIGEST_SIZE, Entry, storeDigest } from '../jks/format';
import { skipSealedObject } from '../jks/java-object';
import type { Bag } from '../model';
import { tryPassword } from '../pbe/password-forms';
import { EMPTY_BAG } from '../pkcs12/bags';
import type { Context } from './context';
import { isPadding } from './findings';
import { MAC_SKIPPED, refuseIfAltered } from './integrity';
import { parseEncryptedKey } from './key-collector';
import type { Lock } from './password-trials';

async function readEntry(input: DataInput, version: number, context: Context): Promise<void> {
  const { findings, keys } = context;
  const readCertificate = (): Buffer => {
    if (version === 2) input.text(); // The type, always X.509
    return input.block();
  };
  const localKeyId = `entry at ${input.position}`;
  const tag = input.unsigned(4);
  const friendlyName = input.text();
  const created = input.unsigned(4) * 2 ** 32 + input.unsigned(4);
  const bag: Bag = { alias: friendlyName || null, localKeyId: null, attributes: [], created };

  if (tag === Entry.privateKey) {
    const key = await parseEncryptedKey(Asn1.parse(input.block()));
    const chainLength = input.unsigned(4);
    const issuers: string[] = [];
    for (let index = 0; index < chainLength; index++) {
      findings.count(1);
      const der = readCertificate();
      // An issuer's empty bag says that the store holds it without trusting it.
      findings.certificates.push(
        index === 0 ? { der, friendlyName, localKeyId, bag } : { der, bag: EMPTY_BAG },
      );
      if (index > 0) issuers.push(sha256Hex(der));
    }
    keys.addEncrypted(key, { friendlyName, localKeyId, bag, issuers });
  } else if (tag === Entry.trustedCertificate) {
    findings.certificates.push({ der: readCertificate(), friendlyName, bag, isTrusted: true });
  } else if (tag === Entry.secretKey) {
    skipSealedObject(input);
    findings.others.push({ kind: 'secret', name: friendlyName });
  } else throw malformed('an entry is of no known kind');
}

function digestLock(content: Uint8Array, digest: Uint8Array): Lock {
  const attempt: Lock['attempt'] = (password, options) =>
    tryPassword(password, 'bmp', options, async ({ secret, form, quirks }) => {
      const computed = storeDigest(secret, content);
      return timingSafeEqual(computed, digest) ? { form, quirks } : null;
    });
  return { part: 'mac', isHeavy: false, attempt, outcomes: new Map() };
}

/** As in keytool, the store password is optional: it encrypts nothing, and trust stores are often passed on without it. */
async function goOnUnverified({ findings, trials }: Context): Promise<void> {
  if (trials.hasPasswords && !trials.hasOpenedAny) {
    throw new KeyfoldError(
      'wrong-password',
      'The store password is wrong. Try again, or give no password to read the certificates without the integrity check.',
    );
  }
  if (trials.hasOpenedAny) await refuseIfAltered(findings);
  findings.warnings.push(
    trials.hasPasswords
      ? 'The integrity check failed: the store has a password other than its keys’, or it was changed after it was made.'
      : 'The integrity check was not verified, because no store password was given.',
  );
}

export async function readJavaKeystore(
  bytes: Uint8Array,
  scheme: 'jks' | 'jceks',
  context: Context,
): Promise<void> {
  const { findings, trials, keys, options } = context;
  const input = new DataInput(bytes);
  input.bytes(4); // The magic number
  const version = input.unsigned(4);
  if (version !== 1 && version !== 2) throw malformed('its version number makes no sense');
  findings.protection.push({
    part: 'mac',
    scheme,
    cipher: null,
    hash: 'sha1',
    iterations: 1,
    label: /** @shown */ 'Keyed SHA-1',
  });

  const entries = input.unsigned(4);
  findings.count(entries);
  for (let index = 0; index < entries; index++) await readEntry(input, version, context);
  const lock = digestLock(bytes.subarray(0, input.position), input.bytes(DIGEST_SIZE));
  if (!isPadding(bytes.subarray(input.position))) findings.noteTrailingBytes(bytes.length - input.position);

  if (options.skipMac) findings.warnings.push(MAC_SKIPPED);
  const isSettled = options.skipMac || (await trials.open(lock));
  await keys.openAll();
  if (!isSettled) await goOnUnverified(context);
}
