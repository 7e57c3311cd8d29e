import { hasCode } from '../errors';
import type { Certificate } from '../model';
import { openKeystore } from '../open';
import { splitFile } from '../reading/split';

const CERTIFICATE_KINDS = ['certificate', 'certificate-list', 'pkcs7'];

/** The certificates in a reply from an issuer's address. A keystore is not opened: its derivations could take minutes. */
export async function certificatesInReply(bytes: Uint8Array): Promise<Certificate[]> {
  try {
    if (!splitFile(bytes).every(({ kind }) => CERTIFICATE_KINDS.includes(kind))) return [];
    return (await openKeystore(bytes, { passwords: [] })).certificates;
  } catch (error) {
    if (hasCode(error, 'damaged', 'unrecognized', 'unsupported', 'too-large')) return [];
    throw error;
  }
}
