// npm run bench -- [opening] [start-up] [importing] [installing] [guessing] [revocation] [app] [tray] [--rounds N] [--slow-rounds N]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { findElectron } from '../../scripts/runtime/electron.mjs';
import { ROOT } from '../../scripts/setup/project.mjs';
import { importing, opening, startUp } from './command-line.mjs';
import { guessing } from './guessing.mjs';
import { timeProcess } from './measure.mjs';
import { revocation } from './revocation.mjs';
import { installing } from './system-store.mjs';
import { app, tray } from './window.mjs';

const PARTS = { opening, 'start-up': startUp, importing, installing, guessing, revocation, app, tray };

const options = { rounds: { type: 'string', default: '7' }, 'slow-rounds': { type: 'string', default: '1' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown)
  throw new Error(`There is no benchmark “${unknown}”. There are: ${Object.keys(PARTS).join(', ')}.`);

const firstLine = (program, flag) => timeProcess(program, [flag]).stdout.split('\n')[0];
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.versions.node}; Electron ${findElectron(ROOT).version}`,
);
console.log(`${firstLine('openssl', 'version')}; ${firstLine('java', '--version')}`);

for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  await PARTS[name]({ rounds: Number(values.rounds), slowRounds: Number(values['slow-rounds']) });
}
