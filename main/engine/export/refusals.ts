import type { Refusal } from '../export-model';
import type { FileFormat, Protection } from '../model';
import { isPrintableAscii } from './passwords';

export interface SourceFile {
  format: FileFormat;
  protection: Protection[];
  quirks: string[];
  /** Every password that opened a part, but for the empty one. */
  passwords: string[];
}

const OLD_WINDOWS = 'Windows 7, Server 2012 and 2016';
const WINDOWS = 'Windows 10, 11 and Server 2019 or later';
const OLD_APPLE = 'macOS 14, iOS 17 and earlier';
const APPLE = 'macOS 15, iOS 18 and later';
const OLD_ANDROID = 'Android 13 and earlier';
const OLD_JAVA = 'Java before 8u301 and 11.0.12';
const JAVA = 'Java 17';
const FIREFOX = 'Firefox';
const OPENSSL = 'OpenSSL 3 and Node.js 17 or later';
const OPENSSL_WITHOUT_PBMAC1 = 'OpenSSL before 3.4';
const DOTNET = '.NET’s certificate loader';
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
    systems: [OPENSSL_WITHOUT_PBMAC1, JAVA],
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
  {
    systems: [JAVA],
    check: anyPart(
      (part) =>
        part.scheme === 'pbes2' && (part.hash === 'scrypt' || !/^aes-(128|256)-cbc$/.test(part.cipher ?? '')),
      (part) => `It is encrypted with ${part.label}, which Java lacks.`,
    ),
  },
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
