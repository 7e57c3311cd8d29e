import { convertKeystores } from '../../actions/export/convert';
import { readLimited } from '../../actions/input-file';
import { Pool } from '../../actions/workers/pool';
import { KeyfoldError } from '../../engine/errors';
import type { Keystore } from '../../engine/model';
import { defineCommand } from '../arguments';
import { EXPORT_OPTIONS, FILE_FORMATS, planExport, reportExport } from '../export-options';
import { warn } from '../output';
import { readSources, withPasswords } from '../password-prompts';

async function open(pool: Pool, file: string, given: string[]): Promise<Keystore> {
  try {
    const bytes = readLimited(file);
    const keystore = await withPasswords(file, given, (passwords) => pool.run('open', bytes, { passwords }));
    for (const warning of keystore.warnings) warn(`${file}: ${warning}`);
    return keystore;
  } catch (error) {
    throw error instanceof KeyfoldError ? new KeyfoldError(error.code, `${file}: ${error.message}`) : error;
  }
}

export const run = defineCommand(
  {
    usage: 'convert FILE... --format F --out FILE',
    description: `Merges the files, pairs keys with certificates and writes the result. Touches no library.\nF is one of: ${FILE_FORMATS.join(', ')}.`,
    operands: { min: 1, max: Infinity, arePaths: true },
    options: EXPORT_OPTIONS,
  },
  async (values, files) => {
    const plan = planExport(values, FILE_FORMATS);
    const passwords = await readSources(values.passin);
    const pool = new Pool();
    const keystores: Keystore[] = [];
    for (const file of files) keystores.push(await open(pool, file, passwords));
    const choices = await plan.choices(keystores.some(({ keys }) => keys.length > 0));
    const replaceKeychainItem = values.force ?? false;
    return reportExport(
      await convertKeystores(pool, keystores, { choices, replaceKeychainItem }, plan.choose),
    );
  },
);
