import * as v from 'valibot';
import type * as Contract from '../../../preload/contract';
import { LANGUAGE_CHOICE, LAYOUT } from '../preferences';
import type { Schemas } from './router';

type Schema<T> = v.GenericSchema<unknown, T>;

/** The compiler demands a schema for each field of T, optional ones included. Unknown fields are refused. */
function shape<T>(fields: NoInfer<{ [K in keyof Required<T>]: Schema<T[K]> }>): Schema<T> {
  return v.strictObject(fields as v.ObjectEntries) as unknown as Schema<T>;
}

/** The compiler demands every member of T. */
function oneOf<T extends string>(members: NoInfer<Record<T, true>>): Schema<T> {
  return v.picklist(Object.keys(members) as T[]);
}

const list = <T>(item: Schema<T>): Schema<T[]> => v.pipe(v.array(item), v.maxLength(1_000_000));
/** What is wrong with a number that the user typed is for the action to say. */
const typedNumber = v.union([v.number(), v.nan()]);

const nothing = v.undefined();
const flag = v.boolean();
const text = v.pipe(v.string(), v.maxLength(16 * 1024 * 1024));
const texts = list(text);
const id = v.pipe(v.string(), v.nonEmpty(), v.maxLength(256));
const ids = list(id);
const { optional } = v;

const secret = v.variant('kind', [
  v.strictObject({ kind: v.literal('recovery-key') }),
  v.strictObject({ kind: v.literal('entry-password'), id }),
  v.strictObject({ kind: v.literal('generated'), token: id }),
]);

const pfx = shape<Contract.PfxOptions>({
  keyPbe: optional(text),
  certificatePbe: optional(text),
  mac: optional(text),
  iterations: optional(typedNumber),
  macIterations: optional(typedNumber),
  keyUsage: optional(v.picklist(['exchange', 'signature'])),
  cspName: optional(text),
  localMachineKeyset: optional(flag),
  authorityNames: optional(texts),
});

const choices = shape<Contract.ExportChoices>({
  format: oneOf<Contract.OutputFormat>({
    pfx: true,
    pem: true,
    pkcs8: true,
    'pkcs8-der': true,
    key: true,
    pub: true,
    cert: true,
    'cert-der': true,
    chain: true,
    p7b: true,
    jks: true,
    csr: true,
    'server-files': true,
    original: true,
  }),
  profile: oneOf<Contract.Profile>({ modern: true, compatible: true }),
  includeChain: flag,
  includeRoot: flag,
  friendlyName: optional(text),
  grouping: optional(v.picklist(['one-file', 'file-each'])),
  password: v.variant('kind', [
    v.strictObject({ kind: v.literal('typed'), value: text }),
    v.strictObject({ kind: v.literal('generated'), each: flag }),
    v.strictObject({ kind: v.literal('kept') }),
    v.strictObject({ kind: v.literal('none') }),
  ]),
  source: optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
  macPassword: optional(text),
  keychainName: optional(text),
  pfx: optional(pfx),
});

const target = oneOf<Contract.TargetId>({
  windows: true,
  'windows-old': true,
  apple: true,
  android: true,
  java: true,
  firefox: true,
  server: true,
  custom: true,
});

const purposes = list(
  oneOf<Contract.Purpose>({ client: true, server: true, email: true, 'code-signing': true, authority: true }),
);

const form = shape<Contract.CertificateForm>({
  commonName: text,
  organization: text,
  organizationalUnit: text,
  locality: text,
  state: text,
  country: text,
  email: text,
  otherAttributes: list(v.strictObject({ type: text, value: text })),
  originalSubject: optional(text),
  altNames: texts,
  purposes,
  keyKind: oneOf<Contract.KeyKind>({
    'rsa-2048': true,
    'rsa-3072': true,
    'rsa-4096': true,
    'p-256': true,
    'p-384': true,
    ed25519: true,
  }),
  days: typedNumber,
});

const edit = shape<Contract.EntryEdit>({
  name: optional(text),
  notes: optional(text),
  address: optional(text),
  addTags: optional(texts),
  removeTags: optional(texts),
  renameTag: optional(v.strictObject({ from: text, to: v.pipe(text, v.regex(/\S/)) })),
  keptCurrent: optional(flag),
  trashed: optional(flag),
});

export const REQUEST_SCHEMAS: Schemas<Contract.Requests> = {
  'app:info': nothing,
  'app:language': nothing,
  'app:set-language': shape({ choice: LANGUAGE_CHOICE }),
  'app:take-opened': nothing,
  'app:save-layout': LAYOUT,
  'settings:get': nothing,
  'settings:set': shape({
    warningDays: optional(typedNumber),
    notifyOfExpiry: optional(flag),
    lockAfterMinutes: optional(typedNumber),
    agreedToChecks: optional(flag),
    checkDaily: optional(flag),
    allowPrivateAddresses: optional(flag),
  }),
  'background:get': nothing,
  'background:set': shape({ keepRunning: optional(flag), startAtLogin: optional(flag) }),

  'library:status': nothing,
  'library:unlock': shape({ secret: text }),
  'library:lock': nothing,
  'library:set-password': shape({ current: optional(text), password: v.nullable(text) }),
  'library:confirm-recovery-key': nothing,
  'library:verify': nothing,
  'backup:create': shape({ passphrase: text }),
  'backup:pick': nothing,
  'backup:restore': shape({ passphrase: text }),

  'entries:list': shape({ since: v.nullable(v.number()) }),
  'entries:first': nothing,
  'entries:details': shape({ id }),
  'entries:edit': shape({ ids, edit }),
  'entries:answer': shape({ answers: list(v.strictObject({ olderId: id, newerId: id, replaced: flag })) }),
  'entries:purge-warnings': shape({ ids }),
  'entries:purge': shape({ ids }),
  'entries:save-password': shape({ id, name: text }),
  'entries:copy-table': shape({ ids }),
  'entries:save-inventory': shape({
    ids,
    format: oneOf<Contract.InventoryFormat>({ xlsx: true, csv: true, json: true, ics: true }),
  }),

  'clipboard:text': shape({ text }),
  'clipboard:pem': shape({ id, what: v.picklist(['certificate', 'chain', 'request']), sha256: optional(id) }),
  'secret:copy': secret,
  'secret:show': secret,
  'secret:save': secret,

  'import:pick': shape({ folders: flag }),
  'import:paste': nothing,
  'import:run': shape({
    batchId: id,
    password: optional(text),
    remember: flag,
    tryRemembered: flag,
    tags: texts,
  }),
  'import:pick-passwords': shape({ batchId: id }),
  'import:keep-waiting': shape({ batchId: id }),
  'import:waiting': nothing,
  'import:open-waiting': shape({ ids: optional(ids) }),
  'import:copy-waiting': nothing,
  'import:remove-waiting': shape({ ids }),
  'import:preview': shape({ batchId: id, password: optional(text) }),
  'import:cancel': shape({ batchId: id }),
  'import:close': shape({ batchId: id }),

  'export:options': nothing,
  'export:warnings': shape({ ids, target, choices }),
  'export:aliases': shape({ id: v.nullable(id), choices }),
  'export:show-saved': shape({ place: id }),
  'export:run': shape({ ids, choices, sourcePasswords: texts }),

  'assembly:pick': nothing,
  'assembly:add-password': shape({ password: text }),
  'assembly:remove-file': shape({ id: v.number() }),
  'assembly:export': shape({ choices, keepCopy: flag }),
  'assembly:close': nothing,

  'create:check': shape({ form, kind: v.picklist(['certificate', 'request']) }),
  'create:certificate': shape({ form, signedBy: optional(id), sourcePasswords: optional(texts) }),
  'create:authorities': nothing,
  'create:review-request': shape({ id }),
  'create:sign': shape({
    id,
    choices: shape<Contract.RequestChoices>({ copy: texts, purposes, altNames: texts, days: typedNumber }),
    signedBy: id,
    sourcePasswords: texts,
  }),
  'create:renewal-plan': shape({ id }),
  'create:renew': shape({ id, days: typedNumber, newKey: flag, sourcePasswords: texts }),
  'create:renewal-form': shape({ id }),
  'create:request': shape({
    form,
    renews: optional(v.strictObject({ id, sameKey: flag })),
    sourcePasswords: texts,
  }),

  'online:plan': shape({ ids: v.nullable(ids) }),
  'online:check': shape({ ids: v.nullable(ids) }),
  'online:pick-authority': nothing,
  'online:probe': shape({ url: text, id: optional(id), useAuthority: flag, sourcePasswords: texts }),
  'online:cancel': nothing,

  'system:list': nothing,
  'system:install': shape({ ids, nonExportable: flag, sourcePasswords: texts }),
  'system:remove': shape({ ids }),
  'system:copy': shape({ fingerprints: ids, ifKeyKept: v.picklist(['skip', 'add-certificate']) }),
  'system:cancel': nothing,
  'system:check': shape({ mayChangeStore: flag }),
  'system:swap': shape({ oldId: id, newId: id, nonExportable: flag, sourcePasswords: texts }),

  'use:list': nothing,
  'use:start': shape({ id, seconds: typedNumber, keepOthers: flag, opensSite: flag, sourcePasswords: texts }),
  'use:extend': shape({ sha1: id, seconds: typedNumber }),
  'use:stop': shape({ sha1: id }),

  'history:list': shape({ id: v.nullable(id), text }),
  'history:save': shape({ id: v.nullable(id), text }),

  'reminder:addressee': shape({ id }),
  'reminder:open': shape({ id, to: text, subject: text, body: text }),
};

export const DROP_SCHEMAS: Schemas<Contract.Drops> = {
  import: shape({ paths: texts }),
  assembly: shape({ paths: texts }),
};
