import { t, translated } from '../../common/language/translate';
import type { CertificateView, EntryDetails } from '../../preload/contract';
import { KINDS } from '../library/kinds';
import type { Formats } from '../text/formats';
import { colonHex } from '../text/words';

export interface ComparedField {
  label: string;
  /** The lines of each entry's value. */
  values: string[][];
  differs: boolean;
}

interface Field {
  label: string;
  of: (details: EntryDetails) => string[];
}

const ofLeaf =
  (read: (leaf: CertificateView) => string | string[]) =>
  ({ chain }: EntryDetails): string[] =>
    chain.certificates[0] ? [read(chain.certificates[0])].flat() : [];

/** Alternative names and the two kinds of usage, which have rows of their own. */
const LISTED_EXTENSIONS = ['2.5.29.17', '2.5.29.15', '2.5.29.37'];

function extensionFields(entries: EntryDetails[]): Field[] {
  const extensions = entries.flatMap(({ chain }) => chain.certificates[0]?.extensions ?? []);
  const names = new Map(extensions.map(({ oid, name }) => [oid, translated(name ?? oid)]));
  return [...names]
    .filter(([oid]) => !LISTED_EXTENSIONS.includes(oid))
    .map(([oid, label]) => ({
      label,
      of: ofLeaf((leaf) =>
        leaf.extensions
          .filter((found) => found.oid === oid)
          .flatMap(({ lines, hex }) => lines?.map(translated) ?? colonHex(hex)),
      ),
    }));
}

export function compareEntries(entries: EntryDetails[], formats: Formats): ComparedField[] {
  const fields: Field[] = [
    { label: t('Holds'), of: ({ row }) => [KINDS[row.kind].short] },
    { label: t('Subject'), of: ({ row }) => (row.subject ? [row.subject] : []) },
    { label: t('Issuer'), of: ofLeaf((leaf) => leaf.issuer) },
    { label: t('Valid from'), of: ofLeaf((leaf) => formats.moment(leaf.notBefore)) },
    { label: t('Valid until'), of: ofLeaf((leaf) => formats.moment(leaf.notAfter)) },
    { label: t('Alternative names'), of: ({ row }) => row.altNames },
    { label: t('Purposes'), of: ofLeaf((leaf) => leaf.purposes.map(translated)) },
    { label: t('Key usage'), of: ofLeaf((leaf) => leaf.keyUsages.map(translated)) },
    { label: t('Key'), of: ({ row }) => (row.keyLabel ? [translated(row.keyLabel)] : []) },
    { label: t('Signature'), of: ofLeaf((leaf) => translated(leaf.signatureAlgorithm)) },
    { label: t('Chain'), of: ({ chain }) => chain.certificates.slice(1).map(({ name }) => name) },
    { label: t('Serial'), of: ofLeaf((leaf) => colonHex(leaf.serial)) },
    { label: 'SHA-256', of: ofLeaf((leaf) => colonHex(leaf.sha256)) },
    ...extensionFields(entries),
  ];
  return fields
    .map(({ label, of }) => {
      const values = entries.map(of);
      return { label, values, differs: new Set(values.map((lines) => JSON.stringify(lines))).size > 1 };
    })
    .filter(({ values }) => values.some((lines) => lines.length));
}
