// What `x509` does when it is given a key: signs a request or a certificate, or makes a request of a certificate.
import { existsSync } from 'node:fs';
import { readLimited } from '../../../actions/input-file';
import { fromBigInt } from '../../../engine/bytes';
import { buildRequest, randomSerial } from '../../../engine/create/build';
import { KeyfoldError } from '../../../engine/errors';
import type { Certificate, CertificateRequest } from '../../../engine/model';
import { decodeText } from '../../../engine/text/decode';
import { warn } from '../../output';
import { Config, DEFAULT_SECTION, type Setting } from '../config/config';
import { withExtensions } from '../config/extensions';
import { parseSubject } from '../config/subject';
import { UsageError, wholeNumber } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { readKey } from '../io/input';
import { type Output, tellPrinted } from '../io/output';
import { publicKeyOf } from '../keys/key-input';
import { upperHex } from '../text/hex';
import { nameLine } from '../text/name';
import { nameStyle } from '../text/name-style';
import type { X509Flags } from './flags';
import {
  DEFAULT_DAYS,
  KEY_IDENTIFIERS,
  copiesExtensions,
  givenSerial,
  hashFor,
  issue,
  readAuthority,
  requireOwnSignature,
} from './issue';

const MAX_SERIAL_FILE_BYTES = 1024;

/** Without -extensions, the file's own `extensions` names the section, or else its settings stand before any. */
function extensionFile(flags: X509Flags): { config: Config; settings: Setting[] } {
  const path = flags.value('extfile');
  if (path === undefined) {
    warnIgnored(flags, ['extensions'], 'without -extfile');
    return { config: new Config('', 'the command line'), settings: [] };
  }
  const config = Config.read(path);
  const section = flags.value('extensions') ?? config.value(DEFAULT_SECTION, 'extensions') ?? DEFAULT_SECTION;
  const settings = config.section(section);
  if (settings.length === 0 && !flags.has('extensions'))
    warn(`${path} has no extensions before its first section. Name a section with -extensions.`);
  return { config, settings };
}

/** An authority counts in a file beside its certificate: `ca.srl` for `ca.crt`. */
function nextSerial(flags: X509Flags, authorityPath: string): { serial: bigint; outputs: Output[] } {
  const path = flags.value('CAserial') ?? `${authorityPath.replace(/\.[^./\\]*$/, '')}.srl`;
  const isNew = !existsSync(path) && (flags.has('CAcreateserial') || !flags.has('CAserial'));
  const last = isNew ? undefined : decodeText(readLimited(path, MAX_SERIAL_FILE_BYTES)).trim();
  if (last !== undefined && !/^[\da-f]+$/i.test(last))
    throw new KeyfoldError('invalid', `${path} does not hold a serial number in hexadecimal, such as 01.`);
  const serial = last === undefined ? randomSerial() : BigInt(`0x${last}`) + 1n;
  const isKept = !isNew || flags.has('CAcreateserial');
  return { serial, outputs: isKept ? [{ path, parts: [`${upperHex(fromBigInt(serial))}\n`] }] : [] };
}

function subjectOf(input: Certificate | CertificateRequest, flags: X509Flags, config: Config): Uint8Array {
  const typed = flags.value('subj');
  return typed === undefined ? input.subject.der : parseSubject(typed, config);
}

/** `outputs` holds the authority's file of serial numbers, which is written along with the certificate. */
export async function signInput(
  input: Certificate | CertificateRequest,
  flags: X509Flags,
  password: string | undefined,
): Promise<{ certificate: Certificate; outputs: Output[] }> {
  const [keyPath, authorityPath] = [flags.value('signkey', 'key'), flags.value('CA')];
  if ((keyPath === undefined) === (authorityPath === undefined))
    throw new UsageError('To sign, give either -signkey, or -CA with -CAkey.');
  const days = Number(wholeNumber(flags.value('days') ?? `${DEFAULT_DAYS}`, '-days'));
  if (days < -1) throw new UsageError('-days must be -1 or more.');
  const { config, settings } = extensionFile(flags);
  const isRequest = !('issuer' in input);
  const keepsExtensions = isRequest ? copiesExtensions(flags) : !flags.has('clrext');

  const signer = await readAuthority(flags, password);
  const key = signer?.key ?? (await readKey({ path: keyPath, password }));
  if (isRequest) {
    await requireOwnSignature(input);
    tellPrinted(
      `Certificate request self-signature ok\n${nameLine('subject', input.subject, nameStyle(flags))}`,
    );
  }
  const publicKey = signer ? input.publicKey : publicKeyOf({ privateKey: key });
  if (publicKey.keyId !== input.publicKey.keyId)
    warn('the key of -signkey is not the input’s. The certificate is for the key of -signkey.');

  const given = givenSerial(flags);
  const counted =
    given === undefined && authorityPath !== undefined ? nextSerial(flags, authorityPath) : undefined;
  const old = isRequest || input.serial.startsWith('-') ? undefined : BigInt(`0x${input.serial}`);
  const certificate = await issue({
    ...{ config, settings, key, publicKey, days },
    authority: signer?.authority,
    subject: subjectOf(input, flags, config),
    extensions: keepsExtensions ? input.extensions : [],
    serial: given ?? counted?.serial ?? old,
    hash: hashFor(key, flags),
  });
  return { certificate, outputs: counted?.outputs ?? [] };
}

export async function requestFrom(
  certificate: Certificate,
  flags: X509Flags,
  password: string | undefined,
): Promise<CertificateRequest> {
  const path = flags.value('signkey', 'key');
  if (path === undefined)
    throw new UsageError('-x509toreq needs the certificate’s private key. Name it with -signkey.');
  const key = await readKey({ path, password });
  const publicKey = publicKeyOf({ privateKey: key });
  if (publicKey.keyId !== certificate.publicKey.keyId)
    warn('the key of -signkey is not the certificate’s. The request is for the key of -signkey.');
  const { config, settings } = extensionFile(flags);
  const subject = subjectOf(certificate, flags, config);
  const copied = copiesExtensions(flags)
    ? certificate.extensions.filter(({ oid }) => !KEY_IDENTIFIERS.includes(oid))
    : [];
  const extensions = withExtensions({ config, subject, publicKey, extensions: copied }, settings);
  return buildRequest({ subject, key, extensions, hash: hashFor(key, flags) });
}
