// What the list says of a certificate's or a request's holder. Birth dates and ID-card numbers stop here.

import type { Identifier } from '../../../common/entry-row';
import type { Certificate } from '../../engine/model';
import { ownerOf } from '../../engine/owner/owner';
import { withoutAttributes } from '../../engine/x509/name';
import { commonNameOf, namesOf, unitOf } from './naming';

/** What a holder lacks is left out, which keeps the index small. */
export interface HolderFacts {
  subject: string;
  /** Where the subject has a birth date or an ID card's number, the rest of it. */
  discreetSubject?: string;
  names: string[];
  altNames: string[];
  /** Where it is not the first of `names`. */
  commonName?: string;
  unit?: string;
  identifiers?: Identifier[];
  responsible?: string;
  profile?: string;
  numbers?: string[];
}

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

export function holderOf(holder: Pick<Certificate, 'subject' | 'altNames' | 'extensions'>): HolderFacts {
  const { subject, altNames } = holder;
  const owner = ownerOf(holder);
  const { identifiers, responsible, profile, certificateNumber, personalFields } = owner;
  const names = namesOf(subject, altNames, owner).slice(0, 2);
  const commonName = commonNameOf(subject);
  return {
    subject: subject.text,
    discreetSubject: subject.attributes.some(({ type }) => personalFields.includes(type))
      ? withoutAttributes(subject.text, personalFields)
      : undefined,
    names,
    altNames: altNames
      .map(({ value }) => value)
      .filter((value) => !personalFields.some((type) => value.includes(`${type}=`))),
    commonName: commonName === names[0] ? undefined : commonName,
    unit: unitOf(subject),
    identifiers: unlessEmpty(identifiers),
    responsible,
    profile,
    numbers: unlessEmpty([...owner.numbers, ...(certificateNumber ? [certificateNumber] : [])]),
  };
}
