import type { Identifier } from '../../../common/entry-row';

export interface Owner {
  /** The company's first. */
  identifiers: Identifier[];
  /** The client's name, where the common name is more or other than that. */
  name?: string;
  /** The person who acts for the company. */
  responsible?: string;
  /** What people call this kind of certificate. */
  profile?: 'e-CNPJ' | 'e-CPF' | 'Representative' | 'e.firma' | 'Seal';
  /** The number by which Mexico's SAT knows the certificate. */
  certificateNumber?: string;
  /** Birth dates and ID-card numbers, which must not leave the details. */
  personal: Identifier[];
  /** The types of the fields that hold those. */
  personalFields: string[];
  /** The text of other fields that hold a number, of whatever scheme. */
  numbers: string[];
}
