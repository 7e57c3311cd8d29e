// Names, from the value of -subj and from the sections of a configuration file.
import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { Tag } from '../../../engine/asn1/tags';
import { PRINTABLE_TEXT, encodeAttribute } from '../../../engine/create/name';
import { SUBJECT_FIELDS } from '../../../engine/create/subject';
import type { NameAttribute } from '../../../engine/model';
import { ATTRIBUTE_NAMES } from '../../../engine/x509/name';
import { warn } from '../../output';
import { UsageError } from '../flags/flags';
import { longName, shortName } from '../text/objects';
import { invalid } from './asn1-values';
import type { Config, Setting } from './config';

export interface Field extends NameAttribute {
  /** Whether it shares a part of the name with the field before it. */
  joins?: boolean;
}

/** `type=value`, then `+` before another attribute of the same part or `/` before the next part. */
const ATTRIBUTE = /([^=]*)=((?:\\.|[^\\/+])*)([/+]|$)/gsy;

/** By the value of string_mask, the types that are tried before UTF8String. */
const STRING_MASKS: Record<string, number[]> = {
  utf8only: [],
  'MASK:0x2002': [Tag.printableString],
  nombstr: [Tag.printableString, Tag.teletexString],
  pkix: [Tag.printableString, Tag.bmpString],
  default: [Tag.printableString, Tag.teletexString, Tag.bmpString],
};

const ALPHABETS: Record<number, RegExp> = {
  [Tag.printableString]: PRINTABLE_TEXT,
  [Tag.teletexString]: /^[\0-\xff]*$/,
  [Tag.bmpString]: /^[\0-\uffff]*$/u,
};

/** An attribute's type as the engine spells it. The usual names are taken in any case. */
function attributeType(name: string, config: Config): string | undefined {
  const isNamed = (oid: string): boolean =>
    [shortName(oid), longName(oid)].some((known) => known?.toLowerCase() === name.toLowerCase());
  const oid = Object.keys(ATTRIBUTE_NAMES).find(isNamed) ?? config.oid(name);
  return oid && (ATTRIBUTE_NAMES[oid] ?? oid);
}

/** Throws if the value does not fit its attribute. `mask` is the value of string_mask. */
export function encodeField({ type, value }: NameAttribute, mask = 'utf8only'): Uint8Array {
  const pair = Asn1.parse(encodeAttribute({ type, value }));
  const most = SUBJECT_FIELDS.find((field) => field.type === type)?.most ?? Infinity;
  if ([...value].length > most) throw invalid(`${type} takes at most ${most} characters.`);
  const tags = Object.hasOwn(STRING_MASKS, mask) ? STRING_MASKS[mask] : undefined;
  if (!tags) throw invalid(`string_mask takes ${Object.keys(STRING_MASKS).join(', ')}.`);
  const tag = pair.at(1).tag === Tag.utf8String && tags.find((each) => ALPHABETS[each]?.test(value));
  if (!tag) return pair.raw;
  const text = tag === Tag.bmpString ? der.bmpString(value) : der.value(tag, Buffer.from(value, 'latin1'));
  return der.sequence(pair.at(0).raw, text);
}

/** Gives the parts of a name, each an encoded SET. */
export function encodeParts(fields: Field[], mask?: string): Uint8Array[] {
  const parts: Uint8Array[][] = [];
  for (const field of fields) {
    if (!field.joins || parts.length === 0) parts.push([]);
    parts.at(-1)?.push(encodeField(field, mask));
  }
  return parts.map((part) => der.set(...part));
}

function hasValue(value: string, name: string): boolean {
  if (value === '') warn(`No value provided for subject name attribute "${name}", skipped`);
  return value !== '';
}

/** The value of -subj, as an encoded Name. */
export function parseSubject(text: string, config: Config, mask?: string): Uint8Array {
  // Git for Windows turns /CN=name into a path, and its users double the slash to stop that.
  const body = text.replace(/^\/{1,2}/, '');
  const matches = [...body.matchAll(ATTRIBUTE)];
  if (body === text || matches.map(([whole]) => whole).join('') !== body) {
    throw new UsageError(
      '-subj takes /type=value/type=value..., such as /O=Example/CN=host.example. In Git Bash, start it with //.',
    );
  }
  const fields: Field[] = [];
  let joins = false;
  for (const [, typed = '', escaped = '', separator] of matches) {
    const name = typed.trim();
    const type = attributeType(name, config);
    if (!type)
      warn(`Skipping unknown subject name attribute "${name}". Write a / or + in a value as \\/ or \\+.`);
    const value = escaped.replace(/\\(.)/gs, '$1');
    const isKept = type !== undefined && hasValue(value, name);
    if (isKept) fields.push({ type, value, joins });
    joins = separator === '+' && (joins || isKept);
  }
  return der.sequenceOf(encodeParts(fields, mask));
}

/** A section cannot repeat a name, so `0.OU` and `1.OU` both mean OU. `+UID` joins the field before it. */
export function fieldNamed(name: string, config: Config): Omit<Field, 'value'> | undefined {
  const bare = longName(name) ? name : name.replace(/^[^.,:]*[.,:](?=.)/, '');
  const type = attributeType(bare.replace(/^\+/, ''), config) ?? attributeType(name, config);
  return type === undefined ? undefined : { type, joins: bare.startsWith('+') };
}

export function fieldsOf(settings: Setting[], config: Config): Field[] {
  return settings.flatMap(([name, value]) => {
    const field = fieldNamed(name, config);
    if (field) return hasValue(value, name) ? [{ ...field, value }] : [];
    const advice = /_(default|min|max)$/.test(name)
      ? 'Remove it, or remove “prompt = no”.'
      : 'Use one such as CN or O.';
    throw invalid(`${config.name}: “${name}” is not the name of an attribute. ${advice}`);
  });
}
