// Gathers the mentions of each place, however it is spelt.

import { isConstant, operandsOf } from '../expression.js';
import type { Expression } from '../model.js';
import type { Source } from '../syntax/source.js';
import {
  type ContractSyntax,
  type MemoryMention,
  type Mention,
  mentionsIn,
  type NameMention,
  type Prefix,
  type Syntax,
} from '../syntax/tree.js';
import { type Address, checkSimple, splitAddress } from './addresses.js';
import { ExpressionChecker } from './expression-checker.js';
import type { Expressions } from './expressions.js';
import { type Linear, toLinear, variablePartKey } from './linear.js';
import type { Names } from './names.js';

export type Use = 'target' | 'value' | 'pointer' | 'offset' | 'length';

export type Location =
  | { readonly kind: 'registers'; readonly cells: readonly string[] }
  | { readonly kind: 'free' }
  | {
      readonly kind: 'memory';
      readonly address: Address;
      /** Equal for two places that are a constant distance apart. */
      readonly region: string;
      /** Where in the region it starts. */
      readonly start: bigint;
    };

/** One place, and what the contract does with it. */
export interface Slot {
  readonly id: number;
  readonly name: string;
  readonly location: Location;
  /** In the order written. */
  readonly uses: { readonly use: Use; readonly mention: Mention }[];
}

export function isUsedAs(slot: Slot, ...uses: Use[]): boolean {
  return slot.uses.some(({ use }) => uses.includes(use));
}

export function readsOf(slot: Slot): Mention[] {
  return slot.uses.filter(({ use }) => use !== 'target').map(({ mention }) => mention);
}

export class Slots {
  private readonly byKey = new Map<string, Slot>();
  private readonly byMention = new Map<Mention, Slot>();
  private readonly source: Source;

  constructor(
    { prefix, assignments, where }: ContractSyntax,
    private readonly names: Names,
    private readonly expressions: Expressions,
  ) {
    this.source = expressions.source;
    this.addLength(prefix);
    for (const { target, value } of assignments) {
      this.addAll(target, 'target');
      this.addAll(value, 'value');
    }
    if (where) this.addAll(where, 'value');
  }

  get all(): Slot[] {
    return [...this.byKey.values()];
  }

  of(mention: Mention): Slot {
    const slot = this.byMention.get(mention);
    if (!slot) throw new Error('a mention was not gathered');
    return slot;
  }

  /** An offset or a length as a sum of slots, good for comparing with another. */
  linear(syntax: Syntax): Linear {
    const draft = this.expressions.build(syntax, (mention) => ({
      kind: 'input',
      input: this.of(mention).id,
    }));
    const checker = new ExpressionChecker(this.expressions, [], false);
    const checkConstants = (expression: Expression): void => {
      if (isConstant(expression)) checker.check(expression);
      else operandsOf(expression).forEach(checkConstants);
    };
    checkConstants(draft);
    return toLinear(draft);
  }

  private addAll(syntax: Syntax, use: Use): void {
    for (const mention of mentionsIn(syntax)) {
      const slot = mention.kind === 'name' ? this.namedSlot(mention) : this.memorySlot(mention);
      slot.uses.push({ use, mention });
      this.byMention.set(mention, slot);
      this.addLength(mention.type);
    }
  }

  private addLength(type: Prefix | undefined): void {
    if (type?.kind !== 'bytes') return;
    checkSimple(type.length, 'a length', this.source);
    this.addAll(type.length, 'length');
  }

  private namedSlot(mention: NameMention): Slot {
    const cells = this.names.cellsOf(mention);
    const upper = mention.name.toUpperCase();
    if (!cells) return this.intern(`free ${upper}`, mention.name, { kind: 'free' });
    return this.intern(`registers ${cells}`, upper.replaceAll(':', ''), { kind: 'registers', cells });
  }

  private memorySlot(mention: MemoryMention): Slot {
    const address = splitAddress(mention, this.names, this.source);
    const { base } = address;
    let baseKey: string = base.kind;
    if (base.kind === 'pointer') {
      this.addAll(base.mention, 'pointer');
      baseKey += this.of(base.mention).id;
    } else if (base.kind !== 'absolute') {
      if (base.mention.type) {
        const hint = `put the type after the bracket, as in \`[${base.mention.name}]:u16\``;
        throw this.source.error(base.mention.type.span, `\`${base.mention.name}\` cannot have a type`, hint);
      }
      baseKey += ` ${base.mention.name.toUpperCase()}`;
    }
    this.addAll(address.offset, 'offset');

    const offset = this.linear(address.offset);
    const region = `${baseKey} ${variablePartKey(offset)}`;
    const location: Location = { kind: 'memory', address, region, start: offset.constant };
    return this.intern(`${region} ${offset.constant}`, this.memoryName(mention), location);
  }

  /** The address as written, without spaces or types, and with registers in upper case. */
  private memoryName({ address, span }: MemoryMention): string {
    let name = '';
    let position = span.start;
    for (const inner of mentionsIn(address)) {
      const written = this.source.slice(inner.span);
      const baseName = this.names.registers.isStackPointer(written) ? written.toUpperCase() : written;
      name +=
        this.source.plain.slice(position, inner.span.start) + (this.byMention.get(inner)?.name ?? baseName);
      position = (inner.type ?? inner).span.end;
    }
    return (name + this.source.plain.slice(position, span.end)).replaceAll(' ', '');
  }

  private intern(key: string, name: string, location: Location): Slot {
    const slot = this.byKey.get(key) ?? { id: this.byKey.size, name, location, uses: [] };
    this.byKey.set(key, slot);
    return slot;
  }
}
