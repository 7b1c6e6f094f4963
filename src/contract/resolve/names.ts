// Decides whether a name is registers, a free place or a label.

import type { InputError } from '../../errors/input-error.js';
import { nearestName } from '../../errors/spelling.js';
import type { Source } from '../syntax/source.js';
import {
  type ContractSyntax,
  type Mention,
  mentionsIn,
  type NameMention,
  type Prefix,
  type TypeSyntax,
} from '../syntax/tree.js';
import { type Registers, repeatedCell } from './registers.js';

function lengthMentions(type: Prefix | undefined): Mention[] {
  return type?.kind === 'bytes' ? mentionsIn(type.length) : [];
}

/** The mention, and all those in its address and its length. */
function withInnerMentions(mention: Mention): Mention[] {
  const inAddress = mention.kind === 'memory' ? mentionsIn(mention.address) : [];
  return [mention, ...[...inAddress, ...lengthMentions(mention.type)].flatMap(withInnerMentions)];
}

function namesOf(mentions: readonly Mention[]): string[] {
  return mentions.flatMap((mention) => (mention.kind === 'name' ? [mention.name.toUpperCase()] : []));
}

export class Names {
  /** The type written on each name that has one. */
  private readonly typed = new Map<string, TypeSyntax>();
  /** The cells and free places that some length reads. */
  private readonly inLengths: ReadonlySet<string>;
  private readonly prefixHasWidth: boolean;

  constructor(
    { prefix, assignments, where }: ContractSyntax,
    readonly registers: Registers,
    private readonly source: Source,
  ) {
    const expressions = [
      ...assignments.flatMap(({ target, value }) => [target, value]),
      ...(where ? [where] : []),
    ];
    const all = [...lengthMentions(prefix), ...expressions.flatMap(mentionsIn)].flatMap(withInnerMentions);
    const lengths = [prefix, ...all.map((mention) => mention.type)].flatMap(lengthMentions);
    for (const mention of all) {
      if (mention.kind === 'name' && mention.type) this.typed.set(mention.name.toUpperCase(), mention.type);
    }
    this.inLengths = new Set(namesOf(lengths).flatMap((name) => this.partsOf(name)));
    this.prefixHasWidth = prefix !== undefined && prefix.kind !== 'signedness';
  }

  /** The cells of a place outside brackets, or undefined if it is a free place. */
  cellsOf({ name, span }: NameMention): string[] | undefined {
    const cells = this.registers.cellsOf(name);
    if (cells && this.registers.canHoldOperand(cells) && !repeatedCell(cells)) return cells;
    const upper = name.toUpperCase();
    // Under a prefix, `FFh` would otherwise pass quietly as a free place.
    if (/^[\dA-F]{2,}H$/.test(upper) && !this.typed.has(upper)) {
      const hint = `a hexadecimal number starts with a digit: \`0${name}\``;
      throw this.source.error(span, `\`${name}\` is not a register or a number`, hint);
    }
    if (!cells) return undefined;
    if (!this.registers.canHoldOperand(cells)) {
      // `r` and `hi` are likely names for free places, but `SP` and `AF` can only be meant as registers.
      const isUnmistakable =
        name.includes(':') || (name.length > 1 && this.registers.vocabulary.registers.has(upper));
      if (!isUnmistakable && (this.typed.has(upper) || this.prefixHasWidth)) return undefined;
      throw this.source.error(
        span,
        `${upper} cannot hold an operand`,
        this.operandHint(name, isUnmistakable),
      );
    }
    const hint = 'join different registers; for a free place, use a name that does not spell registers';
    throw this.source.error(span, `\`${name}\` uses register ${repeatedCell(cells)} twice`, hint);
  }

  /** For a name in brackets. Words such as `label` and `head` spell registers, but too many for an address. */
  isLabel({ name }: NameMention): boolean {
    const { registers } = this;
    if (name.includes(':') || this.typed.has(name.toUpperCase()) || registers.isStackPointer(name))
      return false;
    const cells = registers.cellsOf(name);
    if (!cells || !registers.canHoldOperand(cells) || repeatedCell(cells)) return true;
    return registers.bitsOf(cells) > registers.vocabulary.addressBits;
  }

  /** The width of the type written on a free place, here or at another mention. */
  writtenBits(mention: NameMention): number | undefined {
    const type = mention.type ?? this.typed.get(mention.name.toUpperCase());
    return type?.kind === 'scalar' ? type.type.bits : undefined;
  }

  isUsedInLength({ name }: NameMention): boolean {
    return this.partsOf(name).some((part) => this.inLengths.has(part));
  }

  untypedFreePlace({ name, span }: NameMention): InputError {
    const giveType = `a free place needs a type, as in \`${name}:u16\``;
    const slip = this.likelySlip(name);
    const message = `\`${name}\` is not a register, and has no type`;
    return this.source.error(
      span,
      message,
      slip ? `did you mean \`${slip}\`? If not, ${giveType}` : giveType,
    );
  }

  private likelySlip(name: string): string | undefined {
    const factors = name.split('x');
    if (
      factors.length === 2 &&
      factors.every((factor) => /^\d+$/.test(factor) || this.registers.cellsOf(factor))
    ) {
      return factors.join(' * ');
    }
    const single = this.registers.operandNames.filter((register) => /^\w+$/.test(register));
    const wide = single.filter((register) => register.length > 1);
    const joinable = wide.filter((register) => !this.registers.isFlag(this.partsOf(register)));
    const joined = joinable.flatMap((high) =>
      joinable.filter((low) => low !== high).map((low) => high + low),
    );
    const sameLength = [...wide, ...joined].filter((register) => register.length === name.length);
    return nearestName(name.replaceAll('1', 'L'), sameLength) ?? nearestName(name, wide);
  }

  private operandHint(name: string, isUnmistakable: boolean): string {
    if (this.registers.isStackPointer(name)) {
      return `an operand on the stack is written in brackets, as in \`[${name}+2]:u16\``;
    }
    const useAnother = 'use a general register or a single flag';
    return isUnmistakable ? useAnother : `${useAnother}, or make it a free place with a type: \`${name}:u8\``;
  }

  private partsOf(name: string): string[] {
    return this.registers.cellsOf(name) ?? [name.toUpperCase()];
  }
}
