// Splits an address into a base and an offset, and limits what offsets and lengths may contain.

import type { Source } from '../syntax/source.js';
import { type MemoryMention, mentionsIn, type NameMention, type Syntax } from '../syntax/tree.js';
import type { Names } from './names.js';

export interface Address {
  readonly base:
    | { readonly kind: 'absolute' }
    | { readonly kind: 'stack' | 'label' | 'pointer'; readonly mention: NameMention };
  readonly offset: Syntax;
}

interface Addend {
  readonly operator: '+' | '-';
  readonly syntax: Syntax;
}

function addendsOf(syntax: Syntax, operator: Addend['operator']): Addend[] {
  if (syntax.kind !== 'binary' || (syntax.operator !== '+' && syntax.operator !== '-')) {
    return [{ operator, syntax }];
  }
  const [left, right] = syntax.operands;
  return [...addendsOf(left, operator), ...addendsOf(right, syntax.operator === operator ? '+' : '-')];
}

function sumOf(addends: readonly Addend[], { span }: Syntax): Syntax {
  if (addends.length === 0) return { kind: 'number', numerator: 0n, denominator: 1n, span };
  const [first, ...rest] = addends;
  let sum: Syntax = first.syntax;
  if (first.operator === '-') sum = { kind: 'unary', operator: '-', operands: [sum], span };
  for (const { operator, syntax } of rest) sum = { kind: 'binary', operator, operands: [sum, syntax], span };
  return sum;
}

function chooseBase(added: readonly NameMention[], names: Names): Address['base'] {
  const { registers } = names;
  const label = added.find((mention) => names.isLabel(mention));
  if (label) return { kind: 'label', mention: label };
  const stack = added.find((mention) => registers.isStackPointer(mention.name));
  if (stack) return { kind: 'stack', mention: stack };

  const candidates = added.filter((mention) => !names.isUsedInLength(mention));
  const pointer = candidates.find((mention) => {
    const cells = names.cellsOf(mention);
    const bits = cells ? registers.bitsOf(cells) : names.writtenBits(mention);
    return bits === registers.vocabulary.addressBits;
  });
  return pointer ? { kind: 'pointer', mention: pointer } : { kind: 'absolute' };
}

export function splitAddress({ address }: MemoryMention, names: Names, source: Source): Address {
  const addends = addendsOf(address, '+');
  const added = addends.flatMap(({ operator, syntax }) =>
    operator === '+' && syntax.kind === 'name' ? [syntax] : [],
  );
  const base = chooseBase(added, names);
  const rest = addends.filter(({ syntax }) => base.kind === 'absolute' || syntax !== base.mention);
  const offset = sumOf(rest, address);

  for (const mention of mentionsIn(offset)) {
    if (mention.kind === 'name' && (names.isLabel(mention) || names.registers.isStackPointer(mention.name))) {
      const hint = 'an address is one label or pointer, plus or minus numbers and registers';
      throw source.error(mention.span, `\`${mention.name}\` can only be the base of an address`, hint);
    }
  }
  checkSimple(offset, 'an address', source);
  if (base.kind === 'absolute' && addends.every(({ syntax }) => mentionsIn(syntax).length > 0)) {
    const { addressBits } = names.registers.vocabulary;
    const hint = `add a label, a number, or a pointer of ${addressBits} bits that is not also a length`;
    throw source.error(address.span, 'this address has no base', hint);
  }
  return { base, offset };
}

/** Offsets and lengths are needed before memory is laid out, and must have a value for every input. */
export function checkSimple(syntax: Syntax, what: 'an address' | 'a length', source: Source): void {
  if (syntax.kind === 'name') return;
  if (syntax.kind === 'memory') {
    throw source.error(syntax.span, `${what} cannot be read from memory`, 'pass it in a register');
  }
  if (syntax.kind === 'number') {
    if (syntax.denominator === 1n) return;
    throw source.error(syntax.span, `${what} must be a whole number`, 'remove the fraction');
  }
  if (syntax.kind === 'call' && !['abs', 'min', 'max'].includes(syntax.name)) {
    throw source.error(syntax.span, `${what} cannot use \`${syntax.name}\``, 'pass the result in a register');
  }
  if (syntax.kind === 'binary' && ['/', '%', '<<', '>>'].includes(syntax.operator)) {
    const [, right] = syntax.operands;
    if (mentionsIn(right).length > 0) {
      const message = `in ${what}, \`${syntax.operator}\` needs a constant on its right`;
      throw source.error(right.span, message, 'pass the result in a register');
    }
  }
  for (const operand of syntax.operands) checkSimple(operand, what, source);
}
