import { styleText } from 'node:util';
import type { OutputOptions } from '../commands/options.ts';

type Cell = string | number | null | undefined;
type Colour = 'green' | 'red' | 'yellow';

export type Columns<Row> = Record<string, (row: Row) => Cell>;

/** Escapes control characters, so that text from other users cannot move the cursor or forge a row. */
export const printable = (text: string, keep = ''): string =>
  text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (char) =>
    keep.includes(char) ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export const print = (line: string): void => void process.stdout.write(`${line}\n`);

export const printJson = (data: unknown): void => print(JSON.stringify(data, undefined, 2));

/** Prints a message to standard error. Standard output is reserved for data that scripts read. */
export function say(message: string, colour?: Colour): void {
  const text = printable(message, '\n');
  process.stderr.write(`${colour ? styleText(colour, text, { stream: process.stderr }) : text}\n`);
}

export const withFix = ({ message, fix }: { message: string; fix?: string }): string =>
  fix ? `${message}\n${fix}` : message;

const cellText = (cell: Cell): string => printable(String(cell ?? ''));

function aligned(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** Aligned under a heading on a terminal. In a pipe, tabs separate the cells and there is no heading. */
export function printTable<Row>(rows: Row[], columns: Columns<Row>): void {
  const cells = rows.map((row) => Object.values(columns).map((cell) => cellText(cell(row))));
  if (!process.stdout.isTTY) return cells.forEach((row) => print(row.join('\t')));
  if (rows.length === 0) return say('No results.');
  const [heading = '', ...lines] = aligned([
    Object.keys(columns).map((name) => name.toUpperCase()),
    ...cells,
  ]);
  print([styleText('bold', heading), ...lines].join('\n'));
}

export function printList<Row>({ output }: OutputOptions, rows: Row[], columns: Columns<Row>): void {
  if (output === 'json') printJson(rows);
  else printTable(rows, columns);
}

export function printRecord({ output }: OutputOptions, data: unknown, fields: Record<string, Cell>): void {
  if (output === 'json') return printJson(data);
  const rows = Object.entries(fields).flatMap(([name, cell]) =>
    cellText(cell) ? [[cellText(name), cellText(cell)]] : [],
  );
  print((process.stdout.isTTY ? aligned(rows) : rows.map((row) => row.join('\t'))).join('\n'));
}

/** Prints the result of a change: the data with `-o json`, otherwise a sentence. */
export function printOutcome({ output }: OutputOptions, data: unknown, sentence: string): void {
  if (output === 'json') printJson(data);
  else say(sentence, 'green');
}

/** Formats a time as ISO 8601 in UTC, without milliseconds. */
export const formatTime = (time: string | number | null): string | null =>
  time === null ? null : new Date(time).toISOString().replace(/\.\d+Z$/, 'Z');
