import type { Flag, Syntax } from './flags';

const COLUMN = 22;

function row([name, { value, family, help }]: [string, Flag]): string {
  const usage = family?.examples ?? `-${name}${value ? ` ${value}` : ''}`;
  return ` ${usage.padEnd(COLUMN)} ${help}\n`;
}

export function helpText(name: string, { summary, sections, operand }: Syntax): string {
  return [
    `Usage: keyfold ${name} [options]${operand ? ` [${operand}]` : ''}\n${summary}\n`,
    ...Object.entries(sections).map(
      ([heading, flags]) => `${heading}:\n${Object.entries(flags).map(row).join('')}`,
    ),
    'SOURCE is pass:TEXT, env:NAME, file:PATH, fd:NUMBER, stdin or keychain:NAME.\n',
  ].join('\n');
}
