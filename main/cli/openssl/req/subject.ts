import { encodeAttribute, encodeName } from '../../../engine/create/name';
import { isOid } from '../../../engine/create/oids';
import { SUBJECT_FIELDS } from '../../../engine/create/subject';
import { KeyfoldError } from '../../../engine/errors';
import type { NameAttribute } from '../../../engine/model';
import { UsageError } from '../flags/flags';
import { warn } from '../../output';
import { attributeType } from '../text/attribute-types';

/** `type=value`, then `+` before another attribute of the same part or `/` before the next part. */
const ATTRIBUTE = /([^=]*)=((?:\\.|[^\\/+])*)([/+]|$)/gsy;

/** Throws if the value does not fit its attribute. */
export function checkAttribute(attribute: NameAttribute): void {
  encodeAttribute(attribute);
  const { type, value } = attribute;
  const most = SUBJECT_FIELDS.find((field) => field.type === type)?.most ?? Infinity;
  if ([...value].length > most)
    throw new KeyfoldError('invalid', `${type} takes at most ${most} characters.`);
}

function toAttribute(name: string, escaped: string): NameAttribute | undefined {
  const type = isOid(name) ? name : attributeType(name);
  if (!type)
    return void warn(
      `Skipping unknown subject name attribute "${name}". Write a / or + in a value as \\/ or \\+.`,
    );
  if (escaped === '') return void warn(`No value provided for subject name attribute "${name}", skipped`);
  const attribute = { type, value: escaped.replace(/\\(.)/gs, '$1') };
  checkAttribute(attribute);
  return attribute;
}

/** The value of -subj, as an encoded Name. */
export function parseSubject(text: string): Uint8Array {
  // Git for Windows turns /CN=name into a path, and its users double the slash to stop that.
  const body = text.replace(/^\/{1,2}/, '');
  const matches = [...body.matchAll(ATTRIBUTE)];
  if (body === text || matches.map(([whole]) => whole).join('') !== body) {
    throw new UsageError(
      '-subj takes /type=value/type=value..., such as /O=Example/CN=host.example. In Git Bash, start it with //.',
    );
  }
  const parts: NameAttribute[][] = [[]];
  for (const [, name = '', escaped = '', separator] of matches) {
    const attribute = toAttribute(name.trim(), escaped);
    if (attribute) parts.at(-1)?.push(attribute);
    if (separator === '/') parts.push([]);
  }
  return encodeName(parts.filter((part) => part.length > 0));
}
