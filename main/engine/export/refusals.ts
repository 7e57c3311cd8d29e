import type { Refusal } from '../export-model';
import type { FileFormat, Protection } from '../model';
import { isPrintableAscii } from './formats';

export interface SourceFile {
  format: FileFormat;
  protection: Protection[];
  quirks: string[];
  /** Every password that opened a part, but for the empty one. */
  passwords: string[];
}

/** @shown */
const OLD_WINDOWS = 'Windows 7, Server 2012 and 2016';
/** @shown */
const WINDOWS = 'Windows 10, 11 and Server 2019 or later';
/** @shown */
const OLD_APPLE = 'macOS 14, iOS 17 and earlier';
/** @shown */
const APPLE = 'macOS 15, iOS 18 and later';
/** @shown */
const OLD_ANDROID = 'Android 13 and earlier';
/** @shown */
const OLD_JAVA = 'Java before 8u301 and 11.0.12';
const JAVA = 'Java 17';
const FIREFOX = 'Firefox';
/** @shown */
const OLD_NSS = 'Firefox with NSS 3.87 or earlier';
/** @shown */
const OPENSSL = 'OpenSSL 3 and Node.js 17 or later';
/** @shown */
const OPENSSL_WITHOUT_PBMAC1 = 'OpenSSL before 3.4';
/** @shown */
const DOTNET = '.NET’s certificate loader';
/** @shown */
const MOST = 'Most programs';

const BEFORE_AES = [OLD_WINDOWS, OLD_APPLE, OLD_ANDROID, OLD_JAVA];

/** What OpenSSL 3 keeps in its legacy provider. */
const LEGACY_CIPHER = /^(rc2|rc4|des-(cbc|ecb|cfb|ofb)|desx|bf|cast|idea|seed)/;

interface RefusalRule {
  systems: string[];
  /** The reason, if the rule applies. */
  check: (file: SourceFile) => string | undefined | false;
}

const count = (number: number): string => number.toLocaleString('en-US');

function anyPart(
  test: (part: Protection) => boolean,
  reason: (part: Protection) => string,
): RefusalRule['check'] {
  return ({ protection }) => {
    const part = protection.find(test);
    return part && reason(part);
  };
}

function iterationsOver(limit: number): RefusalRule['check'] {
  return anyPart(
    (part) => (part.iterations ?? 0) > limit,
    (part) => `It uses ${count(part.iterations ?? 0)} iterations, and the limit is ${count(limit)}.`,
  );
}

const isProtected = (part: Protection): boolean => part.scheme !== 'none';

const legacyEncryption = anyPart(
  (part) => part.scheme === 'pbes1' || LEGACY_CIPHER.test(part.cipher ?? ''),
  (part) => `It is encrypted with ${part.label}, which needs a legacy option.`,
);

const SHA1_OR_SHA2 = /^sha(1|224|256|384|512)$/;

/** As Java 17 behaves. */
function isInJava({ part, scheme, cipher, hash }: Protection): boolean {
  if (part === 'mac') return /^sha(1|224|256|384|512)/.test(hash ?? '');
  if (scheme === 'pbes1') return cipher === 'des-cbc' && hash === 'md5';
  if (scheme === 'pbes2') return /^aes-(128|256)-cbc$/.test(cipher ?? '') && SHA1_OR_SHA2.test(hash ?? '');
  return cipher !== 'des-ede-cbc';
}

/** As NSS 3.87 behaves. */
function isInNss({ part, scheme, cipher, hash }: Protection): boolean {
  if (part === 'mac') return SHA1_OR_SHA2.test(hash ?? '') || hash === 'md5' || hash === 'md2';
  const hasCipher = !/^(aria|bf|cast|idea|des-ede-)/.test(cipher ?? '');
  return scheme !== 'pbes1' && hasCipher && SHA1_OR_SHA2.test(hash ?? '');
}

function lacks(has: (part: Protection) => boolean): RefusalRule['check'] {
  return anyPart(
    (part) => isProtected(part) && !has(part),
    (part) => `It uses ${part.label}, which is not supported.`,
  );
}

const PFX_RULES: RefusalRule[] = [
  {
    systems: BEFORE_AES,
    check: anyPart(
      (part) => part.scheme === 'pbes2',
      (part) => `It is encrypted with ${part.label}, which is too new.`,
    ),
  },
  {
    systems: [OLD_WINDOWS, OLD_APPLE],
    check: anyPart(
      (part) => part.part === 'mac' && isProtected(part) && part.hash !== 'sha1',
      (part) => `Its MAC is ${part.label}, where SHA-1 is expected.`,
    ),
  },
  {
    systems: [OPENSSL_WITHOUT_PBMAC1, JAVA, OLD_NSS],
    check: anyPart(
      (part) => part.scheme === 'pbmac1',
      () => 'Its MAC is PBMAC1, which is too new.',
    ),
  },
  {
    systems: [OLD_APPLE, APPLE, FIREFOX],
    check: ({ protection }) =>
      !protection.some((part) => part.part === 'mac' && isProtected(part)) && 'It has no MAC.',
  },
  {
    systems: [OLD_APPLE, OLD_ANDROID],
    check: ({ protection, passwords }) =>
      passwords.length === 0 && protection.some(isProtected) && 'Its password is empty.',
  },
  {
    systems: [OLD_JAVA, JAVA],
    check: ({ passwords }) => !passwords.every(isPrintableAscii) && 'Its password is not plain ASCII.',
  },
  {
    systems: [OLD_JAVA, JAVA],
    check: anyPart(
      (part) => part.part === 'key' && !isProtected(part),
      () => 'Its key is not encrypted, so Java skips it.',
    ),
  },
  { systems: [JAVA], check: lacks(isInJava) },
  // NSS opens the non-standard files that it used to write, whatever is in them.
  { systems: [FIREFOX], check: (file) => file.quirks.length === 0 && lacks(isInNss)(file) },
  { systems: [OPENSSL], check: legacyEncryption },
  { systems: [WINDOWS], check: iterationsOver(600_000) },
  { systems: [JAVA], check: iterationsOver(5_000_000) },
  { systems: [DOTNET], check: iterationsOver(300_000) },
  {
    systems: [DOTNET],
    check: ({ protection }) =>
      protection.reduce((sum, part) => sum + (part.iterations ?? 0), 0) > 1_000_000 &&
      'It uses more than 1,000,000 iterations in all.',
  },
  {
    systems: [MOST],
    check: ({ passwords }) => passwords.length > 1 && 'Its parts have different passwords.',
  },
  {
    systems: [MOST],
    check: ({ quirks }) => quirks[0],
  },
];

/** @shown */
const JAVA_KEYSTORE_RULES: RefusalRule[] = [
  { systems: ['Everything but Java'], check: () => 'It is in Java’s own keystore format.' },
];

const KEY_FILE_RULES: RefusalRule[] = [{ systems: [OPENSSL], check: legacyEncryption }];

const RULES: Partial<Record<FileFormat, RefusalRule[]>> = {
  pkcs12: PFX_RULES,
  jks: JAVA_KEYSTORE_RULES,
  jceks: JAVA_KEYSTORE_RULES,
  pkcs8: KEY_FILE_RULES,
  'pem-key': KEY_FILE_RULES,
};

/** The systems that will not open a file as it is: each once, with the first reason found. */
export function refusalsOf(file: SourceFile): Refusal[] {
  const reasons = new Map<string, string>();
  for (const { systems, check } of RULES[file.format] ?? []) {
    const reason = check(file);
    if (!reason) continue;
    for (const system of systems) if (!reasons.has(system)) reasons.set(system, reason);
  }
  return Array.from(reasons, ([system, reason]) => ({ system, reason }));
}
