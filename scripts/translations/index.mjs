// npm run translations -- [--update] [LANGUAGE...]
// Checks the catalogs against the source. --update first adds the new texts, empty, and drops the stale ones.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../setup/project.mjs';
import { PARTS, faultsOf, guideFaultsOf, languagesIn, pathOf, readMessages } from './catalogs.mjs';
import { extract } from './extract.mjs';

const { values, positionals } = parseArgs({
  options: { update: { type: 'boolean' } },
  allowPositionals: true,
});
const found = extract(ROOT);
const faults = [...found.faults];

for (const language of positionals.length > 0 ? positionals : languagesIn(ROOT)) {
  for (const part of PARTS) {
    const wanted = [...found[part].keys()];
    if (values.update) {
      const [path, present] = [pathOf(ROOT, language, part), readMessages(ROOT, language, part)];
      const messages = Object.fromEntries(wanted.map((english) => [english, present[english] ?? '']));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, `${JSON.stringify(messages, null, 2)}\n`);
    }
    const own = faultsOf(wanted, readMessages(ROOT, language, part));
    faults.push(...own.map((fault) => `locales/${language}/${part}.json: ${fault}`));
  }
  const [english = '', guide = ''] = ['docs', `locales/${language}`]
    .map((folder) => join(ROOT, folder, 'guide.md'))
    .map((path) => (existsSync(path) ? readFileSync(path, 'utf8') : ''));
  faults.push(...guideFaultsOf(english, guide).map((fault) => `locales/${language}/guide.md: ${fault}`));
}

for (const fault of faults) console.error(fault);
console.log(
  `${found.window.size} texts in the window and ${found.engine.size} below it; ${faults.length} faults.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
