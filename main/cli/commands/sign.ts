import { splitAltNames } from '../../../common/lists';
import { statSync } from 'node:fs';
import { answerRequest, requestIn, reviewRequest } from '../../actions/create/signing';
import type { RequestReview } from '../../actions/create/views';
import { findEntry } from '../../actions/entries/find';
import { readLimited } from '../../actions/input-file';
import type { RequestedExtension } from '../../engine/create-model';
import { KeyfoldError } from '../../engine/errors';
import type { CertificateRequest } from '../../engine/model';
import { openKeystore } from '../../engine/open';
import { defineCommand } from '../arguments';
import { CONTENT_OPTIONS, ISSUING_OPTIONS, daysFrom, issue, purposesFrom, usualDays } from '../issuing';
import { fields, printJson, printLines, warn } from '../output';
import { Session } from '../session';

const EXTENDED_KEY_USAGE = '2.5.29.37';

const HOW_TO_COPY: Record<RequestedExtension['copying'], (oid: string) => string> = {
  usual: (oid) => `--copy usual, or --copy ${oid}`,
  optional: (oid) => `--copy ${oid}`,
  never: () => 'never copied',
};

async function requestFrom(session: Session, text: string): Promise<CertificateRequest> {
  const { workspace } = session;
  if (!statSync(text, { throwIfNoEntry: false })?.isFile())
    return session.withKey(() => requestIn(workspace, findEntry(workspace, text)));
  const { requests } = await openKeystore(readLimited(text), { passwords: [], skipKeys: true });
  const [request, another] = requests;
  if (request && !another) return request;
  throw new KeyfoldError(
    'invalid',
    `${text} holds ${requests.length} certificate requests. It must hold one.`,
  );
}

function reviewLines({ subject, keyLabel, extensions }: RequestReview): string[] {
  return [
    ...fields('', [
      ['Subject', subject],
      ['Key', keyLabel],
    ]),
    ...extensions.flatMap(({ oid, name, critical, lines, hex, copying }) => [
      `${name ?? oid}${critical ? ', critical' : ''} (${HOW_TO_COPY[copying](oid)})`,
      ...(lines ?? [hex]).map((line) => `  ${line}`),
    ]),
  ];
}

export const run = defineCommand(
  {
    usage: 'sign REQUEST [--signed-by ENTRY] [OPTIONS]',
    description:
      'Signs a request, which is a file or an entry, and prints the id of the certificate’s entry.\nWithout --signed-by it only shows what the request asks for.',
    operands: { min: 1, max: 1 },
    options: {
      ...CONTENT_OPTIONS,
      copy: {
        value: 'OID',
        repeatable: true,
        help: 'An extension of the request to take over, or “usual” for its names and usages; repeatable',
      },
      ...ISSUING_OPTIONS,
    },
  },
  (values, [source = '']) =>
    Session.run(values.unlock, async (session) => {
      const request = await requestFrom(session, source);
      const review = await reviewRequest(request);
      const usual = review.extensions.filter(({ copying }) => copying === 'usual').map(({ oid }) => oid);
      const copy = (values.copy ?? []).flatMap((oid) => (oid === 'usual' ? usual : oid));
      const purposes = purposesFrom(values.purpose ?? (copy.includes(EXTENDED_KEY_USAGE) ? [] : ['client']));
      if (review.asksToBeAuthority && !purposes.includes('authority'))
        warn(
          'The request asks for the right to sign other certificates. It gets that only with --purpose authority.',
        );
      if (values['signed-by'] === undefined) {
        if (values.json) printJson([review]);
        else printLines(reviewLines(review));
        warn('Nothing was signed. To sign, name an authority with --signed-by.');
        return 0;
      }
      const signedBy = findEntry(session.workspace, values['signed-by']);
      const days = daysFrom(values.days, usualDays(purposes));
      const choices = { copy, purposes, days, altNames: values['alt-name']?.flatMap(splitAltNames) ?? [] };
      for (const { oid, name, copying } of review.extensions)
        if (copying !== 'never' && !copy.includes(oid))
          warn(`The request’s “${name ?? oid}” is not copied. To take it over, give --copy ${oid}.`);
      return issue(session, values, days, (sourcePasswords) =>
        answerRequest(session.workspace, request, choices, { signedBy, sourcePasswords }),
      );
    }),
);
