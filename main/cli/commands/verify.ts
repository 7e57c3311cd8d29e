import { verifyLibrary } from '../../actions/backup/verify';
import { JSON_OPTION, UNLOCK_OPTION, defineCommand } from '../arguments';
import { complain, counted, printJson, printLines } from '../output';
import { Session } from '../session';

export const run = defineCommand(
  {
    usage: 'verify [--json]',
    description:
      'Unseals every stored file and checks it against its certificates. Damaged files are reported and left in place.',
    operands: { min: 0, max: 0 },
    options: { ...UNLOCK_OPTION, ...JSON_OPTION },
  },
  (values) =>
    Session.run(values.unlock, async (session) => {
      const { checked, damaged } = await session.withKey(() => verifyLibrary(session.workspace));
      if (values.json) {
        printJson([
          { checked, damaged: damaged.map(({ fileName, message }) => ({ file: fileName, message })) },
        ]);
      } else {
        for (const { fileName, message } of damaged) complain(`${fileName}: ${message}`);
        printLines([
          `Checked ${counted(checked, 'file')}: ${damaged.length > 0 ? `${damaged.length} damaged` : 'all sound'}.`,
        ]);
      }
      return damaged.length > 0 ? 1 : 0;
    }),
);
