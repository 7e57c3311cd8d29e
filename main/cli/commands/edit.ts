import { answerReplacements, editEntries } from '../../actions/entries/edit';
import { findEntry } from '../../actions/entries/find';
import { saveEntryPassword } from '../../actions/entries/remembered-passwords';
import type { EntryEdit } from '../../actions/views';
import { KeyfoldError } from '../../engine/errors';
import { UNLOCK_OPTION, UsageError, atMostOne, defineCommand } from '../arguments';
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
      address: { value: 'URL', help: 'The https address at which it is used; empty to clear it' },
      'not-replaced': { help: 'Keep it current although a newer certificate is in the library' },
      'replaced-by': {
        value: 'ENTRY',
        help: 'Say that another entry has taken its place, which ends its warnings',
      },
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
    atMostOne(values, 'not-replaced', 'replaced-by');
    const successor = values['replaced-by'];
    const edit: EntryEdit = {
      name,
      notes,
      address: values.address,
      addTags,
      removeTags,
      keptCurrent: values['not-replaced'],
      trashed: values.restore && false,
    };
    const hasEdit = Object.values(edit).some((value) => value !== undefined);
    if (!hasEdit && keychainName === undefined && successor === undefined)
      throw new UsageError('Say what to change.');
    return Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      const id = findEntry(workspace, entry, values.restore ? 'trash' : 'current');
      const newerId = successor === undefined ? undefined : findEntry(workspace, successor);
      if (newerId === id)
        throw new KeyfoldError('invalid', 'An entry cannot replace itself. Give two different ids.');
      if (keychainName !== undefined)
        await session.withKey(() => saveEntryPassword(workspace, id, keychainName));
      if (hasEdit) await editEntries(workspace, [id], edit);
      if (newerId !== undefined)
        await answerReplacements(workspace, [{ olderId: id, newerId, replaced: true }]);
      return 0;
    });
  },
);
