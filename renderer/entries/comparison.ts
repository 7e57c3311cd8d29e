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
  const names = new Map(extensions.map(({ oid, name }) => [oid, name ?? oid]));
  return [...names]
    .filter(([oid]) => !LISTED_EXTENSIONS.includes(oid))
    .map(([oid, label]) => ({
      label,
      of: ofLeaf((leaf) =>
        leaf.extensions
          .filter((found) => found.oid === oid)
          .flatMap(({ lines, hex }) => lines ?? colonHex(hex)),
      ),
    }));
}

export function compareEntries(entries: EntryDetails[], formats: Formats): ComparedField[] {
  const fields: Field[] = [
    { label: 'Holds', of: ({ row }) => [KINDS[row.kind].short] },
    { label: 'Subject', of: ({ row }) => (row.subject ? [row.subject] : []) },
    { label: 'Issuer', of: ofLeaf((leaf) => leaf.issuer) },
    { label: 'Valid from', of: ofLeaf((leaf) => formats.moment(leaf.notBefore)) },
    { label: 'Valid until', of: ofLeaf((leaf) => formats.moment(leaf.notAfter)) },
    { label: 'Alternative names', of: ({ row }) => row.altNames },
    { label: 'Purposes', of: ofLeaf((leaf) => leaf.purposes) },
    { label: 'Key usage', of: ofLeaf((leaf) => leaf.keyUsages) },
    { label: 'Key', of: ({ row }) => (row.keyLabel ? [row.keyLabel] : []) },
    { label: 'Signature', of: ofLeaf((leaf) => leaf.signatureAlgorithm) },
    { label: 'Chain', of: ({ chain }) => chain.certificates.slice(1).map(({ name }) => name) },
    { label: 'Serial', of: ofLeaf((leaf) => colonHex(leaf.serial)) },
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
