import type { Profile } from '../export-model';

export interface ProfileSettings {
  /** For keys and certificates alike. */
  pbe: string;
  /** For the DEK-Info header of a PKCS#1 or SEC 1 key. */
  pemCipher: string;
  mac: string;
  iterations: number;
  saltLength: number;
}

/** Frozen: people pick a profile for the systems that open it. Different settings get a new name. */
export const PROFILES: Record<Profile, ProfileSettings> = {
  // Windows 10 1709, Java 8u301, NSS, GnuTLS, OpenSSL. The count is under .NET's limit of 300,000.
  modern: {
    pbe: 'aes-256-cbc',
    pemCipher: 'aes-256-cbc',
    mac: 'sha256',
    iterations: 200_000,
    saltLength: 16,
  },
  // All of those, and older Windows, macOS, iOS, Android and Java. macOS has been seen to refuse longer salts.
  compatible: {
    pbe: 'PBE-SHA1-3DES',
    pemCipher: 'des-ede3-cbc',
    mac: 'sha1',
    iterations: 50_000,
    saltLength: 8,
  },
};
