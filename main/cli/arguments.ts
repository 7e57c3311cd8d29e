import { parseArgs } from 'node:util';
import { print } from './output';
import { expandWildcards } from './wildcards';

export class UsageError extends Error {
  constructor(
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }
}

/** An option takes a value if it names one. */
export interface Option {
  value?: string;
  repeatable?: true;
  help: string;
}

type Options = Record<string, Option>;

export type Values<Given extends Options> = {
  [Name in keyof Given]?: Given[Name] extends { repeatable: true }
    ? string[]
    : Given[Name] extends { value: string }
      ? string
      : boolean;
};

interface CommandSpec<Given extends Options> {
  usage: string;
  description: string;
  operands: { min: number; max: number; arePaths?: boolean };
  options: Given;
}

export const JSON_OPTION = { json: { help: 'Print one JSON object a line' } } as const;
export const UNLOCK_OPTION = {
  unlock: {
    value: 'SRC',
    help: 'The library password or the recovery key; on a new library, sets the password',
  },
} as const;
export const PASSIN_OPTION = {
  passin: { value: 'SRC', repeatable: true, help: 'A password to try on each protected part; repeatable' },
} as const;

function helpText({ usage, description, options }: CommandSpec<Options>): string {
  const lines = Object.entries(options).map(
    ([name, { value, help }]) => `  ${`--${name} ${value ?? ''}`.padEnd(24)}${help}`,
  );
  const takesSource = Object.values(options).some((option) => option.value === 'SRC');
  const sources = takesSource
    ? ['', 'SRC is pass:TEXT, env:NAME, file:PATH, fd:N, stdin or keychain:NAME.']
    : [];
  return [`Usage: keyfold ${usage}`, '', description, '', ...lines, ...sources, ''].join('\n');
}

/** Null if help was asked for. Errors never quote a value or a stray operand, which may be a misplaced password. */
function parse<Given extends Options>(
  spec: CommandSpec<Given>,
  args: string[],
): { values: Values<Given>; operands: string[] } | null {
  const types = Object.entries(spec.options).map(
    ([name, { value }]) => [name, { type: value ? 'string' : 'boolean' }] as const,
  );
  const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  if (
    tokens.some(
      (token) => token.kind === 'option' && ['--help', '-help', '-h'].includes(args[token.index] ?? ''),
    )
  )
    return null;
  const values: Record<string, string | boolean | string[]> = {};
  const operands: string[] = [];
  for (const token of tokens) {
    if (token.kind === 'positional') operands.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const option = Object.hasOwn(spec.options, name) ? spec.options[name] : undefined;
    if (!option)
      throw new UsageError(
        `Unknown option ${rawName}.${rawName.startsWith('--') ? '' : ' This command’s options start with two dashes.'}`,
      );
    if (option.value && (value === undefined || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value.`);
    if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    const earlier = values[name];
    if (option.value && !option.repeatable && earlier !== undefined)
      throw new UsageError(`${rawName} can be given only once.`);
    values[name] = option.repeatable
      ? [...(Array.isArray(earlier) ? earlier : []), value ?? '']
      : (value ?? true);
  }
  if (operands.length < spec.operands.min || operands.length > spec.operands.max) {
    throw new UsageError(
      `Too ${operands.length < spec.operands.min ? 'few' : 'many'} arguments. Usage: keyfold ${spec.usage}`,
    );
  }
  return { values: values as Values<Given>, operands };
}

export function defineCommand<const Given extends Options>(
  spec: CommandSpec<Given>,
  run: (values: Values<Given>, operands: string[]) => Promise<number>,
): (args: string[]) => Promise<number> {
  return async (args) => {
    const parsed = parse(spec, args);
    if (!parsed) {
      print(helpText(spec));
      return 0;
    }
    const { values, operands } = parsed;
    const expands = spec.operands.arePaths && process.platform === 'win32';
    return run(values, expands ? expandWildcards(operands) : operands);
  };
}

export function oneOf<Choice extends string>(
  option: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) throw new UsageError(`${option} must be one of: ${choices.join(', ')}.`);
  return choice;
}

export function atMostOne(values: Record<string, unknown>, ...names: string[]): void {
  const given = names.filter((name) => values[name] !== undefined);
  if (given.length > 1)
    throw new UsageError(`${given.map((name) => `--${name}`).join(' and ')} exclude each other.`);
}
