import { buildRequest } from '../../../engine/create/build';
import { KeyfoldError } from '../../../engine/errors';
import type { Certificate, CertificateRequest, PrivateKey } from '../../../engine/model';
import { warn } from '../../output';
import { Config, type Setting } from '../config/config';
import { addedExtensions, withExtensions } from '../config/extensions';
import { stockConfig } from '../config/stock';
import { parseSubject } from '../config/subject';
import { namesOf } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { ISSUING_FLAGS } from '../flags/shared';
import { readKey } from '../io/input';
import type { Output } from '../io/output';
import { askPemPassPhrase, readPasswords } from '../io/pass-flags';
import { publicKeyOf } from '../keys/key-input';
import { DEFAULT_CIPHER, encodeKey } from '../keys/key-output';
import { newKey } from '../keys/new-key';
import {
  DEFAULT_DAYS,
  copiesExtensions,
  givenSerial,
  hashFor,
  issue,
  readAuthority,
  requireOwnSignature,
  warnOfDepartures,
} from '../x509/issue';
import type { ReqFlags } from './flags';
import { type RequestSettings, identityFrom } from './questions';

export interface Made {
  item: Certificate | CertificateRequest;
  keyOutput?: Output;
}

function settingsOf(flags: ReqFlags): RequestSettings {
  const path = flags.value('config');
  if (path === undefined && process.env.OPENSSL_CONF)
    warn('OPENSSL_CONF is not read. To use that file, name it with -config.');
  const config = path === undefined ? stockConfig() : Config.read(path);
  return { config, get: (name) => config.value(flags.value('section') ?? 'req', name) };
}

/** Those of the section for a certificate or for a request, then those of -addext. */
function extensionSettings(
  flags: ReqFlags,
  { config, get }: RequestSettings,
  isCertificate: boolean,
): Setting[] {
  if (isCertificate) warnIgnored(flags, ['reqexts'], 'with -x509: use -extensions');
  else warnIgnored(flags, ['extensions'], 'without -x509: use -reqexts');
  const section = isCertificate
    ? (flags.value('extensions') ?? get('x509_extensions'))
    : (flags.value('reqexts') ?? get('req_extensions'));
  return [
    ...(section === undefined ? [] : config.section(section)),
    ...addedExtensions(flags.values('addext'), config),
  ];
}

function obtainKey(
  flags: ReqFlags,
  { get }: RequestSettings,
  password: string | undefined,
): Promise<PrivateKey> {
  const path = flags.value('key');
  if (path === undefined)
    return newKey(flags.value('newkey') ?? 'rsa', flags.values('pkeyopt'), get('default_bits'));
  warnIgnored(flags, ['newkey', 'pkeyopt'], 'with -key');
  return readKey({ path, password: password ?? get('input_password') });
}

async function keyOutputOf(
  key: PrivateKey,
  flags: ReqFlags,
  { get }: RequestSettings,
  passout: string | undefined,
): Promise<Output | undefined> {
  const path = flags.value('keyout') ?? (flags.has('key') ? undefined : (get('default_keyfile') ?? '-'));
  const isClear = flags.has('nodes', 'noenc') || (get('encrypt_rsa_key') ?? get('encrypt_key')) === 'no';
  if (path === undefined || isClear) warnIgnored(flags, ['passout'], 'as no encrypted key is written');
  if (path === undefined) return undefined;
  const encryption = isClear
    ? null
    : {
        cipher: DEFAULT_CIPHER,
        password: passout ?? get('output_password') ?? (await askPemPassPhrase('-nodes for a clear key')),
      };
  return {
    path,
    parts: [await encodeKey(key, { form: 'PEM', traditional: false, encryption })],
    ownerOnly: true,
  };
}

/** `readRequest` gives the request that lends its subject to a certificate. */
export async function make(flags: ReqFlags, readRequest?: () => Promise<CertificateRequest>): Promise<Made> {
  const isCertificate = flags.has('x509', 'CA');
  if (!isCertificate) warnIgnored(flags, namesOf(ISSUING_FLAGS), 'without -x509');
  const terms = isCertificate && { days: flags.positive('days') ?? DEFAULT_DAYS, serial: givenSerial(flags) };
  const configured = settingsOf(flags);
  const { config, get } = configured;
  const settings = extensionSettings(flags, configured, isCertificate);
  const subj = flags.value('subj');
  const typedSubject = subj === undefined ? undefined : parseSubject(subj, config, get('string_mask'));
  const { passin, passout } = await readPasswords(flags);
  const request = await readRequest?.();
  const signer = isCertificate ? await readAuthority(flags, passin) : undefined;

  // An authority signs a request without the key behind it.
  const isForOthers = signer && request;
  const ownKey = isForOthers ? signer.key : await obtainKey(flags, configured, passin);
  const publicKey = isForOthers ? request.publicKey : publicKeyOf({ privateKey: ownKey });
  if (isForOthers) await requireOwnSignature(request);
  else if (request && request.publicKey.keyId !== publicKey.keyId)
    throw new KeyfoldError(
      'invalid',
      'A self-signed certificate needs the key of its request. Name that with -key.',
    );
  const key = signer?.key ?? ownKey;
  const hash = hashFor(key, flags, get('default_md'));
  const keyOutput = isForOthers ? undefined : await keyOutputOf(ownKey, flags, configured, passout);

  const known = typedSubject ?? request?.subject.der;
  const { subject, attributes } = known
    ? { subject: known, attributes: [] }
    : await identityFrom(configured, !isCertificate, flags.has('batch'));
  const holder = {
    config,
    subject,
    publicKey,
    extensions: request && copiesExtensions(flags) ? request.extensions : [],
  };
  if (terms)
    return {
      item: await issue({ ...holder, ...terms, authority: signer?.authority, key, hash, settings }),
      keyOutput,
    };
  const item = await buildRequest({
    subject,
    attributes,
    key,
    hash,
    extensions: withExtensions(holder, settings),
  });
  warnOfDepartures(item);
  return { item, keyOutput };
}
