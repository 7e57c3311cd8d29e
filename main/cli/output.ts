// Everything that a certificate or a file name says passes through `inert` here before a terminal sees it.

import { inert, jsonLine } from '../actions/inert-text';

/** For text that is inert already. */
export function print(text: string): void {
  process.stdout.write(text);
}

export function printJson(values: unknown[]): void {
  print(values.map(jsonLine).join(''));
}

export function printLines(lines: string[]): void {
  print(lines.map((line) => `${inert(line)}\n`).join(''));
}

/** To standard error, which keeps standard output for results. */
export function tell(message: string): void {
  process.stderr.write(`${inert(message)}\n`);
}

export function complain(message: string): void {
  tell(`keyfold: ${message}`);
}

export function warn(message: string): void {
  tell(`Warning: ${message}`);
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** `Label  value` lines, without those that have no value. */
export function fields(indent: string, pairs: [label: string, value: string | null | undefined][]): string[] {
  return pairs.flatMap(([label, value]) => (value ? [`${indent}${label.padEnd(14)}${value}`] : []));
}

export function table(rows: string[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => inert(cell)));
  const widthOf = (column: number): number =>
    cells.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0);
  const widths = (cells[0] ?? []).map((_, column) => widthOf(column));
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** How many digits of an entry's id a table shows. */
export const SHORT_ID = 12;
