// Everything that the window and the main process say to each other.

import type { Language, LanguageChoice } from '../common/language/choice';
import type { Layout } from '../common/layout';
import type { Activity } from '../common/activity';
import type { Addressee, Reminder } from '../main/actions/entries/views';
import type { ExportChoices, InventoryFormat } from '../main/actions/choices';
import type { ListSummary, WaitingFile } from '../main/actions/import/views';
import type { CheckPlan, CheckReport, ProbeReport } from '../main/actions/online/views';
import type { AuthorityView, RenewalPlan, RequestReview } from '../main/actions/create/views';
import type { ComputerReport } from '../main/actions/doctor/views';
import type { CopyOutcome, UseOrder, UseView } from '../main/actions/system/views';
import type * as View from '../main/actions/views';
import type { CertificateForm, FormProblems, RequestChoices } from '../main/engine/create-model';
import type { Result } from '../main/engine/errors';
import type { TargetId } from '../main/engine/export-model';

export type { Addressee, UseView };
export type * from '../main/actions/choices';
export type * from '../main/actions/create/views';
export type * from '../main/actions/import/views';
export type * from '../main/actions/online/views';
export type * from '../main/actions/doctor/views';
export type * from '../main/actions/system/views';
export type * from '../main/actions/views';
export type * from '../main/engine/create-model';
export type { ErrorCode, Failure, Result } from '../main/engine/errors';
export type {
  DecodedExtension,
  ExportTarget,
  PfxOptions,
  Profile,
  Refusal,
  TargetId,
} from '../main/engine/export-model';
export type { AltName, FileFormat, NameAttribute, Protection } from '../main/engine/model';

export interface AppInfo {
  version: string;
  platform: 'darwin' | 'win32' | 'linux';
  /** The system's regional format, for the order of names. */
  locale: string;
  fallbackRuntime: boolean;
  layout: Layout;
}

export interface LanguageView {
  choice: LanguageChoice;
  language: Language;
  /** The locale of dates, numbers and plurals. */
  formats: string;
  /** A `Catalog` as JSON; `null` for English. */
  catalog: string;
}

/** These belong to the computer, not to the library. */
export interface BackgroundSettings {
  keepRunning: boolean;
  /** Null where this copy of Keyfold cannot arrange it. */
  startAtLogin: boolean | null;
  /** The user has answered the offer, or changed one of the two. */
  isDecided: boolean;
}

export type BackgroundChange = Partial<Record<'keepRunning' | 'startAtLogin', boolean>>;

export interface HistoryView {
  /** Newest first, and no more than the window can show. */
  newest: Activity[];
  total: number;
  unreadable: number;
}

/** Names a secret that the main process holds. The window never sees its value. */
export type SecretRef =
  { kind: 'recovery-key' } | { kind: 'entry-password'; id: string } | { kind: 'generated'; token: string };

/** Files that the user chose. Their paths stay in the main process. */
export interface Batch {
  batchId: string;
  report: View.ImportReport;
}

export interface ExportReply {
  results: View.ExportResult[];
  /** The generated password, or with one for each entry their list as CSV. */
  generated: SecretRef | null;
  /** For `export:show-saved`. */
  place: string;
}

/**
 * Each channel's argument and reply. A null reply means that the user cancelled a native dialog.
 *
 * Any call may fail with `locked`, `setup-required` (no keychain: a library password must be chosen) or
 * `recovery-required`; the window then asks and calls again. One with `sourcePasswords` fails with
 * `password-required` or `wrong-password` if a single entry's file needs a password that was not remembered.
 */
export interface Requests {
  'app:info': () => AppInfo;
  'app:language': () => LanguageView;
  /** Loads the page again. */
  'app:set-language': (request: { choice: LanguageChoice }) => void;
  /** Files that the OS asked Keyfold to open since the last call. */
  'app:take-opened': () => Batch | null;
  'app:save-layout': (layout: Layout) => void;
  'settings:get': () => View.Settings;
  'settings:set': (change: Partial<View.Settings>) => View.Settings;
  'background:get': () => BackgroundSettings;
  'background:set': (change: BackgroundChange) => void;

  'library:status': () => View.LibraryStatus;
  /** Takes the library password or the recovery key. */
  'library:unlock': (request: { secret: string }) => { passwordBypassed: boolean };
  'library:lock': () => void;
  /** Sets, changes or (with null) removes the library password; on a new library, creates it. */
  'library:set-password': (request: { current?: string; password: string | null }) => void;
  'library:confirm-recovery-key': () => void;
  'library:verify': () => View.VerifyReport;
  'backup:create': (request: { passphrase: string }) => View.BackupReport | null;
  'backup:pick': () => { fileName: string } | null;
  /** Restores the file picked last. */
  'backup:restore': (request: { passphrase: string }) => View.RestoreReport;

  /** A `ListUpdate`, or null if version `since` is current. As JSON: one string crosses the bridge far faster. */
  'entries:list': (request: { since: number | null }) => string;
  /** The top of that list as it was last seen, without reading the library. May be empty. */
  'entries:first': () => View.EntryRow[];
  'entries:details': (request: { id: string }) => View.EntryDetails;
  'entries:edit': (request: { ids: string[]; edit: View.EntryEdit }) => void;
  'entries:answer': (request: { answers: View.ReplacementAnswer[] }) => void;
  /** What deleting them for good would leave behind, or take along. */
  'entries:purge-warnings': (request: { ids: string[] }) => string[];
  /** Deletes entries that are in the trash for good, and returns warnings. */
  'entries:purge': (request: { ids: string[] }) => string[];
  'entries:save-password': (request: { id: string; name: string }) => void;
  'entries:copy-table': (request: { ids: string[] }) => void;
  'entries:save-inventory': (request: {
    ids: string[];
    format: InventoryFormat;
  }) => { fileName: string; place: string } | null;

  'clipboard:text': (request: { text: string }) => void;
  /** `sha256` picks one certificate of the entry's chain. */
  'clipboard:pem': (request: {
    id: string;
    what: 'certificate' | 'chain' | 'request';
    sha256?: string;
  }) => void;
  /** Cleared from the clipboard after 30 seconds. */
  'secret:copy': (secret: SecretRef) => void;
  /** In a native message box. */
  'secret:show': (secret: SecretRef) => void;
  'secret:save': (secret: SecretRef) => { fileName: string; place: string } | null;

  'import:pick': (request: { folders: boolean }) => Batch | null;
  /** The main process reads the clipboard, which may hold a key. */
  'import:paste': () => Batch;
  /** Tries every file that is waiting or needs a password. A password joins those given before in this batch. */
  'import:run': (request: {
    batchId: string;
    password?: string;
    remember: boolean;
    tryRemembered: boolean;
    tags: string[];
  }) => View.ImportReport;
  /** Picks a list of passwords for the next run. */
  'import:pick-passwords': (request: { batchId: string }) => ListSummary | null;
  /** Keeps the batch's files that need a password in the library. */
  'import:keep-waiting': (request: { batchId: string }) => void;
  'import:waiting': () => WaitingFile[];
  /** Starts a batch with all of the kept files, or with some. */
  'import:open-waiting': (request: { ids?: string[] }) => Batch;
  'import:copy-waiting': () => void;
  'import:remove-waiting': (request: { ids: string[] }) => void;
  'import:preview': (request: { batchId: string; password?: string }) => View.FilePreview[];
  'import:cancel': (request: { batchId: string }) => void;
  /** Forgets the batch and its passwords. */
  'import:close': (request: { batchId: string }) => void;

  'export:options': () => View.ExportOptions;
  /** What the target will reject, and what the chain lacks. With no ids, it is about the assembly. */
  'export:warnings': (request: { ids: string[]; target: TargetId; choices: ExportChoices }) => string[];
  /** What a PFX or JKS will call the entry, or with no id the assembly, unless the user names it. */
  'export:aliases': (request: { id: string | null; choices: ExportChoices }) => string[];
  /** Shows a file that was saved in the system's file manager. */
  'export:show-saved': (request: { place: string }) => void;
  'export:run': (request: {
    ids: string[];
    choices: ExportChoices;
    sourcePasswords: string[];
  }) => ExportReply | null;

  /** There is one assembly at a time: a PFX being put together from files. */
  'assembly:pick': () => View.AssemblyView;
  'assembly:add-password': (request: { password: string }) => View.AssemblyView;
  'assembly:remove-file': (request: { id: number }) => View.AssemblyView;
  'assembly:export': (request: { choices: ExportChoices; keepCopy: boolean }) => ExportReply | null;
  'assembly:close': () => void;

  'create:check': (request: { form: CertificateForm; kind: 'certificate' | 'request' }) => FormProblems;
  'create:certificate': (request: {
    form: CertificateForm;
    signedBy?: string;
    sourcePasswords?: string[];
  }) => { id: string };
  'create:authorities': () => AuthorityView[];
  'create:review-request': (request: { id: string }) => RequestReview;
  'create:sign': (request: {
    id: string;
    choices: RequestChoices;
    signedBy: string;
    sourcePasswords: string[];
  }) => { id: string };
  /** Null where only an authority elsewhere can renew it. */
  'create:renewal-plan': (request: { id: string }) => RenewalPlan | null;
  'create:renew': (request: { id: string; days: number; newKey: boolean; sourcePasswords: string[] }) => {
    id: string;
  };
  'create:renewal-form': (request: { id: string }) => CertificateForm;
  'create:request': (request: {
    form: CertificateForm;
    renews?: { id: string; sameKey: boolean };
    sourcePasswords: string[];
  }) => { id: string };

  /** Connects to nothing. With null for ids, this and the next are about all current entries. */
  'online:plan': (request: { ids: string[] | null }) => CheckPlan;
  'online:check': (request: { ids: string[] | null }) => CheckReport;
  /** Picks the certificates against which `useAuthority` verifies a server. */
  'online:pick-authority': () => { fileName: string } | null;
  'online:probe': (request: {
    url: string;
    id?: string;
    useAuthority: boolean;
    sourcePasswords: string[];
  }) => ProbeReport | null;
  'online:cancel': () => void;

  /** Slow: it starts the system's tools. */
  'system:list': () => View.SystemView;
  'system:install': (request: {
    ids: string[];
    nonExportable: boolean;
    sourcePasswords: string[];
  }) => View.EntryOutcome[];
  'system:remove': (request: { ids: string[] }) => View.EntryOutcome[];
  'system:copy': (request: {
    fingerprints: string[];
    ifKeyKept: 'skip' | 'add-certificate';
  }) => CopyOutcome[];
  /** Stops an install, a removal or a copy after the identity in hand. */
  'system:cancel': () => void;
  'system:check': (request: { mayChangeStore: boolean }) => ComputerReport;
  'system:swap': (request: {
    oldId: string;
    newId: string;
    nonExportable: boolean;
    sourcePasswords: string[];
  }) => void;

  'use:list': () => UseView[];
  /** `until` is null for an identity that is installed for good. */
  'use:start': (order: UseOrder & { opensSite: boolean }) => { until: string | null; siteFailed: boolean };
  'use:extend': (request: { sha1: string; seconds: number }) => void;
  /** False if the identity is still in the store. `use:list` then says why. */
  'use:stop': (request: { sha1: string }) => boolean;

  /** Of one entry, or with a null id of all that ever had `text` in their name. */
  'history:list': (request: { id: string | null; text: string }) => HistoryView;
  'history:save': (request: { id: string | null; text: string }) => { fileName: string } | null;

  'reminder:addressee': (request: { id: string }) => Addressee;
  /** Hands the message to the user's mail program. */
  'reminder:open': (request: Reminder & { id: string }) => void;
}

/** Requests that carry paths. Only the preload can make them. */
export interface Drops {
  import: (request: { paths: string[] }) => Batch;
  assembly: (request: { paths: string[] }) => View.AssemblyView;
}

/** The IPC channel under `Requests` and the one under `Drops`. */
export type Route = 'request' | 'drop';

/** What the native menu and the expiry notification ask the window to do. */
export type Command =
  | 'import-files'
  | 'import-folder'
  | 'import-clipboard'
  | 'new-certificate'
  | 'new-request'
  | 'new-pfx'
  | 'export'
  | 'export-inventory'
  | 'copy-password'
  | 'show-password'
  | 'rename'
  | 'tag'
  | 'renew'
  | 'compare'
  | 'install'
  | 'remove'
  | 'find'
  | 'show-expiring'
  | 'show-expired'
  | 'use'
  | 'write-to-client'
  | 'history'
  | 'show-revoked'
  | 'check'
  | 'check-all'
  | 'test-server'
  | 'ask-site'
  | 'backup'
  | 'restore'
  | 'verify'
  | 'recovery-key'
  | 'settings'
  | 'check-computer'
  | 'guide'
  | 'shortcuts'
  | 'lock';

export interface Events {
  /** Entries, status or settings changed, here or in another process. */
  'library-changed': undefined;
  /** Secrets in dialogs must go. */
  locked: undefined;
  'import-progress': View.ImportProgress & { batchId: string };
  'system-progress': View.ImportProgress;
  'export-progress': View.ImportProgress;
  'check-progress': View.ImportProgress;
  /** Call `app:take-opened`. */
  'files-opened': undefined;
  'uses-changed': undefined;
  'history-changed': undefined;
  /** Trouble that no request is waiting to hear of. */
  warning: string;
  command: Command;
}

export type Channel = keyof Requests;

/** `window.keyfold`. */
export interface Bridge {
  invoke<C extends Channel>(
    channel: C,
    ...request: Parameters<Requests[C]>
  ): Promise<Result<ReturnType<Requests[C]>>>;
  /** Returns the function that ends the subscription. */
  on<E extends keyof Events>(event: E, listener: (payload: Events[E]) => void): () => void;
  /** Only the preload turns dropped files into paths, so the page cannot name a file that the user did not give it. */
  importDropped(files: File[]): Promise<Result<Batch>>;
  assembleDropped(files: File[]): Promise<Result<View.AssemblyView>>;
}
