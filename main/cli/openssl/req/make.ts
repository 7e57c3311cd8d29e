import { buildCertificate, buildRequest } from '../../../engine/create/build';
import { departuresOf } from '../../../engine/create/departures';
import { basicConstraints } from '../../../engine/create/extensions';
import { KeyfoldError } from '../../../engine/errors';
import type { Certificate, CertificateRequest, Extension, PrivateKey } from '../../../engine/model';
import { warn } from '../../output';
import { UsageError, wholeNumber } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { readKey } from '../io/input';
import type { Output } from '../io/output';
import { askPemPassPhrase, readPasswords } from '../io/pass-flags';
import { publicKeyOf } from '../keys/key-input';
import { DEFAULT_CIPHER, encodeKey } from '../keys/key-output';
import { parseExtensions } from './extensions';
import type { ReqFlags } from './flags';
import { newKey } from './new-key';
import { type Identity, askIdentity, defaultIdentity } from './questions';
import { parseSubject } from './subject';

const DEFAULT_DAYS = 30;
const DEFAULT_KEY_FILE = 'privkey.pem';

export interface Made {
  item: Certificate | CertificateRequest;
  keyOutput?: Output;
}

function obtainKey(flags: ReqFlags, password: string | undefined): Promise<PrivateKey> {
  const path = flags.value('key');
  if (path === undefined) return newKey(flags.value('newkey') ?? 'rsa', flags.values('pkeyopt'));
  warnIgnored(flags, ['newkey', 'pkeyopt'], 'with -key');
  return readKey({ path, password });
}

async function keyOutputOf(
  key: PrivateKey,
  flags: ReqFlags,
  passout: string | undefined,
): Promise<Output | undefined> {
  const path = flags.value('keyout') ?? (flags.has('key') ? undefined : DEFAULT_KEY_FILE);
  const isClear = flags.has('nodes', 'noenc');
  if (path === undefined || isClear) warnIgnored(flags, ['passout'], 'as no encrypted key is written');
  if (path === undefined) return undefined;
  const encryption = isClear
    ? null
    : { cipher: DEFAULT_CIPHER, password: passout ?? (await askPemPassPhrase('-nodes for a clear key')) };
  return {
    path,
    parts: [await encodeKey(key, { form: 'PEM', traditional: false, encryption })],
    ownerOnly: true,
  };
}

function certificateTerms(flags: ReqFlags): { days: number; serial?: bigint } | undefined {
  if (!flags.has('x509')) return void warnIgnored(flags, ['days', 'set_serial'], 'without -x509');
  const text = flags.value('set_serial');
  const serial = text === undefined ? undefined : wholeNumber(text, '-set_serial');
  if (serial !== undefined && serial < 0n) throw new UsageError('-set_serial must not be negative.');
  return { days: flags.positive('days') ?? DEFAULT_DAYS, serial };
}

/** OpenSSL's stock configuration makes an authority, unless -addext says otherwise. */
function withConstraints(extensions: Extension[]): Extension[] {
  const authority = basicConstraints(true);
  return extensions.some(({ oid }) => oid === authority.oid) ? extensions : [authority, ...extensions];
}

async function identityOf(subject: Uint8Array | undefined, flags: ReqFlags): Promise<Identity> {
  if (subject) return { subject, attributes: [] };
  return flags.has('batch') ? defaultIdentity() : askIdentity(flags.has('x509') ? 'certificate' : 'request');
}

/** `readRequest` gives the request that lends its subject to a certificate. */
export async function make(flags: ReqFlags, readRequest?: () => Promise<CertificateRequest>): Promise<Made> {
  const terms = certificateTerms(flags);
  const subj = flags.value('subj');
  const typedSubject = subj === undefined ? undefined : parseSubject(subj);
  const { passin, passout } = await readPasswords(flags);
  const request = await readRequest?.();
  const key = await obtainKey(flags, passin);
  const publicKey = publicKeyOf({ privateKey: key });
  if (request && request.publicKey.keyId !== publicKey.keyId) {
    throw new KeyfoldError(
      'invalid',
      'A self-signed certificate needs the key of its request. Name that with -key.',
    );
  }
  if (key.type === 'ed25519' || key.type === 'ed448')
    warnIgnored(flags, ['digest'], `as ${key.label} has its own hash`);
  const extensions = parseExtensions(flags.values('addext'), publicKey);
  const keyOutput = await keyOutputOf(key, flags, passout);

  const identity = await identityOf(typedSubject ?? request?.subject.der, flags);
  const plan = { ...identity, key, extensions, hash: flags.value('digest') ?? 'sha256' };
  const item = terms
    ? await buildCertificate({
        ...plan,
        ...terms,
        extensions: withConstraints(extensions),
        notBefore: new Date(),
      })
    : await buildRequest(plan);
  for (const departure of departuresOf(item))
    warn(`RFC 5280 ${departure}, so other programs may refuse this.`);
  return { item, keyOutput };
}
