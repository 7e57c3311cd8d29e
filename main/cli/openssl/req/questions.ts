// The questions of OpenSSL's stock openssl.cnf, word for word and with its defaults, since scripts answer them.
import { isatty } from 'node:tty';
import * as der from '../../../engine/asn1/der';
import { Tag } from '../../../engine/asn1/tags';
import { encodeName } from '../../../engine/create/name';
import { KeyfoldError, hasCode } from '../../../engine/errors';
import type { NameAttribute } from '../../../engine/model';
import { LineReader } from '../../line-reader';
import { askLine, canPrompt } from '../../prompt';
import { tell } from '../../output';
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

export type Ask = (question: string) => Promise<string>;

/** For -batch. */
export const takeDefaults: Ask = async () => '';

/** As in OpenSSL, the answers may be piped in. */
export function standardInputAsker(): Ask {
  if (isatty(0) && canPrompt()) return askLine;
  const reader = new LineReader(0);
  return async (question) => {
    process.stderr.write(question);
    const line = await reader.next();
    process.stderr.write('\n');
    if (line !== undefined) return line;
    throw new KeyfoldError(
      'invalid',
      'The subject is missing. Give it as -subj /CN=name, or run this on a terminal.',
    );
  };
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

export async function askSubject(ask: Ask): Promise<Uint8Array> {
  if (ask !== takeDefaults)
    tell('Enter the subject. An empty answer takes the default in brackets; "." leaves a field out.');
  const attributes = await answers(SUBJECT_QUESTIONS, ask);
  if (attributes.length === 0)
    throw new KeyfoldError('invalid', 'The subject is empty. Fill in at least one field.');
  return encodeName(attributes.map((attribute) => [attribute]));
}

/** Encoded attributes for a request. */
export async function askRequestAttributes(ask: Ask): Promise<Uint8Array[]> {
  return (await answers(REQUEST_QUESTIONS, ask)).map(({ type, value }) =>
    der.sequence(der.oid(type), der.set(der.value(Tag.utf8String, Buffer.from(value)))),
  );
}
