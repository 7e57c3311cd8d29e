import { missingFlag } from './advice';
import { type FlagTable, Flags, type GivenFlag, type Syntax, UsageError } from './flags';

// Word processors and blogs turn a hyphen into a dash.
const FLAG = /^(?:--?|[\u2010-\u2015\u2212])([^=]+)(?:=(.*))?$/s;

function findFlag(table: FlagTable, typed: string): GivenFlag {
  if (Object.hasOwn(table, typed) && !table[typed]?.family) return { name: typed, value: '' };
  const name = Object.keys(table).find((candidate) => table[candidate]?.family?.has(typed));
  if (name) return { name, value: typed };
  throw new UsageError(missingFlag(typed));
}

export function parseFlags({ sections, operand }: Syntax, args: string[]): Flags {
  const table: FlagTable = Object.assign({}, ...Object.values(sections));
  const given: GivenFlag[] = [];
  const operands: string[] = [];
  const rest = [...args];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const [, typed, attached] = FLAG.exec(argument) ?? [];
    if (argument === '--') operands.push(...rest.splice(0));
    else if (typed === undefined) operands.push(argument);
    else {
      const flag = findFlag(table, typed);
      const takesValue = table[flag.name]?.value !== undefined;
      if (!takesValue && attached !== undefined)
        throw new UsageError(`Option -${typed} does not take a value.`);
      const value = takesValue ? (attached ?? rest.shift()) : flag.value;
      if (value === undefined) throw new UsageError(`Option -${typed} needs a value.`);
      given.push({ name: flag.name, value });
    }
  }
  // The stray word is not quoted: it may be the second half of a password.
  if (!operand?.endsWith('...') && operands.length > (operand ? 1 : 0)) {
    throw new UsageError(
      'An argument belongs to no option. Name files with -in and -out, and quote values with spaces.',
    );
  }
  return new Flags(table, given, operands);
}
