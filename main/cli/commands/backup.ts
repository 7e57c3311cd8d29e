import { createBackup } from '../../actions/backup/backup';
import { refuseToOverwrite } from '../../actions/export/delivery';
import { UNLOCK_OPTION, defineCommand } from '../arguments';
import { complain, counted, tell } from '../output';
import { newPassword } from '../password-prompts';
import { Session } from '../session';

export const run = defineCommand(
  {
    usage: 'backup FILE',
    description:
      'Writes every original file, with its remembered password, name, tags and notes, to one age-encrypted ZIP.',
    operands: { min: 1, max: 1 },
    options: {
      passout: { value: 'SRC', help: 'The passphrase that protects the backup' },
      force: { help: 'Overwrite an existing file' },
      ...UNLOCK_OPTION,
    },
  },
  (values, [file = '']) =>
    Session.run(values.unlock, async (session) => {
      if (!values.force) refuseToOverwrite(file);
      const passphrase = await newPassword(
        values.passout,
        'Passphrase for the backup: ',
        'A backup needs a passphrase: give --passout.',
      );
      const report = await session.withKey(() =>
        createBackup(session.workspace, passphrase, async () => file),
      );
      const damaged = report?.damaged ?? [];
      for (const { fileName, message } of damaged) complain(`${fileName} is not in the backup. ${message}`);
      tell(`Backed up ${counted(report?.bundles ?? 0, 'file')}.`);
      if (report?.waiting) tell(`It also has ${counted(report.waiting, 'file')} from “Needs a password”.`);
      return damaged.length > 0 ? 1 : 0;
    }),
);
