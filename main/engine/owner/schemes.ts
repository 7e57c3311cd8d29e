// Where each scheme keeps its number, and how people write it. docs/owners.md has the same table in words.
// Check digits are tested only where a device's serial could pass for the number: otherwise the authority vouches for
// it, and test certificates have made-up ones.

export type Country = 'BR' | 'CL' | 'EC' | 'ES';

/** The field, a pattern whose last group is the number, and the country outside of which it means something else. */
type Place = [field: string | RegExp, pattern: RegExp, country?: Country];

export interface Scheme {
  name: string;
  /**
   * `company` and `person` numbers are listed, in that order; an `account` comes last and is no tax number. A `card`
   * is an ID card's number or a birth date, and stays in the details.
   */
  of: 'company' | 'person' | 'account' | 'card';
  places: Place[];
  /** From the number without punctuation, and the match. Left out, it is written as in the certificate. */
  write?: (value: string, match: RegExpExecArray) => string;
  /** Left out, punctuation is dropped. */
  clean?: (found: string) => string;
  /** For a place that only the country gives its meaning. */
  isPlausible?: (value: string) => boolean;
}

export const BRAZIL = '2.16.76.1.3';
export const SPAIN = '1.3.6.1.4.1.5734.1';
export const UNIQUE_ID = 'x500UniqueIdentifier';
const ORGANIZATION = 'organizationIdentifier';
const SERIAL = 'serialNumber';

/** Each of Ecuador's authorities has an arc of its own, with the same endings. */
export const ecuador = (ending: number): RegExp =>
  new RegExp(`^1\\.3\\.6\\.1\\.4\\.1\\.(37746|37947|43745|37442|47286)(\\.1|\\.102)?\\.3\\.${ending}$`);

/** Birth date 8, CPF 11, NIS 11, RG 15, then who issued the RG. */
const BRAZILIAN_PERSON = /^2\.16\.76\.1\.3\.[14]$/;
const CNPJ = '([\\dA-Z]{2}\\.?[\\dA-Z]{3}\\.?[\\dA-Z]{3}/?[\\dA-Z]{4}-?\\d\\d)';
const CPF = '(\\d{3}\\.?\\d{3}\\.?\\d{3}-?\\d\\d)';
const COMPANY_NIF = '([A-HJNP-SUVW]-?\\d{7}-?[\\dA-J])';
const PERSON_NIF = '([\\dKLMXYZ]-?\\d{7}-?[A-Z])';
const RUT = '(\\d{1,3}\\.?\\d{3}\\.?\\d{3}-?[\\dK])';
const WHOLE = /^(.+)$/;

const only = (pattern: string, prefix = ''): RegExp => new RegExp(`^${prefix}${pattern}$`, 'i');
const asIs = (text: string): string => text;
const bare: Scheme['write'] = asIs;

function masked(mask: string): Scheme['write'] {
  return (value) => {
    const characters = [...value];
    return mask.replace(/#/g, () => characters.shift() ?? '');
  };
}

/** Modulo 11, each character worth its ASCII code less 48, with weights of 2 to 9 from the right. */
function hasCnpjCheckDigits(value: string): boolean {
  return [12, 13].every((length) => {
    const sum = [...value.slice(0, length)]
      .reverse()
      .reduce((total, character, index) => total + (character.charCodeAt(0) - 48) * (2 + (index % 8)), 0);
    return Number(value[length]) === (sum % 11 < 2 ? 0 : 11 - (sum % 11));
  });
}

function rut(place: Place): Scheme {
  return {
    name: 'RUT',
    of: 'person',
    places: [place],
    clean: (found) => found.replace(/^[0.]+|[.-]/g, '').toUpperCase(),
    write: (value) => `${value.slice(0, -1).replace(/\B(?=(\d{3})+$)/g, '.')}-${value.slice(-1)}`,
  };
}

/** ETSI EN 319 412-1 5.1: three letters of scheme, two of country, perhaps a state, a hyphen and the number. */
function eidas(name: string, of: Scheme['of'], prefix = name): Scheme {
  return {
    name,
    of,
    places: [[/^(organizationIdentifier|serialNumber)$/, only('([A-Z]{2}(?:\\+\\w+)?)-(.+)', prefix)]],
    write: (_, [, country, number]) => `${country} ${number}`,
  };
}

/** Where two rows find the same number, the first has it. So national schemes stand before those of eIDAS. */
export const SCHEMES: Scheme[] = [
  {
    name: 'CNPJ',
    of: 'company',
    places: [
      [`${BRAZIL}.3`, only(CNPJ)],
      [SERIAL, only(CNPJ), 'BR'],
      ['CN', only(CNPJ, '.*:'), 'BR'],
    ],
    write: masked('##.###.###/####-##'),
    isPlausible: (value) => /^\d+$/.test(value) || hasCnpjCheckDigits(value),
  },
  {
    name: 'CPF',
    of: 'person',
    places: [
      [BRAZILIAN_PERSON, /^.{8}(\d{11})/],
      [SERIAL, only(CPF), 'BR'],
      ['CN', only(CPF, '.*:'), 'BR'],
    ],
    write: masked('###.###.###-##'),
  },
  {
    name: /** @shown */ 'Birth date',
    of: 'card',
    places: [[BRAZILIAN_PERSON, /^(\d{8})/]],
    write: masked('##/##/####'),
  },
  { name: 'NIS', of: 'card', places: [[BRAZILIAN_PERSON, /^.{19}(\d{11})/]] },
  { name: 'RG', of: 'card', places: [[BRAZILIAN_PERSON, /^.{30}0*(.*[1-9].*)/]] },
  { name: /** @shown */ 'Voter card', of: 'card', places: [[`${BRAZIL}.5`, /^(\d{12})/]] },
  { name: 'RIC', of: 'card', places: [[`${BRAZIL}.9`, WHOLE]] },
  {
    name: 'NIF',
    of: 'company',
    places: [
      [`${SPAIN}.7`, only('(\\w{9})', '(?:VATES-|ES)?')],
      [ORGANIZATION, only('(.{9,11})', 'VATES-')],
      [SERIAL, only(COMPANY_NIF, '(?:VATES-|IDCES-)')],
      [SERIAL, only(COMPANY_NIF), 'ES'],
      ['CN', only(`\\(R: ?${COMPANY_NIF}\\)`, '.*')],
    ],
    write: bare,
  },
  {
    name: 'NIF',
    of: 'person',
    places: [
      [`${SPAIN}.4`, only('(\\w{9})', '(?:IDCES-)?')],
      [SERIAL, only(PERSON_NIF, '(?:IDC|TIN|TAX|PNO)ES-')],
      [SERIAL, only(PERSON_NIF), 'ES'],
      ['CN', only(`${PERSON_NIF} .*\\(R: ?\\w{9}\\)`)],
    ],
    write: bare,
  },
  { name: 'RFC', of: 'company', places: [[UNIQUE_ID, /^([A-ZÑ&]{3}\d{6}[A-Z\d]{3})\s*(?:\/|$)/i]] },
  {
    name: 'RFC',
    of: 'person',
    places: [
      [UNIQUE_ID, /^([A-ZÑ&]{4}\d{6}[A-Z\d]{3})\s*(?:\/|$)/i],
      [UNIQUE_ID, /\/\s*([A-ZÑ&]{4}\d{6}[A-Z\d]{3})$/i],
    ],
  },
  { name: 'CURP', of: 'card', places: [[SERIAL, /(?:^|\/\s*)([A-Z]{4}\d{6}[HMX][A-Z]{5}[A-Z\d]\d)\b/]] },
  rut(['1.3.6.1.4.1.8321.1', only(RUT)]),
  // Without its hyphen, it could be any number.
  rut([SERIAL, only(RUT, '(?=.*-)'), 'CL']),
  {
    name: 'RUC',
    of: 'company',
    places: [
      [ecuador(11), /^(\d{13})$/],
      [/^1\.3\.6\.1\.4\.1\..*\.3\.11$/, /^(\d{13})$/, 'EC'],
      [/^(organizationIdentifier|serialNumber)$/, /^(?:TIN|VAT)EC-(\d{13})$/],
    ],
  },
  {
    name: 'Cédula',
    of: 'card',
    places: [
      [ecuador(1), WHOLE],
      [/^1\.3\.6\.1\.4\.1\..*\.3\.1$/, /^(\d{10})$/, 'EC'],
      [SERIAL, /^IDCEC-(.+)$/],
    ],
  },
  {
    name: 'CUIT',
    of: 'company',
    places: [[SERIAL, /^CUIT:? ?(\d\d-?\d{8}-?\d)$/i]],
    write: masked('##-########-#'),
  },
  {
    name: 'CUIL',
    of: 'person',
    places: [[SERIAL, /^CUIL:? ?(\d\d-?\d{8}-?\d)$/i]],
    write: masked('##-########-#'),
  },
  {
    name: 'VAT',
    of: 'company',
    // Some authorities repeat the country. A French number may itself begin with two letters, but has only 11 characters.
    places: [
      [/^(organizationIdentifier|serialNumber)$/, /^VAT([A-Z]{2})(?:\+\w+)?-(?:(?!FR\d{9}$)\1)?(.+)$/i],
    ],
    write: (value, [, country]) => `${country}${value}`,
  },
  eidas('NTR', 'company'),
  { ...eidas('LEI', 'company'), write: bare },
  {
    // ETSI TS 119 495 5.2.1. The number itself may hold hyphens.
    name: 'PSD2',
    of: 'company',
    places: [[ORGANIZATION, /^PSD[A-Z]{2}-[A-Z]{2,8}-(.+)$/]],
    write: (_, [whole]) => whole,
  },
  eidas('TIN', 'person'),
  eidas('TIN', 'person', 'TAX'),
  eidas('PNO', 'person'),
  eidas('EID', 'person'),
  eidas(/** @shown */ 'ID card', 'card', 'IDC'),
  eidas(/** @shown */ 'Passport', 'card', 'PAS'),
  // Ukraine's begins with the birth date.
  { name: 'UNZR', of: 'card', places: [['1.2.804.2.1.1.1.11.1.4.11.1', WHOLE]] },
  { name: 'Birth date', of: 'card', places: [['1.3.6.1.5.5.7.9.1', WHOLE]] },
  { name: 'UPN', of: 'account', places: [['1.3.6.1.4.1.311.20.2.3', WHOLE]], clean: asIs },
];

/** The numbers of Brazil's registration office and of Chile's issuer. */
export const NOT_THE_OWNERS = ['2.16.76.1.4.5.1', '1.3.6.1.4.1.8321.2'];
