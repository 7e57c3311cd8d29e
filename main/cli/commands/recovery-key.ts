import { recordForLibrary } from '../../actions/history';
import { confirmRecoveryKey, recoveryKey } from '../../actions/protection';
import { UNLOCK_OPTION, defineCommand } from '../arguments';
import { printLines, tell } from '../output';
import { Session } from '../session';

export const run = defineCommand(
  {
    usage: 'recovery-key',
    description:
      'Prints the recovery key. With it, --unlock opens the library after its keychain item or password is lost.',
    operands: { min: 0, max: 0 },
    options: { saved: { help: 'Also end the window’s reminder to save it' }, ...UNLOCK_OPTION },
  },
  (values) =>
    Session.run(values.unlock, async (session) => {
      printLines([await session.withKey(() => recoveryKey(session.workspace))]);
      recordForLibrary(session.workspace, 'show-password', { secret: 'recovery-key' });
      if (values.saved) await confirmRecoveryKey(session.workspace);
      if (process.stdout.isTTY)
        tell('Keep it apart from this computer. With the library folder, it opens every key.');
      return 0;
    }),
);
