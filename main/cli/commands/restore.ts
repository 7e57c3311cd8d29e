import { restoreBackup } from '../../actions/backup/backup';
import { fromAnyCopy } from '../../actions/entries/material';
import type { RestoreReport } from '../../actions/views';
import { KeyfoldError } from '../../engine/errors';
import { UNLOCK_OPTION, defineCommand } from '../arguments';
import { complain, counted, printLines, tell } from '../output';
import { readSources, withPasswords } from '../password-prompts';
import { Session } from '../session';

export const run = defineCommand(
  {
    usage: 'restore FILE',
    description: 'Merges a backup into the library. It deletes nothing, and never overwrites a later edit.',
    operands: { min: 1, max: 1 },
    options: {
      passin: { value: 'SRC', repeatable: true, help: 'The backup’s passphrase' },
      ...UNLOCK_OPTION,
    },
  },
  (values, [file = '']) =>
    Session.run(values.unlock, async (session) => {
      const restore = async (passphrases: string[]): Promise<RestoreReport> => {
        if (passphrases.length === 0)
          throw new KeyfoldError('password-required', 'The backup needs its passphrase: give --passin.');
        return fromAnyCopy(passphrases, (passphrase) =>
          session.withKey(() => restoreBackup(session.workspace, file, passphrase)),
        );
      };
      const { added, updated, unchanged, waiting, damaged } = await withPasswords(
        file,
        await readSources(values.passin),
        restore,
      );
      for (const { fileName, message } of damaged) complain(`${fileName} was not restored. ${message}`);
      printLines([`${added} added, ${updated} updated, ${unchanged} already here.`]);
      if (waiting > 0) tell(`Restored ${counted(waiting, 'file')} to “Needs a password” in the app.`);
      return damaged.length > 0 ? 1 : 0;
    }),
);
