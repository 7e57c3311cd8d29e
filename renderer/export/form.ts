import { t } from '../../common/language/translate';
import type {
  EntryKind,
  ExportChoices,
  ExportOptions,
  OutputFormat,
  PasswordChoice,
  PfxOptions,
  Profile,
  TargetId,
} from '../../preload/contract';
import { splitNames } from '../../common/lists';

export type Protection = 'typed' | 'kept' | 'generated' | 'generated-each' | 'empty' | 'none';

/** The text of the fields under "Custom". An empty one leaves the profile's value, or the key's own. */
export interface CustomFields {
  keyPbe: string;
  certificatePbe: string;
  mac: string;
  iterations: string;
  macIterations: string;
  keyUsage: '' | NonNullable<PfxOptions['keyUsage']>;
  cspName: string;
  authorityNames: string;
  keySet: '' | 'machine' | 'user';
  macPassword: string;
}

export interface ExportForm {
  target: TargetId;
  format: OutputFormat;
  profile: Profile;
  protection: Protection;
  password: string;
  /** A password that can be read as it is typed need not be repeated. */
  isPasswordShown: boolean;
  repeatedPassword: string;
  includeChain: boolean;
  includeRoot: boolean;
  grouping: NonNullable<ExportChoices['grouping']>;
  friendlyName: string;
  /** What `friendlyName` was filled in with. While the two are equal, every name stays as it came. */
  ownAlias: string;
  saveInKeychain: boolean;
  keychainName: string;
  custom: CustomFields;
}

/** What is being exported: entries of the library, or a PFX put together from files. */
export interface ExportSubject {
  /** Empty for the latter. */
  ids: string[];
  kinds: EntryKind[];
  hasKey: boolean;
  /** Some came with a password. */
  hasPassword: boolean;
  name: string;
}

const KEY_FORMATS: OutputFormat[] = ['pkcs8', 'pkcs8-der', 'key', 'pub'];
const CERTIFICATE_FORMATS: OutputFormat[] = ['cert', 'cert-der', 'chain', 'p7b'];

/** The usual one first. */
const FORMATS_BY_KIND: Record<EntryKind, OutputFormat[]> = {
  identity: ['pfx', 'pem', 'server-files', 'jks', ...KEY_FORMATS, ...CERTIFICATE_FORMATS, 'original'],
  certificate: [...CERTIFICATE_FORMATS, 'pfx', 'jks', 'pub', 'original'],
  key: [...KEY_FORMATS, 'original'],
  request: ['csr', ...KEY_FORMATS],
  'public-key': ['pub', 'original'],
  file: ['original'],
};
const WITH_CHAIN: OutputFormat[] = ['pfx', 'pem', 'jks', 'p7b'];
const ALWAYS_CHAIN: OutputFormat[] = ['server-files', 'chain'];
const KEYSTORES: OutputFormat[] = ['pfx', 'jks'];
const HOLD_SEVERAL: OutputFormat[] = [...KEYSTORES, 'pem', 'cert', 'chain', 'p7b'];

export function formatsFor(
  { ids, kinds, hasKey }: ExportSubject,
  options: ExportOptions,
): ExportOptions['formats'] {
  const known = Object.keys(FORMATS_BY_KIND) as EntryKind[];
  const wanted = new Set(
    known.filter((kind) => kinds.includes(kind)).flatMap((kind) => FORMATS_BY_KIND[kind]),
  );
  if (!ids.length) wanted.delete('original');
  if (!hasKey) for (const id of ['pkcs8', 'pkcs8-der', 'key'] as const) wanted.delete(id);
  return [...wanted].flatMap((id) => options.formats.filter((format) => format.id === id));
}

/** Which parts of the form mean something for the chosen format. */
export interface Relevance {
  grouping: boolean;
  /** Several entries get a file each. */
  fileEach: boolean;
  password: boolean;
  chain: boolean;
  root: boolean;
  friendlyName: boolean;
  profile: boolean;
  custom: boolean;
  keychain: boolean;
}

export function relevanceOf(form: ExportForm, subject: ExportSubject, options: ExportOptions): Relevance {
  const { format, protection } = form;
  const holdsKey =
    format !== 'original' && options.formats.some((known) => known.id === format && known.holdsKey);
  const password = KEYSTORES.includes(format) || (holdsKey && subject.hasKey);
  const grouping = subject.ids.length > 1 && HOLD_SEVERAL.includes(format);
  return {
    grouping,
    fileEach: subject.ids.length > 1 && !(grouping && form.grouping === 'one-file'),
    password,
    chain: WITH_CHAIN.includes(format),
    root: ALWAYS_CHAIN.includes(format) || WITH_CHAIN.includes(format),
    friendlyName: KEYSTORES.includes(format) && subject.ids.length <= 1,
    profile: form.target === 'custom' && password && protection !== 'none' && format !== 'jks',
    custom: form.target === 'custom' && format === 'pfx',
    keychain: password && protection !== 'none' && protection !== 'empty',
  };
}

export function emptyForm(name: string): ExportForm {
  return {
    target: 'custom',
    format: 'pfx',
    profile: 'modern',
    protection: 'typed',
    password: '',
    isPasswordShown: false,
    repeatedPassword: '',
    includeChain: true,
    includeRoot: false,
    grouping: 'file-each',
    friendlyName: '',
    ownAlias: '',
    saveInKeychain: false,
    keychainName: name,
    custom: {
      keyPbe: '',
      certificatePbe: '',
      mac: '',
      iterations: '',
      macIterations: '',
      keyUsage: '',
      cspName: '',
      authorityNames: '',
      keySet: '',
      macPassword: '',
    },
  };
}

export type ExportProblems = Partial<
  Record<'password' | 'repeatedPassword' | 'keychainName' | 'iterations' | 'macIterations', string>
>;

export function problemsOf(form: ExportForm, relevant: Relevance): ExportProblems {
  const problems: ExportProblems = {};
  if (relevant.password && form.protection === 'typed') {
    // An empty field must never pass for the choice to leave a key unprotected.
    if (!form.password) problems.password = t('Type a password, or choose another kind of protection.');
    else if (!form.isPasswordShown && form.password !== form.repeatedPassword)
      problems.repeatedPassword = form.repeatedPassword
        ? t('The two passwords differ.')
        : t('Type the password again.');
  }
  if (relevant.keychain && form.saveInKeychain && !form.keychainName.trim())
    problems.keychainName = t('Give the item a name.');
  for (const field of ['iterations', 'macIterations'] as const) {
    if (relevant.custom && !/^([1-9]\d{0,6}|10{7})?$/.test(form.custom[field].trim())) {
      problems[field] = t('Enter a whole number from 1 to 10000000.');
    }
  }
  return problems;
}

function pfxOptions(fields: CustomFields): PfxOptions {
  const names = fields.authorityNames.trim();
  return {
    keyPbe: fields.keyPbe || undefined,
    certificatePbe: fields.certificatePbe || undefined,
    mac: fields.mac || undefined,
    iterations: Number(fields.iterations) || undefined,
    macIterations: Number(fields.macIterations) || undefined,
    keyUsage: fields.keyUsage || undefined,
    cspName: fields.cspName.trim() || undefined,
    localMachineKeyset: fields.keySet ? fields.keySet === 'machine' : undefined,
    authorityNames: names ? splitNames(names) : undefined,
  };
}

export function choicesOf(form: ExportForm, relevant: Relevance): ExportChoices {
  const passwords: Record<Protection, PasswordChoice> = {
    typed: { kind: 'typed', value: form.password },
    kept: { kind: 'kept' },
    generated: { kind: 'generated', each: false },
    'generated-each': { kind: 'generated', each: true },
    empty: { kind: 'typed', value: '' },
    none: { kind: 'none' },
  };
  const includeChain = form.includeChain || !relevant.chain;
  return {
    format: form.format,
    profile: form.profile,
    includeChain,
    includeRoot: includeChain && form.includeRoot,
    password: passwords[relevant.password ? form.protection : 'none'],
    grouping: relevant.grouping && !relevant.fileEach ? 'one-file' : undefined,
    friendlyName:
      (relevant.friendlyName && form.friendlyName !== form.ownAlias && form.friendlyName.trim()) || undefined,
    keychainName: relevant.keychain && form.saveInKeychain ? form.keychainName.trim() : undefined,
    macPassword: (relevant.custom && form.custom.macPassword) || undefined,
    pfx: relevant.custom ? pfxOptions(form.custom) : undefined,
  };
}
