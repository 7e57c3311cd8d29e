import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { type Standing, standingOfPeriod } from '../../common/expiry';
import { t, translated } from '../../common/language/translate';
import { withdrawalWarnings } from '../../common/revocation';
import type { EntryRow } from '../../preload/contract';
import { coalesce } from '../bridge/coalesce';
import { invoke } from '../bridge/invoke';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { useWeakness } from '../security/strength';
import { choicesOf, type ExportForm, type ExportSubject, type Relevance } from './form';

/** Each needs its chain built. Every entry's expiry is looked at, however many there are. */
const MAX_ENTRIES_EXAMINED = 50;
const MAX_ENTRIES_NAMED = 5;
const WEAK_PASSWORD = t(
  'This password is easy to guess for anyone who gets the file. Use several unrelated words, or let Keyfold generate one.',
);

function namesOf(rows: EntryRow[]): string {
  const names = rows.slice(0, MAX_ENTRIES_NAMED).map(({ name }) => `“${name}”`);
  return [...names, ...(rows.length > names.length ? ['…'] : [])].join(', ');
}

/** One line for each kind, so that many entries push no other warning out of sight. */
function expiryWarnings(rows: EntryRow[]): string[] {
  const { horizon } = useLibrary();
  const date = ({ notAfter }: EntryRow): string => useSettings().formats.longDate(notAfter ?? '');
  const whichAre = (standing: Standing): EntryRow[] =>
    rows.filter(
      ({ notBefore, notAfter }) =>
        notBefore && notAfter && standingOfPeriod(notBefore, notAfter, horizon) === standing,
    );
  const line = (
    some: EntryRow[],
    one: (row: EntryRow) => string,
    many: (count: number, names: string) => string,
  ): string[] => (some.length > 1 ? [many(some.length, namesOf(some))] : some.map(one));
  return [
    ...line(
      whichAre('expired'),
      (row) => t('“{name}” expired on {date}.', { name: row.name, date: date(row) }),
      (count, names) => t('{count, number} entries have expired: {names}', { count, names }),
    ),
    ...line(
      whichAre('expiring'),
      (row) => t('“{name}” expires soon, on {date}.', { name: row.name, date: date(row) }),
      (count, names) => t('{count, number} entries expire soon: {names}', { count, names }),
    ),
    ...line(
      rows.filter(({ replacedBy }) => replacedBy),
      ({ name }) => t('“{name}” has been replaced by a newer certificate.', { name }),
      (count, names) =>
        t('{count, number} entries have been replaced by newer certificates: {names}', { count, names }),
    ),
  ];
}

/** What the details pane warns of. A missing issuer is left to the export's own advice, which knows if it matters. */
async function entryWarnings(ids: string[]): Promise<string[]> {
  const examined = ids.slice(0, MAX_ENTRIES_EXAMINED);
  const all = await Promise.all(examined.map((id) => invoke('entries:details', { id }).catch(() => null)));
  const warnings = all.flatMap((details) =>
    (details?.warnings ?? [])
      .filter(({ code }) => code !== 'missing-issuer')
      .map(({ message }) => translated(message))
      .map((message) =>
        ids.length > 1
          ? t('“{name}”: {warning}', { name: details?.row.name ?? '', warning: message })
          : message,
      ),
  );
  if (ids.length === examined.length) return warnings;
  return [
    ...warnings,
    t('Only the first {count, number} entries were checked for problems other than expiry.', {
      count: examined.length,
    }),
  ];
}

/** The entries' own warnings, what the destination will reject and what the chain lacks, kept up to date. */
export function useExportWarnings(
  subject: ExportSubject,
  form: Ref<ExportForm>,
  relevant: Ref<Relevance>,
): ComputedRef<string[]> {
  const reported = shallowRef<string[]>([]);
  const own = shallowRef<string[]>([]);
  void entryWarnings(subject.ids).then((warnings) => (own.value = warnings));
  const rows = subject.ids.flatMap((id) => useLibrary().byId.get(id) ?? []);
  const withdrawn = withdrawalWarnings(rows).map(translated);
  const expiries = expiryWarnings(rows);
  const isWeak = useWeakness(
    () =>
      subject.hasKey && relevant.value.password && form.value.protection === 'typed'
        ? form.value.password
        : '',
    [
      subject.name,
      ...rows
        .slice(0, MAX_ENTRIES_NAMED)
        .flatMap((row) => [row.name, row.subject ?? '', ...row.identifiers.map(({ value }) => value)]),
    ],
  );

  const check = coalesce(async () => {
    const choices = choicesOf(form.value, relevant.value);
    // A field that is not filled in yet is no reason to warn of an empty password.
    if (relevant.value.password && form.value.protection === 'typed' && !form.value.password) {
      choices.password = { kind: 'generated', each: false };
    }
    // Only advice: if this fails, the export itself will say why.
    reported.value = await invoke('export:warnings', {
      ids: subject.ids,
      target: form.value.target,
      choices,
    }).catch(() => []);
  });
  watch(form, check, { deep: true, immediate: true });

  return computed(() => {
    const { protection, custom } = form.value;
    const unprotected =
      protection === 'none' || protection === 'empty' || (relevant.value.custom && custom.keyPbe === 'NONE');
    const exposed = subject.hasKey && relevant.value.password && unprotected;
    const first = exposed ? [t('Anyone who gets the file can use the private key.')] : [];
    if (isWeak.value) first.push(WEAK_PASSWORD);
    return [
      ...new Set([...withdrawn, ...first, ...expiries, ...reported.value.map(translated), ...own.value]),
    ];
  });
}
