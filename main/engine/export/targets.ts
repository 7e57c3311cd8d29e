import type { ExportTarget, TargetId } from '../export-model';
import type { KeyType } from '../model';
import { isPrintableAscii } from './formats';

/** @shown */
export const EXPORT_TARGETS: ExportTarget[] = [
  {
    id: 'windows',
    name: 'Windows 10, 11, Server 2019 or later',
    description: 'A PFX with AES-256, which Windows opens from Windows 10 version 1709.',
    format: 'pfx',
    profile: 'modern',
  },
  {
    id: 'windows-old',
    name: 'Windows 7, Server 2012 or 2016',
    description: 'A PFX with 3DES, since these versions answer “wrong password” to AES.',
    format: 'pfx',
    profile: 'compatible',
  },
  {
    id: 'apple',
    name: 'macOS or iOS',
    description: 'A PFX with 3DES, which every version of macOS and iOS imports.',
    format: 'pfx',
    profile: 'compatible',
  },
  {
    id: 'android',
    name: 'Android',
    description: 'A PFX with 3DES, since Android 13 and earlier refuse AES.',
    format: 'pfx',
    profile: 'compatible',
  },
  {
    id: 'java',
    name: 'Java',
    description: 'A PFX with 3DES, which old and new versions of Java open as a PKCS12 keystore.',
    format: 'pfx',
    profile: 'compatible',
  },
  {
    id: 'firefox',
    name: 'Firefox',
    description: 'A PFX with AES-256, for Firefox, Thunderbird and other programs built on NSS.',
    format: 'pfx',
    profile: 'modern',
  },
  {
    id: 'server',
    name: 'nginx, Apache, curl or Node.js',
    description:
      'Three PEM files: the key, the certificate, and the certificate with its chain. If the key has a password, the server asks for it at each start.',
    format: 'server-files',
    profile: 'modern',
  },
  {
    id: 'custom',
    name: 'Custom',
    description: 'Any format, with your own choice of ciphers, MAC and iterations.',
    format: 'pfx',
    profile: 'modern',
  },
];

export interface ExportFacts {
  /** Null for no encryption. */
  password: string | null;
  /** Null if no key is exported. */
  keyType: KeyType | null;
  keyLabel?: string;
}

interface TargetRule {
  targets: TargetId[];
  applies: (facts: ExportFacts) => boolean;
  warning: (facts: ExportFacts) => string;
}

const hasKeyOtherThan =
  (...types: KeyType[]) =>
  ({ keyType }: ExportFacts): boolean =>
    keyType !== null && !types.includes(keyType);

const hasRareCurve = ({ keyType, keyLabel }: ExportFacts): boolean =>
  keyType === 'ec' && keyLabel !== undefined && !/P-(256|384|521)$/.test(keyLabel);

const hasNonAsciiPassword = ({ password }: ExportFacts): boolean => !isPrintableAscii(password ?? '');

const unusableKey = ({ keyType, keyLabel }: ExportFacts): string =>
  `This system is unlikely to work with this type of key (${keyLabel ?? keyType}). RSA and P-256 work everywhere.`;

const RULES: TargetRule[] = [
  {
    targets: ['apple'],
    applies: ({ password }) => !password,
    warning: () => 'macOS and iOS refuse a PFX with no password or an empty one. Set a password.',
  },
  {
    targets: ['android'],
    applies: ({ password }) => !password,
    warning: () => 'Android refuses a PFX with no password or an empty one. Set a password.',
  },
  {
    targets: ['firefox'],
    applies: ({ password }) => password === null,
    warning: () => 'Firefox refuses an unencrypted PFX, which has no MAC. Set a password.',
  },
  {
    targets: ['java'],
    applies: ({ password, keyType }) => password === null && keyType !== null,
    warning: () => 'Java skips a key that is not encrypted. Set a password.',
  },
  {
    targets: ['java'],
    applies: hasNonAsciiPassword,
    warning: () => 'Java 17 refuses a password with accents or other non-ASCII characters. Use ASCII only.',
  },
  {
    targets: ['apple'],
    applies: hasNonAsciiPassword,
    warning: () => 'The security command of macOS misreads a non-ASCII password. ASCII is safer.',
  },
  {
    targets: ['windows', 'windows-old'],
    applies: hasKeyOtherThan('rsa', 'ec', 'dsa'),
    warning: unusableKey,
  },
  { targets: ['apple', 'android'], applies: hasKeyOtherThan('rsa', 'ec'), warning: unusableKey },
  { targets: ['firefox'], applies: hasKeyOtherThan('rsa', 'rsa-pss', 'ec', 'dsa'), warning: unusableKey },
  {
    targets: ['windows-old', 'apple', 'android', 'java', 'firefox'],
    applies: hasRareCurve,
    warning: unusableKey,
  },
];

/** What the target will reject in an export, each with its remedy. */
export function targetWarnings(target: TargetId, facts: ExportFacts): string[] {
  return RULES.filter((rule) => rule.targets.includes(target) && rule.applies(facts)).map((rule) =>
    rule.warning(facts),
  );
}
