import { type Flags, UsageError } from '../flags/flags';

const SEPARATORS = [
  'sep_comma_plus',
  'sep_comma_plus_space',
  'sep_semi_plus_space',
  'sep_multiline',
] as const;
const FIELD_NAMES = ['sname', 'lname', 'oid', 'nofname'] as const;
const ESCAPES = ['esc_2253', 'esc_ctrl', 'esc_msb', 'use_quote', 'utf8'] as const;
const DUMPS = ['dump_nostr', 'dump_der', 'dump_all', 'dump_unknown'] as const;
const OPTIONS = [...SEPARATORS, ...FIELD_NAMES, ...ESCAPES, ...DUMPS, 'space_eq', 'dn_rev', 'align'] as const;

export type NameOption = (typeof OPTIONS)[number];

/** The options of openssl-namedisplay-options(1). The empty set is the old `/C=US/CN=name` form. */
export type NameStyle = ReadonlySet<NameOption>;

const RFC_2253_VALUES: NameOption[] = ['esc_2253', 'esc_ctrl', 'esc_msb', 'utf8', 'dump_nostr', 'dump_der'];

const PRESETS = new Map<string, NameOption[]>([
  ['oneline', [...RFC_2253_VALUES, 'use_quote', 'sep_comma_plus_space', 'space_eq']],
  ['rfc2253', [...RFC_2253_VALUES, 'dump_unknown', 'sep_comma_plus', 'dn_rev']],
  ['multiline', ['esc_ctrl', 'esc_msb', 'sep_multiline', 'space_eq', 'lname', 'align']],
  ['compat', []],
]);

function applyOption(style: Set<NameOption>, word: string): void {
  const name = word.replace(/^[+-]/, '');
  const preset = PRESETS.get(name);
  const options = preset ?? OPTIONS.filter((option) => option === name);
  if (!preset && options.length === 0) throw new UsageError(`-nameopt does not know “${word}”.`);
  const isRemoval = word.startsWith('-');
  const rivals = preset
    ? OPTIONS
    : [SEPARATORS, FIELD_NAMES].find((group) => group.some((one) => one === name));
  for (const option of isRemoval ? options : (rivals ?? [])) style.delete(option);
  if (!isRemoval) for (const option of options) style.add(option);
}

function parseStyle(list: string): NameStyle {
  const style = new Set<NameOption>();
  for (const word of list.split(',')) applyOption(style, word.trim().toLowerCase());
  return style;
}

export const DEFAULT_STYLE = parseStyle('oneline');

export function nameStyle(flags: Flags<'nameopt'>): NameStyle | undefined {
  const lists = flags.values('nameopt');
  return lists.length > 0 ? parseStyle(lists.join()) : undefined;
}
