import { KeyfoldError } from '../../../engine/errors';

export interface Flag {
  help: string;
  /** What -help calls its value; a flag without one is a switch. */
  value?: string;
  /** For a row that stands for many switches, such as every cipher. The name that was typed becomes its value. */
  family?: { examples: string; has: (name: string) => boolean };
}

export type FlagTable = Record<string, Flag>;

export interface GivenFlag<Name extends string = string> {
  name: Name;
  value: string;
}

export interface Syntax {
  summary: string;
  /** The flags, under the headings of -help. */
  sections: Record<string, FlagTable>;
  /** What -help calls the argument that is not a flag, if the command takes one: `BITS`, or `FILE...` for any number. */
  operand?: string;
}

export interface Command extends Syntax {
  /** Gives the exit status. */
  run(flags: Flags): Promise<0 | 1 | 2>;
}

export class UsageError extends KeyfoldError {
  constructor(message: string) {
    super('invalid', message);
  }
}

/** A parsed command line. Where a flag is repeated or contradicted, the last one counts, as in OpenSSL. */
export class Flags<Name extends string = string> {
  constructor(
    private readonly table: FlagTable,
    private readonly given: GivenFlag[],
    readonly operands: string[],
  ) {}

  /** Each use of these flags, in the order typed. */
  all<Wanted extends Name>(...names: Wanted[]): GivenFlag<Wanted>[] {
    return this.given.filter((flag): flag is GivenFlag<Wanted> => names.some((name) => name === flag.name));
  }

  last<Wanted extends Name>(...names: Wanted[]): GivenFlag<Wanted> | undefined {
    return this.all(...names).at(-1);
  }

  has(...names: Name[]): boolean {
    return this.all(...names).length > 0;
  }

  value(...names: Name[]): string | undefined {
    return this.last(...names)?.value;
  }

  values(name: Name): string[] {
    return this.all(name).map(({ value }) => value);
  }

  positive(name: Name): number | undefined {
    const text = this.value(name);
    return text === undefined ? undefined : positiveNumber(text, `-${name}`);
  }

  /** The flag as it was typed, with its dash. */
  spelling({ name, value }: GivenFlag): string {
    return `-${this.table[name]?.family ? value : name}`;
  }
}

export function wholeNumber(text: string, what: string): bigint {
  const [, sign, digits] = /^([+-]?)(\d+|0x[\da-f]+)$/i.exec(text) ?? [];
  if (!digits) throw new UsageError(`${what} must be a whole number.`);
  return sign === '-' ? -BigInt(digits) : BigInt(digits);
}

export function positiveNumber(text: string, what: string): number {
  const number = Number(wholeNumber(text, what));
  if (number < 1) throw new UsageError(`${what} must be 1 or more.`);
  return number;
}

export function namesOf<Table extends FlagTable>(table: Table): (keyof Table & string)[] {
  return Object.keys(table);
}
