import { resolve } from 'node:path';
import { KeyfoldError } from '../../../engine/errors';
import { toPlainPkcs8 } from '../../../engine/keys/traditional';
import type { Certificate, StoredKey } from '../../../engine/model';
import { EMPTY_BAG, usualKeyId, withJavaTrust, withWindowsAttributes } from '../../../engine/pkcs12/bags';
import { isNone, writePkcs12 } from '../../../engine/pkcs12/write';
import { Pairing } from '../../../engine/reading/pairing';
import { warn } from '../../output';
import { askNewPassword } from '../../password-prompts';
import { UsageError, namesOf } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { TRUST_FLAGS } from '../flags/shared';
import { type Input, firstOf, openInput, readCertificates } from '../io/input';
import { type Passwords, askOutputPassword, readOptionalPassword } from '../io/pass-flags';
import { exportSettings } from './export-settings';
import { KEY_ATTRIBUTE_FLAGS, type Pkcs12Flags } from './flags';

interface Contents {
  key?: StoredKey;
  leaf?: Certificate;
  others: Certificate[];
}

/** The first that fits, as in OpenSSL. A key that Keyfold cannot compute with is paired as it would be on import. */
function certificateOf(key: StoredKey, certificates: Certificate[]): Certificate | undefined {
  if (key.publicKey) return certificates.find(({ publicKey }) => publicKey.keyId === key.publicKey?.keyId);
  const pairing = new Pairing();
  for (const certificate of certificates) pairing.add(certificate, undefined);
  return (
    certificates.find(({ sha256 }) => sha256 === key.certificate) ??
    pairing.certificateOf(key, undefined, true)
  );
}

function pair(keys: Input, certificates: Input): Contents {
  for (const key of keys.keys) {
    const leaf = certificateOf(key, certificates.certificates);
    if (leaf) return { key, leaf, others: certificates.certificates.filter((other) => other !== leaf) };
  }
  throw new KeyfoldError(
    'invalid',
    `No certificate in ${certificates.name} matches the private key in ${keys.name}. Check that they belong together.`,
  );
}

async function readContents(flags: Pkcs12Flags, password: string | undefined): Promise<Contents> {
  const path = flags.value('in') ?? '-';
  if (flags.has('nokeys', 'jdktrust')) return { others: await readCertificates({ path, password }) };
  const keyPath = flags.value('inkey') ?? path;
  const keys = await openInput({ path: keyPath, password });
  const key = firstOf(keys, 'keys', 'Name the key’s file with -inkey, or add -nokeys.');
  if (flags.has('nocerts')) return { key, others: [] };
  const isOneFile = resolve(keyPath) === resolve(path);
  const certificates = isOneFile ? keys : await openInput({ path, password, skipKeys: true });
  firstOf(certificates, 'certificates', 'Name the certificate’s file with -in, or add -nocerts.');
  return pair(keys, certificates);
}

/** The rest of -in, then the chain, then -certfile: the order in which -caname names them. */
async function otherCertificates(
  { leaf, others }: Contents,
  flags: Pkcs12Flags,
  password: string | undefined,
): Promise<Certificate[]> {
  const read = async (name: 'certfile' | 'untrusted'): Promise<Certificate[]> => {
    const lists = [];
    for (const path of flags.values(name))
      lists.push(await readCertificates({ path, password, passwordFlag: '-passcerts' }));
    return lists.flat();
  };
  const start = flags.has('chain') ? (leaf ?? others[0]) : undefined;
  const chain = start
    ? await (await import('./trusted-chain')).trustedChain(start, await read('untrusted'), flags)
    : [];
  const isNew = ({ sha256 }: Certificate): boolean => !others.some((other) => other.sha256 === sha256);
  return [...others, ...chain.filter(isNew), ...(await read('certfile'))];
}

function warnOfUnusedFlags(flags: Pkcs12Flags): void {
  const keyless = flags.last('nokeys', 'jdktrust');
  if (keyless)
    warnIgnored(flags, ['inkey', 'name', 'keypbe', ...namesOf(KEY_ATTRIBUTE_FLAGS)], `with -${keyless.name}`);
  if (flags.has('nocerts')) warnIgnored(flags, ['chain'], 'with -nocerts');
  if (flags.has('nocerts') || !flags.has('chain')) warnIgnored(flags, namesOf(TRUST_FLAGS), 'without -chain');
}

/** OpenSSL 3.2 takes any OID here, and documents this one alone. */
function trustsForJava(flags: Pkcs12Flags): boolean {
  const usage = flags.value('jdktrust');
  if (usage === undefined) return false;
  if (['anyExtendedKeyUsage', 'Any Extended Key Usage', '2.5.29.37.0'].includes(usage)) return true;
  throw new UsageError('-jdktrust takes anyExtendedKeyUsage.');
}

export async function exportPkcs12(flags: Pkcs12Flags, { passin, passout }: Passwords): Promise<Uint8Array> {
  if (flags.has('noout') || (flags.has('nokeys', 'jdktrust') && flags.has('nocerts'))) {
    throw new UsageError('Nothing to export due to -noout or -nocerts and -nokeys.');
  }
  warnOfUnusedFlags(flags);
  const isTrusted = trustsForJava(flags);
  const settings = exportSettings(flags);
  const passcerts = await readOptionalPassword(flags.value('passcerts'));
  const macPassword = flags.has('twopass') ? await askNewPassword('Enter MAC Password:') : undefined;
  const contents = await readContents(flags, passin);
  const others = await otherCertificates(contents, flags, passcerts);
  const names = flags.values('caname');
  if (names.length > others.length)
    warn(`-caname option ignored for “${names[others.length]}”: no certificate is left to name`);

  const { key, leaf } = contents;
  const paired = {
    ...EMPTY_BAG,
    alias: flags.value('name') ?? null,
    localKeyId: leaf ? usualKeyId(leaf.der) : null,
  };
  const attributes = withWindowsAttributes([], {
    cspName: flags.value('CSP'),
    localMachineKeyset: flags.has('LMK'),
  });
  const keys = key ? [{ der: toPlainPkcs8(key), bag: { ...paired, attributes } }] : [];
  const certificates = [
    ...(key && leaf ? [{ der: leaf.der, bag: paired }] : []),
    ...others.map(({ der }, index) => ({
      der,
      bag: { ...EMPTY_BAG, alias: names[index] ?? null, attributes: isTrusted ? withJavaTrust([]) : [] },
    })),
  ];
  const isClear = [settings.keyPbe, settings.certificatePbe, settings.mac].every(isNone);
  const password =
    passout ??
    (isClear ? '' : await askOutputPassword('Enter Export Password:', '-passout pass: for the empty one'));
  return writePkcs12(keys, certificates, { ...settings, password, macPassword });
}
