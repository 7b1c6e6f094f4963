// What to write in place of an instruction that the Z80 does not have.

import { FORMS } from '../instructions/table.js';
import type { Shape } from './forms.js';

type Advice = readonly [RegExp, (parts: readonly string[]) => string];

/** Each pattern sees the instruction with `n` for a number, `(nn)` for an address and `(ix+d)`. */
const ADVICE: readonly Advice[] = [
  [
    /^ld (bc|de|hl),(bc|de|hl)$/,
    ([to, from]) => `copy the halves: \`ld ${to[0]},${from[0]}\` and \`ld ${to[1]},${from[1]}\``,
  ],
  [/^ld (hl|ix|iy),sp$/, ([to]) => `use \`ld ${to},0\` and \`add ${to},sp\``],
  [
    /^ld (bc|de|hl|ix|iy),(bc|de|hl|ix|iy)$/,
    ([to, from]) => `go through the stack: \`push ${from}\` and \`pop ${to}\``,
  ],
  [/^ld (?:bc|de|hl),\((?:hl|bc|de|i[xy]\+d)\)$/, () => 'load the two bytes one at a time, low byte first'],
  [/^ld (bc|de|hl),([abcdehl])$/, ([to, from]) => `use \`ld ${to[1]},${from}\` and \`ld ${to[0]},0\``],
  [
    /^ld (?:\((?:nn|bc|de)\),(?:[bcdehln]|\(.*\))|[bcdehl],\((?:nn|bc|de)\)|\(.*\),\(.*\))$/,
    () => 'move the byte through A, in two loads',
  ],
  [
    /^(add|adc|sbc) de,hl$/,
    ([mnemonic]) => `16-bit results go to HL: put \`ex de,hl\` before and after \`${mnemonic} hl,de\``,
  ],
  [/^(add|adc|sbc) (?:bc|de|sp),/, ([mnemonic]) => `16-bit results go to HL, as in \`${mnemonic} hl,bc\``],
  [
    /^(add|adc|sbc) (hl|ix|iy),(?:n|[abcdehl])$/,
    ([mnemonic, to]) => `put the value in DE or BC first, and use \`${mnemonic} ${to},de\``,
  ],
  [/^sub hl,(bc|de|hl|sp)$/, ([pair]) => `clear the carry with \`or a\`, and use \`sbc hl,${pair}\``],
  [/^cp hl,(bc|de)$/, ([pair]) => `use \`or a\`, \`sbc hl,${pair}\` and \`add hl,${pair}\``],
  [
    /^(srl|sra|rr) (bc|de|hl)$/,
    ([mnemonic, pair]) => `shift the halves: \`${mnemonic} ${pair[0]}\` and \`rr ${pair[1]}\``,
  ],
  [
    /^(sla|rl) (bc|de|hl)$/,
    ([mnemonic, pair]) => `shift the halves: \`${mnemonic} ${pair[1]}\` and \`rl ${pair[0]}\``,
  ],
  [
    /^ld (?:i[xy][hl],(?:[hl]|i[xy][hl]|\(.*)|(?:[hl]|\(.*),i[xy][hl])$/,
    () => 'move the byte through A, in two loads',
  ],
  [
    /^(?:jr|jp|call|djnz) (?:\w+,)?([abdehlir]|bc|de|sp)$/,
    ([name]) => `\`${name}\` is a register, so a label needs another name`,
  ],
  [/^jr (po|pe|p|m),n$/, ([condition]) => `\`jr\` tests only z, nz, c and nc; use \`jp ${condition},…\``],
];

const MOST_LISTED = 16;

export function suggestInstead(mnemonic: string, shapes: readonly Shape[]): string {
  const text = `${mnemonic} ${shapes.join(',')}`;
  for (const [pattern, advise] of ADVICE) {
    const match = pattern.exec(text);
    if (match) return advise(match.slice(1));
  }
  return listForms(mnemonic, shapes);
}

/** The documented forms of a mnemonic, narrowed to those that share an operand if there are any. */
function listForms(mnemonic: string, shapes: readonly Shape[]): string {
  const all = FORMS.filter((form) => form.mnemonic === mnemonic && !form.duplicate);
  const documented = all.filter((form) => !form.undocumented);
  const forms = documented.length > 0 ? documented : all;
  const sharing = shapes
    .slice(0, 2)
    .map((shape, index) => forms.filter((form) => form.operands[index] === shape));
  const closest = sharing.find((found) => found.length > 0) ?? forms;
  const texts = closest.map((form) => `\`${`${mnemonic} ${form.operands.join(',')}`.trimEnd()}\``);
  const more = texts.length > MOST_LISTED ? ' and more' : '';
  return `the Z80 has ${texts.slice(0, MOST_LISTED).join(', ')}${more}`;
}
