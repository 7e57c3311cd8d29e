import { shell } from 'electron';
import { addressee, mailLink } from '../../../actions/entries/reminder';
import { KeyfoldError } from '../../../engine/errors';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

export function reminderHandlers({ workspace }: Desktop): Group<'reminder'> {
  return {
    'reminder:addressee': ({ id }) => addressee(workspace, id),
    'reminder:open': async ({ id, ...reminder }) => {
      const link = mailLink(await addressee(workspace, id), reminder);
      await shell.openExternal(link).catch(() => {
        throw new KeyfoldError('io', 'No mail program opened. Copy the text into a message instead.');
      });
    },
  };
}
