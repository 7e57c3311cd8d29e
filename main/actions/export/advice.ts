// What the export dialog offers, and what it warns of before anything is written.

import type { TargetId } from '../../engine/export-model';
import { EXPORT_FORMATS } from '../../engine/export/formats';
import { layOut } from '../../engine/export/layout';
import { EXPORT_TARGETS, targetWarnings } from '../../engine/export/targets';
import type { Chain, PrivateKey } from '../../engine/model';
import { shownName } from '../../engine/pkcs12/bags';
import { at } from '../../library/bundle/contents';
import { type Entry, keysOf } from '../../library/catalog/entries';
import type { ExportChoices, OutputFormat } from '../choices';
import { requireEntry } from '../entries/find';
import { chainOf, publicReader } from '../entries/material';
import { originalWarnings } from '../entries/originals';
import { passwordToKeep } from '../entries/remembered-passwords';
import type { ExportOptions } from '../views';
import type { Workspace } from '../workspace';
import { EntryMaterial } from './entry-material';
import { generatePassword } from './generated-password';
import { type Material, chainWarnings, itemOf, takesKey } from './outputs';

/** The dialog asks on each keystroke. The export's own results still report every incomplete chain. */
const MAX_ENTRIES_CHECKED = 20;

export async function exportOptions(): Promise<ExportOptions> {
  const { pfxChoices } = await import('../../engine/export/pfx-choices');
  /** @shown */
  const formats: ExportOptions['formats'] = [
    ...Object.entries(EXPORT_FORMATS).map(([id, { label, holdsKey }]) => ({
      id: id as OutputFormat,
      label,
      holdsKey,
    })),
    { id: 'server-files', label: 'Key, certificate and full chain as three files (PEM)', holdsKey: true },
    { id: 'original', label: 'The original file, unchanged', holdsKey: false },
  ];
  return { targets: EXPORT_TARGETS, formats, ...pfxChoices() };
}

/** A generated password stands in for one that is not known yet. */
function passwordFor({ format, password }: ExportChoices): string | null {
  if (!takesKey(format) || password.kind === 'none') return null;
  return password.kind === 'typed' ? password.value : generatePassword();
}

/** A kept password may be one that the target refuses. If it cannot be had now, the export will say why. */
async function withOwnPassword(
  workspace: Workspace,
  entry: Entry,
  choices: ExportChoices,
): Promise<ExportChoices> {
  if (choices.password.kind !== 'kept') return choices;
  const value = await passwordToKeep(workspace, entry, []).catch(() => undefined);
  return value === undefined ? choices : { ...choices, password: { kind: 'typed', value } };
}

export function adviceFor(
  target: TargetId,
  choices: ExportChoices,
  key: Pick<PrivateKey, 'type' | 'label'> | null,
  chain: Chain | null,
): string[] {
  const facts = { password: passwordFor(choices), keyType: key?.type ?? null, keyLabel: key?.label };
  return [...targetWarnings(target, facts), ...chainWarnings(chain, choices)];
}

function keyDescription({ library }: Workspace, entry: Entry): Pick<PrivateKey, 'type' | 'label'> | null {
  const [copy] = keysOf(entry);
  return copy ? at(library.store.read(copy.bundle.id).contents.keys, copy.item.position) : null;
}

/** Needs no unlocking. */
export async function exportWarnings(
  workspace: Workspace,
  ids: string[],
  target: TargetId,
  choices: ExportChoices,
): Promise<string[]> {
  const entries = ids.map((id) => requireEntry(workspace.library.catalog, id));
  if (choices.format === 'original') {
    const examined = entries.slice(0, MAX_ENTRIES_CHECKED);
    return [...new Set(examined.flatMap((entry) => originalWarnings(workspace, entry, choices.source)))];
  }
  const oneOfEachKeyType = new Map(entries.map((entry) => [entry.item.keyLabel, entry])).values();
  const warnings = new Set<string>();
  for (const entry of new Set([...entries.slice(0, MAX_ENTRIES_CHECKED), ...oneOfEachKeyType])) {
    const chain = await chainOf(workspace, entry, publicReader(workspace));
    const known = await withOwnPassword(workspace, entry, choices);
    for (const warning of adviceFor(target, known, keyDescription(workspace, entry), chain))
      warnings.add(warning);
  }
  return [...warnings];
}

/** What a PFX or JKS will call the entry unless the user says otherwise. Empty if it has no alias and needs none. */
export async function exportAliases(
  workspace: Workspace,
  id: string,
  choices: ExportChoices,
): Promise<string[]> {
  const entry = requireEntry(workspace.library.catalog, id);
  const material = await new EntryMaterial(workspace, [entry], choices.format, []).of(entry);
  return aliasesOf(material, choices);
}

export function aliasesOf(material: Material, choices: ExportChoices): string[] {
  const item = itemOf(material, { ...choices, includeChain: false });
  const { keys, certificates } = layOut([item], choices.format === 'jks' ? 'jks' : 'pfx');
  return (keys.length > 0 ? keys : certificates).flatMap(({ bag }) => shownName(bag.alias) ?? []);
}
