import { type Failure, toFailure } from '../engine/errors';
import type { Refusal } from '../engine/export-model';
import { refusalsOf } from '../engine/export/refusals';
import type {
  FileFormat,
  KeyType,
  Keystore,
  OtherItem,
  Protection,
  StoredCertificate,
} from '../engine/model';
import { openKeystore } from '../engine/open';
import { readLimited } from './input-file';

type Fields<T, Names extends keyof T> = Pick<T, Names> & { subject: string; issuer: string };

/** The JSON of `keyfold inspect`. Scripts depend on it: add fields, change none. */
export interface Inspection {
  file: string;
  format: FileFormat;
  certificates: Fields<
    StoredCertificate,
    | 'sha256'
    | 'sha1'
    | 'serial'
    | 'notBefore'
    | 'notAfter'
    | 'friendlyName'
    | 'aliases'
    | 'isTrusted'
    | 'trustedAs'
  >[];
  keys: {
    spkiSha256: string | null;
    type: KeyType;
    label: string;
    friendlyName: string | null;
    aliases: string[];
    provider: string | null;
    certificate: string | null;
    chain: string[];
  }[];
  publicKeys: { spkiSha256: string; type: KeyType; label: string }[];
  requests: { sha256: string; subject: string; spkiSha256: string }[];
  others: OtherItem[];
  protection: Protection[];
  refusedBy: Refusal[];
  warnings: string[];
}

export type InspectionResult = Inspection | { file: string; error: Failure };

function describe(file: string, keystore: Keystore): Inspection {
  return {
    file,
    format: keystore.format,
    certificates: keystore.certificates.map(
      ({
        sha256,
        sha1,
        subject,
        issuer,
        serial,
        notBefore,
        notAfter,
        friendlyName,
        aliases,
        isTrusted,
        trustedAs,
      }) => ({
        sha256,
        sha1,
        subject: subject.text,
        issuer: issuer.text,
        serial,
        notBefore,
        notAfter,
        friendlyName,
        aliases,
        isTrusted,
        trustedAs,
      }),
    ),
    keys: keystore.keys.map(
      ({ publicKey, type, label, friendlyName, aliases, provider, certificate, chain }) => ({
        spkiSha256: publicKey?.spkiSha256 ?? null,
        type,
        label,
        friendlyName,
        aliases,
        provider,
        certificate,
        chain,
      }),
    ),
    publicKeys: keystore.publicKeys.map(({ spkiSha256, type, label }) => ({ spkiSha256, type, label })),
    requests: keystore.requests.map(({ sha256, subject, publicKey }) => ({
      sha256,
      subject: subject.text,
      spkiSha256: publicKey.spkiSha256,
    })),
    others: keystore.others,
    protection: keystore.protection,
    refusedBy: refusalsOf(keystore),
    warnings: [...keystore.quirks, ...keystore.warnings],
  };
}

export async function inspectFile(
  file: string,
  passwords: string[],
  bytes?: Uint8Array,
): Promise<InspectionResult> {
  try {
    return describe(file, await openKeystore(bytes ?? readLimited(file), { passwords }));
  } catch (error) {
    return { file, error: toFailure(error) };
  }
}

/** All at once, so that their key derivations share SIMD lanes. */
export function inspectFiles(files: string[], passwords: string[]): Promise<InspectionResult[]> {
  return Promise.all(files.map((file) => inspectFile(file, passwords)));
}
