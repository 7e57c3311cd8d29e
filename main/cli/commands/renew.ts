import { renewCertificate, renewalPlan } from '../../actions/create/renewal';
import { findEntry } from '../../actions/entries/find';
import { defineCommand } from '../arguments';
import { DEFAULT_DAYS, ISSUING_OPTIONS, daysFrom, issue } from '../issuing';
import { Session } from '../session';

export const run = defineCommand(
  {
    usage: 'renew ENTRY [OPTIONS]',
    description:
      'Signs a certificate again with new dates, and prints the new entry’s id.\nThe library must have the key that signed it: its authority’s, or its own if it is self-signed.',
    operands: { min: 1, max: 1 },
    options: {
      days: { value: 'N', help: 'How long it lasts (default as long as the old one)' },
      'same-key': { help: 'Keep the key. An authority always does, as does a certificate without its key.' },
      ...ISSUING_OPTIONS,
    },
  },
  (values, [entry = '']) =>
    Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      const id = findEntry(workspace, entry);
      const plan = await renewalPlan(workspace, id);
      const days = daysFrom(values.days, plan?.days ?? DEFAULT_DAYS);
      const newKey = plan?.mayChangeKey === true && !values['same-key'];
      return issue(session, values, days, (sourcePasswords) =>
        renewCertificate(workspace, { id, days, newKey, sourcePasswords }),
      );
    }),
);
