// Who a certificate belongs to, in the terms that an office knows its clients by.

import type { Identifier } from '../../../common/entry-row';
import { type Field, type Holder, fieldsOf } from './fields';
import type { Owner } from './model';
import { BRAZIL, NOT_THE_OWNERS, SCHEMES, SPAIN, type Scheme, UNIQUE_ID, ecuador } from './schemes';

interface Found extends Identifier {
  of: Scheme['of'];
  field: Field;
}

const ORDER: Scheme['of'][] = ['company', 'person', 'account', 'card'];

const isType = ({ type }: Field, wanted: string | RegExp): boolean =>
  typeof wanted === 'string' ? type === wanted : wanted.test(type);
const textOf = (fields: Field[], type: string | RegExp): string | undefined =>
  fields.find((field) => isType(field, type))?.text;
const withoutPunctuation = (text: string): string => text.replace(/[^\p{L}\d&]/gu, '').toUpperCase();

const isIcpBrasil = (fields: Field[]): boolean => /^icp-brasil$/i.test(textOf(fields, 'O') ?? '');

function countryOf(fields: Field[]): string | undefined {
  return isIcpBrasil(fields) ? 'BR' : textOf(fields, 'C')?.toUpperCase();
}

/** The number at the first of the scheme's places that has one. */
function find(scheme: Scheme, fields: Field[], country: string | undefined): Found[] {
  const { name, of, places, write, clean = withoutPunctuation, isPlausible } = scheme;
  for (const [type, pattern, onlyIn] of places) {
    if (onlyIn && onlyIn !== country) continue;
    for (const field of fields) {
      const match = isType(field, type) ? pattern.exec(field.text) : null;
      const text = match?.at(-1)?.trim() ?? '';
      // Brazil fills absent numbers with zeros.
      if (!match || /^[0\W]*$/.test(text)) continue;
      const value = clean(text);
      if (onlyIn && isPlausible?.(value) === false) continue;
      return [{ scheme: name, value, written: write?.(value, match) ?? text, of, field }];
    }
  }
  return [];
}

function numbersIn(fields: Field[]): Found[] {
  // Most subjects have neither a long number nor a prefix such as `VATDE-`, and need no walk through the table.
  if (fields.every(({ inSubject, text }) => inSubject && !/\d(\D*\d){4}|^[A-Z]{5}[-+]/i.test(text)))
    return [];
  const country = countryOf(fields);
  const found = SCHEMES.flatMap((scheme) => find(scheme, fields, country));
  const distinct = found.filter(
    (one, index) => found.findIndex(({ value }) => value === one.value) === index,
  );
  // Someone in Ecuador who has no RUC is known to the tax office by the cédula.
  const hasRuc = distinct.some(({ scheme }) => scheme === 'RUC');
  return distinct
    .map((one): Found => (one.scheme === 'Cédula' && !hasRuc ? { ...one, of: 'person' } : one))
    .sort((a, b) => ORDER.indexOf(a.of) - ORDER.indexOf(b.of));
}

function fullName(fields: Field[], types: (string | RegExp)[]): string | undefined {
  return types.flatMap((type) => textOf(fields, type) ?? []).join(' ') || undefined;
}

type Description = Pick<Owner, 'name' | 'responsible' | 'profile' | 'certificateNumber'>;

function brazilian(fields: Field[], profile: Owner['profile']): Description {
  const name = textOf(fields, 'CN')?.replace(/\s*:\s*[\dA-Z./-]{9,16}\d\d$/, '');
  // A web server's certificate may have its company's number too.
  const isOfThatKind = isIcpBrasil(fields) || fields.some(({ type }) => type.startsWith('2.16.76.'));
  return { profile: isOfThatKind ? profile : undefined, name, responsible: textOf(fields, `${BRAZIL}.2`) };
}

function spanish(fields: Field[], [first, second]: Found[]): Description {
  const inCommonName = textOf(fields, 'CN')?.replace(
    /^[\dKLMXYZ]\d{7}[A-Z] | \(R: ?\w{9}\)$|( -)? (NIF:? ?|DNI:? ?)?[\dKLMXYZ]\d{7}[A-Z]$/g,
    '',
  );
  if (first?.of !== 'company' || second?.of !== 'person') return { name: inCommonName };
  const person =
    fullName(fields, [`${SPAIN}.1`, `${SPAIN}.2`, `${SPAIN}.3`]) ?? fullName(fields, ['GN', 'SN']);
  // An employee's certificate has both numbers too, and is the employee's own.
  if (!/\(R:/.test(textOf(fields, 'CN') ?? '') && !textOf(fields, `${SPAIN}.7`))
    return { name: inCommonName };
  return {
    profile: /** @shown */ 'Representative',
    name: textOf(fields, `${SPAIN}.6`) ?? textOf(fields, 'O') ?? inCommonName,
    responsible: person ?? inCommonName,
  };
}

/** The serial's bytes are the digits of the certificate number. Only a seal names a branch. */
function mexican(fields: Field[], serial: string): Description {
  return {
    profile: textOf(fields, 'OU') ? /** @shown */ 'Seal' : 'e.firma',
    certificateNumber: /^(3\d){20}$/.test(serial) ? Buffer.from(serial, 'hex').toString() : undefined,
  };
}

function describe(fields: Field[], found: Found[], serial: string): Description {
  const [first] = found;
  if (first?.scheme === 'CNPJ') return brazilian(fields, 'e-CNPJ');
  if (first?.scheme === 'CPF') return brazilian(fields, 'e-CPF');
  if (first?.scheme === 'NIF') return spanish(fields, found);
  if (first?.field.type === UNIQUE_ID) return mexican(fields, serial);
  const company = textOf(fields, ecuador(10));
  const person = textOf(fields, 'CN');
  if (first?.scheme === 'RUC' && company && company !== person) return { name: company, responsible: person };
  return first?.of === 'company' ? { responsible: fullName(fields, ['GN', 'SN']) } : {};
}

/** A request has no serial. */
export function ownerOf(holder: Holder & { serial?: string }): Owner {
  const fields = fieldsOf(holder);
  const found = numbersIn(fields);
  const identifiers = (isPersonal: boolean): Identifier[] =>
    found
      .filter(({ of }) => (of === 'card') === isPersonal)
      .map(({ scheme, value, written }) => ({ scheme, value, written }));
  const cards = found.filter(({ of }) => of === 'card');
  const personal = fields.filter((field) =>
    cards.some((card) => card.field.type === field.type || field.text.includes(card.value)),
  );
  const numbered = fields.filter(
    (field) =>
      (!field.inSubject || field.type === 'serialNumber' || field.type === UNIQUE_ID) &&
      !personal.includes(field) &&
      !NOT_THE_OWNERS.includes(field.type) &&
      (field.inSubject || /[1-9]/.test(field.text)),
  );
  const description = describe(fields, found, holder.serial ?? '');
  const withoutCards = (text: string | undefined): string | undefined =>
    cards.reduce(
      (rest, { value }) =>
        rest?.includes(value) ? rest.replace(value, '').replace(/^[\s:-]+|[\s:-]+$/g, '') : rest,
      text,
    );
  const isInName = personal.some(({ type }) => type === 'CN');
  return {
    ...description,
    name: withoutCards(description.name ?? (isInName ? textOf(fields, 'CN') : undefined)),
    responsible: withoutCards(description.responsible),
    identifiers: identifiers(false),
    personal: identifiers(true),
    personalFields: [...new Set(personal.map(({ type }) => type))],
    numbers: [...new Set(numbered.map(({ text }) => text))],
  };
}
