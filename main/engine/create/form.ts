import type { CertificateForm, FormProblems, Purpose } from '../create-model';
import { KeyfoldError, hasCode } from '../errors';
import type { Name, NameAttribute } from '../model';
import { ATTRIBUTE_NAMES } from '../x509/name';
import { toEmailAddress } from './addresses';
import { encodeAltName, splitAltName } from './alt-names';
import { encodeAttribute } from './name';
import { altNamesOf } from './purposes';
import { SUBJECT_FIELDS, fieldValue, isInherited, originalName } from './subject';

export type FormKind = 'certificate' | 'request';

type Problem = string | false | undefined;

export const MAX_DAYS = 36_525;

/** The upper bounds of RFC 5280 A.1, in characters. */
const MOST_CHARACTERS = new Map<string, number>([
  ...SUBJECT_FIELDS.map(({ type, most }) => [type, most] as const),
  ...['name', 'SN', 'GN', 'initials', 'generationQualifier'].map((type) => [type, 32_768] as const),
  ['title', 64],
  ['serialNumber', 64],
  ['pseudonym', 128],
]);

/** A bit string and a list of lines, which a line of text cannot give. */
const NOT_TEXT = ['x500UniqueIdentifier', 'postalAddress'];

/** The message of the first thing that cannot be encoded. */
function encodingProblem<T>(values: T[], encode: (value: T) => unknown): Problem {
  try {
    values.forEach((value) => encode(value));
    return undefined;
  } catch (error) {
    if (hasCode(error, 'invalid')) return error.message;
    throw error;
  }
}

function textProblem(text: string, most = Infinity): Problem {
  if (/[\p{Cc}\p{Cs}]/u.test(text)) return 'Remove the line break or other control character.';
  const length = [...text].length;
  return length > most && `Use at most ${most} characters; this has ${length}.`;
}

function subjectProblem(form: CertificateForm, { field, most }: (typeof SUBJECT_FIELDS)[number]): Problem {
  const value = fieldValue(form, field);
  if (value === '') return undefined;
  if (field === 'country') return !/^[A-Z]{2}$/.test(value) && 'Use the two-letter code, such as US or DE.';
  if (field === 'email' && !toEmailAddress(value)) {
    return 'Use an address such as name@example.com, with no accents before the @.';
  }
  return textProblem(value, most);
}

function attributeProblem({ type, value }: NameAttribute): Problem {
  const name = ATTRIBUTE_NAMES[type] ?? type;
  if (NOT_TEXT.includes(name)) return `${name} is not text. Keep it as it was, or remove it.`;
  if (name === 'emailAddress' && !toEmailAddress(value)) return 'Use an address such as name@example.com.';
  return textProblem(value, MOST_CHARACTERS.get(name));
}

function otherAttributesProblem({ otherAttributes }: CertificateForm, original: Name | undefined): Problem {
  const added = otherAttributes
    .map(({ type, value }) => ({ type, value: value.trim() }))
    .filter((attribute) => attribute.value !== '' && !isInherited(original, attribute));
  return encodingProblem(added, encodeAttribute) ?? added.map(attributeProblem).find(Boolean);
}

export function purposesProblem(purposes: Purpose[], kind: FormKind): Problem {
  if (purposes.includes('authority') && new Set(purposes).size > 1)
    return 'An authority only signs certificates. Give it no other purpose.';
  return kind === 'certificate' && purposes.length === 0 && 'Choose at least one purpose.';
}

function daysProblem(days: number): Problem {
  const isValid = Number.isInteger(days) && days >= 1 && days <= MAX_DAYS;
  return !isValid && `Use a whole number of days from 1 to ${MAX_DAYS}.`;
}

export function requireValidDays(days: number): void {
  const problem = daysProblem(days);
  if (problem) throw new KeyfoldError('invalid', problem, { field: 'days' });
}

/** What a new certificate needs. A renewal may lack what the old certificate did without. */
function omissions(form: CertificateForm): Record<string, Problem> {
  const kinds = altNamesOf(form).map((typed) => splitAltName(typed).prefix);
  const lacksHost = form.purposes.includes('server') && !kinds.includes('dns') && !kinds.includes('ip');
  return {
    commonName: form.commonName.trim() === '' && 'Enter a name: a person, a service or a host.',
    email: form.purposes.includes('email') && !kinds.includes('email') && 'Enter the address that it is for.',
    altNames: lacksHost && form.commonName.trim() !== '' && 'Add the server’s host name or IP address.',
  };
}

export function checkForm(form: CertificateForm, kind: FormKind): FormProblems {
  const original = originalName(form);
  const edited = SUBJECT_FIELDS.filter(
    ({ field, type }) => !isInherited(original, { type, value: form[field] }),
  );
  const mistakes: Record<string, Problem> = {
    ...Object.fromEntries(edited.map((row) => [row.field, subjectProblem(form, row)])),
    otherAttributes: otherAttributesProblem(form, original),
    altNames: encodingProblem(altNamesOf(form), encodeAltName),
    purposes: purposesProblem(form.purposes, kind),
    days: kind === 'certificate' && daysProblem(form.days),
  };
  const missing = omissions(form);
  const hadCommonName = original?.attributes.some(({ type }) => type === 'CN');
  const isRenewal = original !== undefined && kind === 'request';
  // RFC 5280 4.1.2.6: the subject or an alternative name must say who it is for.
  const texts = [...SUBJECT_FIELDS.map(({ field }) => form[field]), ...form.altNames];
  const isNameless = [...texts, ...form.otherAttributes.map(({ value }) => value)].every(
    (text) => !text.trim(),
  );
  const required = isRenewal ? { commonName: (hadCommonName || isNameless) && missing.commonName } : missing;
  const problems = [...Object.entries(required), ...Object.entries(mistakes)];
  return Object.fromEntries(problems.filter(([, problem]) => problem));
}

export function requireValidForm(form: CertificateForm, kind: FormKind): void {
  const [problem] = Object.entries(checkForm(form, kind));
  if (problem) throw new KeyfoldError('invalid', problem[1], { field: problem[0] });
}
