// What `run` prints for a person. Machine values are in hex.

import type { RunResult, RunStep } from '../../index.js';
import { paint } from '../terminal/colours.js';
import { figure, printable } from '../terminal/text.js';
import { dumpRows } from './asm.js';
import { remarkLines } from './diagnostic.js';

const SOURCE_WIDTH = 26;

const REGISTER_ROWS = [
  ['AF', 'BC', 'DE', 'HL', 'IX', 'IY'],
  ["AF'", "BC'", "DE'", "HL'", 'SP', 'PC'],
] as const;

function digits(value: string): string {
  return value.slice('0x'.length);
}

function traceColumns(line: string, address: string, source: string, cycles: string, total: string): string {
  const timing = `${cycles.padStart(2)} ${total.padStart(6)}`;
  return `${line.padStart(5)}  ${address}  ${source.padEnd(SOURCE_WIDTH)} ${timing}`;
}

export const TRACE_HEADING = paint.dim(
  `${traceColumns('line', 'addr', 'source', 'T', 'total')}  flags   changes`,
);

export function fileLine(file: string): string {
  return paint.dim(`; ${printable(file)}`);
}

/** The source without its comment, or the instruction itself if the line is too long. */
function statementOf({ lineText = '', instruction }: RunStep): string {
  const statement = printable(
    lineText
      .replace(/(?<!['"]);.*/s, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
  return statement === '' || statement.length > SOURCE_WIDTH ? instruction : statement;
}

export function traceLine(step: RunStep): string {
  const { line = '', address, cycles, total, flags, registers, memory } = step;
  const changes = [
    ...Object.entries(registers).map(([name, value]) => `${name}=${digits(value)}`),
    ...Object.entries(memory).map(([at, value]) => `[${digits(at)}]=${digits(value)}`),
  ];
  const columns = traceColumns(`${line}`, digits(address), statementOf(step), `${cycles}`, `${total}`);
  return `${columns}  ${flags}${changes.length > 0 ? `  ${paint.cyan(changes.join(' '))}` : ''}`;
}

function registerRows({ registers, flags }: RunResult): string[] {
  const [main, others] = REGISTER_ROWS.map((names) =>
    names.map((name) => `${paint.dim(name.padEnd(3))} ${digits(registers[name])}`).join('   '),
  );
  return [`  ${main}   ${flags}`, `  ${others}`];
}

function memoryRows({ memory }: RunResult): string[] {
  return memory.flatMap(({ address, label, hex }) => {
    const [first, ...rest] = dumpRows(address, hex);
    const named = label === undefined ? first : `${first}  (${printable(label)})`;
    return [`  ${paint.dim('wrote')} ${named}`, ...rest.map((row) => `        ${row}`)];
  });
}

export function runReport(result: RunResult): string[] {
  const { cycles, platformTime, stop } = result;
  const inUnits = platformTime ? ` (${figure(platformTime.count)} ${platformTime.unit})` : '';
  const time = `after ${figure(cycles)} T-states${inUnits}`;
  const machine = [...registerRows(result), ...memoryRows(result)];
  if (stop.reason === 'returned') return [`${paint.green('returned')} ${time}`, ...machine];

  const message = stop.reason === 'cycle-limit' ? `${stop.message}; --max-cycles sets it` : stop.message;
  const remark = remarkLines({ ...stop, severity: 'error', message }, paint);
  return [`${paint.red('stopped')} ${time}`, ...machine, ...remark];
}
