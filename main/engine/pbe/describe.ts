import type { Protection } from '../model';
import type { CipherScheme, Kdf, Mac, Scheme } from './scheme';

/** @shown */
const KDF_LABELS: Record<CipherScheme['kind'] | Mac['kind'], (hash: string) => string> = {
  pbes2: (hash) => `PBKDF2-HMAC-${hash}`,
  pbmac1: (hash) => `PBKDF2-HMAC-${hash}`,
  pbes1: (hash) => `PBKDF1-${hash}`,
  pkcs12: (hash) => `PKCS#12 KDF with ${hash}`,
  mac: (hash) => `PKCS#12 KDF with ${hash}`,
  jceks: (hash) => `JCEKS KDF with ${hash}`,
  pem: (hash) => `OpenSSL KDF with ${hash}`,
};

function describeKdf(
  kind: keyof typeof KDF_LABELS,
  kdf: Kdf,
): { hash: string; iterations: number | null; label: string } {
  if (kdf.type === 'scrypt') return { hash: 'scrypt', iterations: null, label: 'scrypt' };
  return { hash: kdf.digest.name, iterations: kdf.iterations, label: KDF_LABELS[kind](kdf.digest.label) };
}

export function describeScheme(scheme: Scheme, part: Protection['part']): Protection {
  if (scheme.kind === 'jks') {
    return {
      part,
      scheme: 'jks',
      cipher: null,
      hash: 'sha1',
      iterations: 1,
      /** @shown */
      label: 'JKS key protector with SHA-1',
    };
  }
  const { hash, iterations, label } = describeKdf(scheme.kind, scheme.kdf);
  const cipher = scheme.cipher.name;
  return { part, scheme: scheme.kind, cipher, hash, iterations, label: `${cipher.toUpperCase()}, ${label}` };
}

export function describeMac({ kind, kdf, digest }: Mac): Protection {
  const { iterations, label } = describeKdf(kind, kdf);
  const hmac = `HMAC-${digest.label}`;
  const common = { part: 'mac', cipher: null, hash: digest.name, iterations } as const;
  return kind === 'mac'
    ? { ...common, scheme: 'pkcs12', label: hmac }
    : { ...common, scheme: kind, label: `${hmac}, ${label}` };
}
