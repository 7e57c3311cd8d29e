import type { InspectionResult } from '../../actions/inspection';
import { Pool } from '../../actions/workers/pool';
import { spread } from '../../actions/workers/spread';
import { JSON_OPTION, PASSIN_OPTION, defineCommand } from '../arguments';
import { inspectionLines } from '../file-text';
import { complain, printJson, printLines } from '../output';
import { askUntilOpen, readSources } from '../password-prompts';
import { poolOptions } from '../threads';

/** What the user types joins `typed`, and is tried on the files that follow. */
async function askIfClosed(pool: Pool, first: InspectionResult, typed: string[]): Promise<InspectionResult> {
  let result = first;
  const retry = async (): Promise<void> => {
    [result = first] = await pool.run('inspectFiles', [first.file], typed);
  };
  if ('error' in result && typed.length > 0) await retry();
  await askUntilOpen(
    first.file,
    () => ('error' in result ? result.error : null),
    (password) => {
      typed.unshift(password);
      return retry();
    },
  );
  return result;
}

function show(result: InspectionResult): void {
  if ('error' in result) complain(`${result.file}: ${result.error.message}`);
  else printLines(inspectionLines(result));
}

export const run = defineCommand(
  {
    usage: 'inspect FILE... [--json]',
    description:
      'Shows what is in each file, how it is protected and which systems will refuse it. Touches no library.',
    operands: { min: 1, max: Infinity, arePaths: true },
    options: { ...JSON_OPTION, ...PASSIN_OPTION },
  },
  async (values, files) => {
    const passwords = await readSources(values.passin);
    const typed: string[] = [];
    const pool = new Pool(poolOptions());
    let status = 0;
    try {
      for await (const results of spread(pool, files, (group) =>
        pool.run('inspectFiles', group, passwords),
      )) {
        for (const [index, result] of results.entries()) {
          // No prompt if --passin was given, or for standard input, which cannot be read a second time.
          const mayAsk = 'error' in result && passwords.length === 0 && result.file !== '-';
          if (mayAsk) results[index] = await askIfClosed(pool, result, typed);
        }
        if (values.json) printJson(results);
        else results.forEach(show);
        if (results.some((result) => 'error' in result)) status = 1;
      }
    } finally {
      pool.stop();
    }
    return status;
  },
);
