import { malformed } from '../asn1/reader';
import { hasCode } from '../errors';
import type { Protection } from '../model';
import { describeMac, describeScheme } from '../pbe/describe';
import { parseMac } from '../pbe/mac';
import { parseScheme } from '../pbe/parse';
import { type SafeBag, certificateIn, labelsOf, parseBags } from '../pkcs12/bags';
import { PFX_VERSION, type Pfx, type Safe, parsePfx, unsupportedMode } from '../pkcs12/pfx';
import { ContentType } from '../pkcs7/content-types';
import type { Context } from './context';
import { type Found, unprotected } from './findings';
import { MAC_SKIPPED, refuseIfAltered } from './integrity';
import { parseEncryptedKey } from './key-collector';
import type { CipherLock, Lock } from './password-trials';

/** @shown @fills closedPart */
const MAC_PART = 'the integrity check (MAC)';

/** Certificates are kept by safe, so that they come out in file order whichever safe is read first. */
interface SafeReading {
  protection: Protection;
  lock?: CipherLock;
  certificates: Found[];
}

async function collectBags(bags: SafeBag[], safe: SafeReading, context: Context): Promise<void> {
  const { findings, keys } = context;
  findings.count(bags.length);
  for (const bag of bags) {
    const labels = labelsOf(bag);
    const certificate = bag.type === 'certificate' && certificateIn(bag);
    if (certificate) safe.certificates.push({ der: certificate, ...labels });
    else if (bag.type === 'safe-contents') await collectBags(bag.nested, safe, context);
    else if (bag.type === 'key') keys.addClear(bag.value.raw, labels, safe.protection);
    else if (bag.type === 'shrouded-key') keys.addEncrypted(await parseEncryptedKey(bag.value), labels);
    else
      findings.others.push({
        kind: bag.type === 'certificate' ? 'unknown' : bag.type,
        name: labels.friendlyName ?? null,
      });
  }
}

async function beginSafe(safe: Safe, context: Context): Promise<SafeReading> {
  const reading: SafeReading = { protection: unprotected('certificates'), certificates: [] };
  if (safe.type === 'other') {
    if (safe.oid === ContentType.envelopedData)
      throw unsupportedMode('is encrypted to a public key (EnvelopedData)');
    // RFC 7292 5.2: what is unfamiliar is passed over, and the user is told.
    context.findings.others.push({ kind: 'unknown', name: safe.oid });
  } else if (safe.type === 'data') await collectBags(parseBags(safe.contents), reading, context);
  else if (safe.ciphertext.length > 0) {
    const scheme = await parseScheme(safe.algorithm);
    reading.protection = describeScheme(scheme, 'certificates');
    reading.lock = context.trials.cipherLock(scheme, safe.ciphertext, 'certificates');
  }
  return reading;
}

async function beginMac({ macData, authenticated }: Pfx, context: Context): Promise<Lock | undefined> {
  const { findings, trials, options } = context;
  if (!macData) findings.protection.push(unprotected('mac'));
  else if (options.skipMac) findings.warnings.push(MAC_SKIPPED);
  else {
    const mac = await parseMac(macData);
    findings.protection.push(describeMac(mac));
    return trials.macLock(mac, authenticated);
  }
  return undefined;
}

async function openContents(safes: SafeReading[], context: Context): Promise<void> {
  const { findings, trials, keys } = context;
  let hasClosedSafe = false;
  for (const safe of safes) {
    const opened = safe.lock && (await trials.open(safe.lock));
    if (opened) await collectBags(parseBags(opened.plaintext), safe, context);
    hasClosedSafe ||= opened === null;
    for (const certificate of safe.certificates) findings.certificates.push(certificate);
    if (safe.certificates.length > 0) findings.protection.push(safe.protection);
  }
  await keys.openAll();
  if (hasClosedSafe) throw trials.refusal('the certificates');
}

/**
 * A failed MAC means a wrong password, a changed file, or a MAC with a password of its own (OpenSSL's -twopass).
 * What the passwords make of the contents tells these apart, as far as anything can.
 */
async function explainFailedMac(safes: SafeReading[], context: Context): Promise<never> {
  const { findings, trials } = context;
  // Another keystore in the same file may have opened already.
  const openedBefore = trials.partsOpened;
  const hasOpenedAny = (): boolean => trials.partsOpened > openedBefore;
  try {
    await openContents(safes, context);
  } catch (error) {
    if (!hasOpenedAny() || !hasCode(error, 'wrong-password')) throw error;
    throw malformed('the password opens one part of it, but another part and the integrity check fail');
  }
  if (hasOpenedAny()) await refuseIfAltered(findings);
  throw trials.refusal(
    MAC_PART,
    'Enter that password too. If the file has only one password, it was changed after it was made: ask for a new copy.',
  );
}

export async function readPkcs12(bytes: Uint8Array, context: Context): Promise<void> {
  const { findings, trials, keys } = context;
  const pfx = parsePfx(bytes);
  if (pfx.version !== PFX_VERSION) {
    findings.warnings.push(
      `The file claims PKCS#12 version ${pfx.version}, which does not exist, so other programs may refuse it.`,
    );
  }
  const mac = await beginMac(pfx, context);
  const safes: SafeReading[] = [];
  for (const safe of pfx.safes) safes.push(await beginSafe(safe, context));

  // With no password given, a failed MAC just means that one is needed, so the contents are not tried.
  const contents = [...safes.map((safe) => safe.lock), ...keys.locks];
  trials.start([mac, ...(trials.hasPasswords ? contents : [])].filter((lock) => lock !== undefined));
  if (mac && !(await trials.open(mac))) {
    if (!trials.hasPasswords) throw trials.refusal(MAC_PART);
    await explainFailedMac(safes, context);
  }
  await openContents(safes, context);
}
