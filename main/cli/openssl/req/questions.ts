// The questions of OpenSSL's stock openssl.cnf, word for word and with its defaults, since scripts answer them.
import * as der from '../../../engine/asn1/der';
import { Tag } from '../../../engine/asn1/tags';
import { encodeName } from '../../../engine/create/name';
import { KeyfoldError, hasCode } from '../../../engine/errors';
import type { NameAttribute } from '../../../engine/model';
import { tell } from '../../output';
import { type Ask, withAnswers } from './answers';
import { checkAttribute } from './subject';

interface Question {
  type: string;
  text: string;
  fallback?: string;
}

const SUBJECT_QUESTIONS: Question[] = [
  { type: 'C', text: 'Country Name (2 letter code)', fallback: 'AU' },
  { type: 'ST', text: 'State or Province Name (full name)', fallback: 'Some-State' },
  { type: 'L', text: 'Locality Name (eg, city)' },
  { type: 'O', text: 'Organization Name (eg, company)', fallback: 'Internet Widgits Pty Ltd' },
  { type: 'OU', text: 'Organizational Unit Name (eg, section)' },
  { type: 'CN', text: 'Common Name (e.g. server FQDN or YOUR name)' },
  { type: 'emailAddress', text: 'Email Address' },
];

/** PKCS#9's challengePassword and unstructuredName. */
const REQUEST_QUESTIONS: Question[] = [
  { type: '1.2.840.113549.1.9.7', text: 'A challenge password' },
  { type: '1.2.840.113549.1.9.2', text: 'An optional company name' },
];

/** Wrong answers from a pipe may never end. */
const MAX_TRIES = 10;

/** Encoded. */
export interface Identity {
  subject: Uint8Array;
  attributes: Uint8Array[];
}

async function answer({ type, text, fallback = '' }: Question, ask: Ask): Promise<NameAttribute[]> {
  for (let tries = 1; ; tries++) {
    const value = (await ask(`${text} [${fallback}]:`)) || fallback;
    if (value === '' || value === '.') return [];
    try {
      checkAttribute({ type, value });
      return [{ type, value }];
    } catch (error) {
      if (!hasCode(error, 'invalid') || tries === MAX_TRIES) throw error;
      tell(error.message);
    }
  }
}

async function answers(questions: Question[], ask: Ask): Promise<NameAttribute[]> {
  const attributes: NameAttribute[] = [];
  for (const question of questions) attributes.push(...(await answer(question, ask)));
  return attributes;
}

async function identityFrom(ask: Ask, kind: 'certificate' | 'request'): Promise<Identity> {
  const subject = await answers(SUBJECT_QUESTIONS, ask);
  if (subject.length === 0)
    throw new KeyfoldError('invalid', 'The subject is empty. Fill in at least one field.');
  const attributes = kind === 'request' ? await answers(REQUEST_QUESTIONS, ask) : [];
  return {
    subject: encodeName(subject.map((attribute) => [attribute])),
    attributes: attributes.map(({ type, value }) =>
      der.sequence(der.oid(type), der.set(der.value(Tag.utf8String, Buffer.from(value)))),
    ),
  };
}

export function defaultIdentity(): Promise<Identity> {
  return identityFrom(async () => '', 'certificate');
}

export function askIdentity(kind: 'certificate' | 'request'): Promise<Identity> {
  tell('Enter the subject. An empty answer takes the default in brackets; "." leaves a field out.');
  return withAnswers((ask) => identityFrom(ask, kind));
}
