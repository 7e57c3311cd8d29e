// The subject and the attributes of a request, as the configuration states them or asks for them.
import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { hasCode } from '../../../engine/errors';
import { tell } from '../../output';
import { invalid } from '../config/asn1-values';
import type { Config, Setting } from '../config/config';
import { type Field, encodeField, encodeParts, fieldNamed, fieldsOf } from '../config/subject';
import { type Ask, withAnswers } from './answers';

/** Wrong answers from a pipe may never end. */
const MAX_TRIES = 10;

/** Encoded. */
export interface Identity {
  subject: Uint8Array;
  attributes: Uint8Array[];
}

/** The settings of [req], or of the section that -section names. */
export interface RequestSettings {
  config: Config;
  get(name: string): string | undefined;
}

/** `detail` gives the settings that go with a question, such as its `default`. */
async function answer(
  field: Omit<Field, 'value'>,
  text: string,
  detail: (suffix: string) => string | undefined,
  ask: Ask | undefined,
): Promise<Field[]> {
  const [fallback = '', fixed] = [detail('default'), detail('value')];
  const [least, most] = [Number(detail('min') ?? 0), Number(detail('max') ?? Infinity)];
  for (let tries = 1; ; tries++) {
    const value = fixed ?? ((await ask?.(`${text} [${fallback}]:`)) || fallback);
    if (value === '' || value === '.') return [];
    try {
      encodeField({ ...field, value });
      if ([...value].length < least) throw invalid(`${field.type} takes at least ${least} characters.`);
      if ([...value].length > most) throw invalid(`${field.type} takes at most ${most} characters.`);
      return [{ ...field, value }];
    } catch (error) {
      if (!hasCode(error, 'invalid') || !ask || fixed !== undefined || tries === MAX_TRIES) throw error;
      tell(error.message);
    }
  }
}

async function answers(questions: Setting[], config: Config, ask: Ask | undefined): Promise<Field[]> {
  const details = new Map(questions);
  const fields: Field[] = [];
  for (const [name, text] of questions) {
    const field = fieldNamed(name, config);
    if (field) fields.push(...(await answer(field, text, (suffix) => details.get(`${name}_${suffix}`), ask)));
  }
  return fields;
}

/** With `isBatch`, every question takes its default. */
export function identityFrom(
  { config, get }: RequestSettings,
  isRequest: boolean,
  isBatch: boolean,
): Promise<Identity> {
  const [subjectSection, attributeSection, mask] = ['distinguished_name', 'attributes', 'string_mask'].map(
    get,
  );
  if (subjectSection === undefined)
    throw invalid(
      `${config.name} has no distinguished_name in [req]. Add one, or give the subject with -subj.`,
    );
  const isStated = get('prompt')?.toLowerCase() === 'no';
  const identity = async (ask?: Ask): Promise<Identity> => {
    const fieldsIn = async (section: string): Promise<Field[]> =>
      isStated ? fieldsOf(config.section(section), config) : answers(config.section(section), config, ask);
    const subject = await fieldsIn(subjectSection);
    if (subject.length === 0) {
      throw invalid(
        'The subject is empty. Fill in at least one field or, if the configuration states the values, add “prompt = no” to it.',
      );
    }
    const attributes = isRequest && attributeSection !== undefined ? await fieldsIn(attributeSection) : [];
    return {
      subject: der.sequenceOf(encodeParts(subject, mask)),
      attributes: attributes
        .map((field) => Asn1.parse(encodeField(field, mask)))
        .map((pair) => der.sequence(pair.at(0).raw, der.set(pair.at(1).raw))),
    };
  };
  if (isStated || isBatch) return identity();
  tell('Enter the subject. An empty answer takes the default in brackets; "." leaves a field out.');
  return withAnswers(identity);
}
