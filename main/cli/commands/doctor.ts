import { checkComputer, hasFailed } from '../../actions/doctor/doctor';
import { sweepLeftovers } from '../../platform/system-store';
import { JSON_OPTION, defineCommand } from '../arguments';
import { printJson, printLines, tell } from '../output';
import { askLine, canPrompt } from '../prompt';
import { Session } from '../session';

async function userAgrees(): Promise<boolean> {
  if (!canPrompt()) return false;
  const question = 'Install a test identity in the system store, and remove it again? [y/N] ';
  return /^y(es)?$/i.test((await askLine(question)).trim());
}

export const run = defineCommand(
  {
    usage: 'doctor [--system-store]',
    description:
      'Checks that Keyfold works on this computer, and prints a report that holds no secret and no client’s name.',
    operands: { min: 0, max: 0 },
    options: {
      'system-store': { help: 'Also install and remove a test identity, without asking' },
      ...JSON_OPTION,
    },
  },
  async (values) => {
    const mayChangeStore = values['system-store'] ?? (!values.json && (await userAgrees()));
    await sweepLeftovers();
    process.once('SIGINT', () =>
      tell('Finishing, so that nothing is left behind. Ctrl+C again stops at once.'),
    );
    return Session.run(undefined, async ({ workspace }) => {
      const report = await checkComputer(workspace, { mayChangeStore });
      const { versions, checks, text } = report;
      if (values.json) printJson([{ versions, checks }]);
      else printLines(text.trimEnd().split('\n'));
      if (!mayChangeStore && !values.json) tell('To test installing too, pass --system-store.');
      return hasFailed(report) ? 1 : 0;
    });
  },
);
