import { libraryStatus, setLibraryPassword } from '../../actions/protection';
import { UNLOCK_OPTION, atMostOne, defineCommand } from '../arguments';
import { printLines, warn } from '../output';
import { newPassword } from '../password-prompts';
import { Session } from '../session';

export const run = defineCommand(
  {
    usage: 'library-password [--passout SRC | --remove]',
    description:
      'Sets, changes or removes the library password. While one is set, the library key is not in the OS keychain.',
    operands: { min: 0, max: 0 },
    options: {
      passout: { value: 'SRC', help: 'The new library password' },
      remove: { help: 'Keep the library key in the OS keychain instead' },
      ...UNLOCK_OPTION,
    },
  },
  async (values) => {
    atMostOne(values, 'passout', 'remove');
    return Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      if (libraryStatus(workspace).protection !== null)
        await session.withKey(() => workspace.library.vault.require());
      const withoutTerminal = 'Give the new password with --passout, or --remove.';
      const password = values.remove
        ? null
        : await newPassword(values.passout, 'New library password: ', withoutTerminal);
      await setLibraryPassword(workspace, password, session.secret);
      printLines([
        password === null ? 'The library key is now in the OS keychain.' : 'The library password is set.',
      ]);
      if (libraryStatus(workspace).keychainItemLeft) {
        warn(
          'The keychain could not be reached to remove the library key from it. Keyfold tries again at each unlock.',
        );
      }
      return 0;
    });
  },
);
