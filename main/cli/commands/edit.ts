import { editEntries } from '../../actions/entries/edit';
import { findEntry } from '../../actions/entries/find';
import { saveEntryPassword } from '../../actions/entries/remembered-passwords';
import type { EntryEdit } from '../../actions/views';
import { UNLOCK_OPTION, UsageError, defineCommand } from '../arguments';
import { Session } from '../session';

export const run = defineCommand(
  {
    usage: 'edit ENTRY [OPTIONS]',
    description: 'Changes what you have said about an entry.',
    operands: { min: 1, max: 1 },
    options: {
      name: { value: 'TEXT', help: 'Rename it' },
      tag: { value: 'T', repeatable: true, help: 'Add a tag; repeatable' },
      untag: { value: 'T', repeatable: true, help: 'Remove a tag; repeatable' },
      notes: { value: 'TEXT', help: 'Replace its notes' },
      'not-replaced': { help: 'Keep it current although a newer certificate is in the library' },
      restore: { help: 'Take it out of the trash' },
      'save-password': {
        value: 'NAME',
        help: 'Save its file’s remembered password in the OS keychain, as keychain:NAME',
      },
      ...UNLOCK_OPTION,
    },
  },
  async (values, [entry = '']) => {
    const { name, notes, tag: addTags, untag: removeTags, 'save-password': keychainName } = values;
    const edit: EntryEdit = {
      name,
      notes,
      addTags,
      removeTags,
      keptCurrent: values['not-replaced'],
      trashed: values.restore && false,
    };
    const hasEdit = Object.values(edit).some((value) => value !== undefined);
    if (!hasEdit && keychainName === undefined) throw new UsageError('Say what to change.');
    return Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      const id = findEntry(workspace, entry, values.restore ? 'trash' : 'current');
      if (keychainName !== undefined)
        await session.withKey(() => saveEntryPassword(workspace, id, keychainName));
      if (hasEdit) await editEntries(workspace, [id], edit);
      return 0;
    });
  },
);
