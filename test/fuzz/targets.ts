import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describeChain } from '../../main/actions/entries/chain-view';
import { encodeVerified } from '../../main/actions/workers/encode-verified';
import { KeyfoldError } from '../../main/engine/errors';
import { openKeystore } from '../../main/engine/open';
import { decodePem } from '../../main/engine/pem/decode';
import { buildChain } from '../../main/engine/x509/chain';
import { SAMPLES } from '../support/manifests';
import { mutationsOf } from './mutations';

const CODES = ['password-required', 'wrong-password', 'damaged', 'unsupported', 'unrecognized', 'too-large'];

const CLEAR_KEY = { format: 'pkcs8-der', profile: 'modern', password: null } as const;

const files = (pattern: RegExp) =>
  [...SAMPLES.cases, ...SAMPLES.kinds]
    .filter(({ file }) => pattern.test(file))
    .map(({ path }) => readFileSync(path));

const blocks = (pattern: RegExp, label: RegExp) =>
  files(pattern)
    .flatMap((bytes) => decodePem(String(bytes)))
    .filter((block) => label.test(block.label))
    .map(({ der }) => Buffer.from(der));

/** The seeds for each parser. Files with slow derivations are left out, since they would only thin out the runs. */
export const TARGETS: Record<string, Buffer[]> = {
  'PKCS#12 in the clear': files(
    /^(nested|other-bags|crossed-key-ids|gost-key|ml-dsa|unencrypted|signed|enveloped)\.p12/,
  ),
  'PKCS#12 with passwords': files(/^(pbmac1\.|windows-attr|old-nss|no-mac|ber\.|mac-sha(1|256)\.)/),
  'encrypted PKCS#8': files(/^(pbe-sha1|cipher-|prf-sha(1|256)\.)/),
  'private keys': [
    ...files(/^(layout-|traditional-.*der|pkcs8-v2|x\d|custom-curve)/),
    ...blocks(/^(explicit|signed-by)/, /KEY/),
  ],
  certificates: blocks(/^(odd-cert|string-types|signed-by|explicit|chain-loop)/, /CERTIFICATE/),
  'PKCS#7, requests and public keys': files(/^(with-crl\.p7b|pkcs7-named|pki-path|request\.der|public-spki)/),
  'JKS and JCEKS': files(/^(jks-named|trust\.jks|key-password\.jks)/).concat(
    files(/^secrets\.jceks/).map(withFastKeys),
  ),
  text: files(
    /^(dek-|bag-attr|bare-base64|escaped|utf16|indented|trusted\.pem|request\.pem|with-crl\.pem|ec-param|login)/,
  ),
};

/** keytool's 200,000 iterations become 1. The key then fails to open, but only after the whole store is parsed. */
function withFastKeys(store: Buffer): Buffer {
  return Buffer.from(store.toString('hex').replaceAll('0203030d40', '0203000001'), 'hex');
}

/** Any input gives a result or one of the documented errors, and what opens can be shown and exported. */
export function survivesMutation(seeds: Buffer[]) {
  return fc.asyncProperty(mutationsOf(seeds), async (bytes) => {
    let chain = null;
    let keys = [];
    try {
      const { certificates, ...opened } = await openKeystore(bytes, { passwords: ['secret'] });
      keys = opened.keys;
      if (certificates[0]) chain = await buildChain(certificates[0], certificates);
    } catch (error) {
      if (!(error instanceof KeyfoldError && CODES.includes(error.code))) throw error;
    }
    describeChain(chain, 0);
    for (const key of keys) await encodeVerified([{ key, name: null, certificates: [] }], CLEAR_KEY);
  });
}
