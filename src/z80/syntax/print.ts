// Writes generated code as source for an assembler. Our own assembler reads all of it back, with no dialect named.

import { hexDigits } from '../../assembler/hex.js';
import type { Constant, InstructionLine, Line, Operand } from '../listing.js';
import type { Style } from './dialects/styles.js';
import { type DialectName, styleOf } from './dialects.js';
import { constantOf, requirePattern } from './encode-lines.js';
import type { Slot } from './forms.js';
import { OPCODE_MARK } from './statement.js';

const INDENT = '    ';
const KEYWORD_WIDTH = 4;
const LEAST_COMMENT_COLUMN = 24;
/** One long line does not push every comment to the right. */
const MOST_COMMENT_COLUMN = 40;
const BYTES_PER_ROW = 16;
/** Their numbers are bit patterns or addresses, whatever their size. */
const HEX_MNEMONICS: ReadonlySet<string> = new Set(['and', 'or', 'xor', 'rst', 'jp', 'call']);

interface Row {
  readonly code: string;
  readonly comment?: string;
}

/** Without a dialect, the text is for pasmo and for as many other assemblers as can agree with it. */
export function printLines(lines: readonly Line[], dialect?: DialectName): string {
  const style = styleOf(dialect);
  const firstCode = lines.findIndex((line) => line.kind !== 'comment');
  const rows = lines.flatMap((line, index) => {
    const section = index === firstCode && style.section ? [statement(style.section)] : [];
    return [...section, ...rowsOf(line, style)];
  });

  const widest = rows.reduce((width, { code, comment }) => {
    return comment && code.length < MOST_COMMENT_COLUMN ? Math.max(width, code.length + 1) : width;
  }, LEAST_COMMENT_COLUMN);
  return rows
    .map(({ code, comment }) => (comment ? `${code.padEnd(widest - 1)} ; ${comment}\n` : `${code}\n`))
    .join('');
}

function rowsOf(line: Line, style: Style): Row[] {
  switch (line.kind) {
    case 'instruction':
      return [instructionRow(line, style)];
    case 'label': {
      if (!line.exported) return [{ code: `${line.name}:` }];
      const label = { code: fill(style.exportedLabel, line.name) };
      return style.exportDirective ? [statement(fill(style.exportDirective, line.name)), label] : [label];
    }
    case 'comment':
      return commentLines(line.text).map((text) => ({
        code: `${line.header ? '' : INDENT}; ${text}`.trimEnd(),
      }));
    case 'data': {
      const texts = line.bytes.map((byte) => byteText(byte, style));
      const rowCount = Math.ceil(texts.length / BYTES_PER_ROW);
      const rows = Array.from({ length: rowCount }, (_, row) =>
        texts.slice(row * BYTES_PER_ROW, (row + 1) * BYTES_PER_ROW),
      );
      return rows.map((row) => statement(fill(style.bytes, row.join(','))));
    }
    case 'align':
      return [statement(style.align(line.boundary, (value) => numberText(value, style, false)))];
  }
}

function instructionRow(line: InstructionLine, style: Style): Row {
  const { form, slots } = requirePattern(line);
  const operands = line.operands.map((operand, index) =>
    operandText(operand, slots[index], line.mnemonic, style),
  );
  const text = `${line.mnemonic} ${operands.join(',')}`.trimEnd();
  const comment = commentLines(line.comment ?? '')
    .join(' ')
    .trim();
  if (!style.lacks(form)) return { ...statement(text), comment };

  // No undocumented instruction has a field wider than a byte.
  const bytes = form.encoding.map((part) =>
    typeof part === 'number' ? part : constantOf(line.operands[slots.indexOf(part)]),
  );
  const row = statement(fill(style.bytes, bytes.map((byte) => byteText(byte, style)).join(',')));
  return { ...row, comment: `${OPCODE_MARK} ${text}${comment ? `; ${comment}` : ''}` };
}

function operandText(operand: Operand, slot: Slot, mnemonic: string, style: Style): string {
  if (typeof operand === 'string') return operand;
  if (typeof operand === 'object' && 'index' in operand)
    return style.indexed(operand.index, operand.displacement);
  if (typeof operand === 'object' && 'memory' in operand)
    return `(${constantText(operand.memory, style, true)})`;
  const text = constantText(operand, style, HEX_MNEMONICS.has(mnemonic) || slot === 'e');
  const isImmediate = slot === 'n' || (slot === 'nn' && mnemonic === 'ld');
  // An operand that starts with a parenthesis looks like an address to several assemblers.
  const guarded = text.startsWith('(') ? `0+(${text})` : text;
  return isImmediate ? fill(style.immediate, guarded) : guarded;
}

function byteText(byte: Constant, style: Style): string {
  return typeof byte === 'number'
    ? style.hexPrefix + hexDigits(byte & 0xff, 2)
    : constantText(byte, style, false);
}

function constantText(constant: Constant, style: Style, inHex: boolean): string {
  if (typeof constant === 'number') return numberText(constant, style, inHex);
  const { label, offset = 0, part } = constant;
  const address = offset === 0 ? label : `${label}${offset < 0 ? '' : '+'}${offset}`;
  if (part === undefined) return address;
  return fill(style[part], offset === 0 ? address : `(${address})`);
}

/** Counts and round numbers read best in decimal; masks and other large numbers in hex. */
function numberText(value: number, style: Style, inHex: boolean): string {
  const isRound = value <= 100 || value % 100 === 0;
  if (value < 0 || (isRound && !inHex)) return String(value);
  return style.hexPrefix + hexDigits(value, value > 0xff ? 4 : 2);
}

/** Nothing in the text may end the comment: no line break, no ^Z, and no backslash, which starts a statement. */
function commentLines(text: string): string[] {
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ').replaceAll('\\', '/'));
}

/** Indents a statement, and lines up its operands. */
function statement(text: string): Row {
  const [keyword, ...operands] = text.split(' ');
  return { code: `${INDENT}${keyword.padEnd(KEYWORD_WIDTH)} ${operands.join(' ')}`.trimEnd() };
}

function fill(template: string, text: string): string {
  return template.replace('{}', () => text);
}
