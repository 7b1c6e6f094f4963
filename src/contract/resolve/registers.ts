// What a name means as registers: one of the CPU's, or several joined.

import type { Vocabulary } from '../model.js';

export class Registers {
  constructor(readonly vocabulary: Vocabulary) {}

  /** The names that can hold an operand. */
  get operandNames(): string[] {
    return [...this.vocabulary.registers]
      .filter(([, cells]) => this.canHoldOperand(cells))
      .map(([name]) => name);
  }

  /** The cells of `HL`, `DEHL` or `DE:HL`, most significant first, or undefined if it is not registers. */
  cellsOf(name: string): string[] | undefined {
    const cells: string[] = [];
    for (const part of name.toUpperCase().split(':')) {
      const pieces = this.split(part);
      if (!pieces?.length) return undefined;
      cells.push(...pieces.flat());
    }
    return cells;
  }

  bitsOf(cells: readonly string[]): number {
    return cells.reduce((bits, cell) => bits + (this.vocabulary.cellBits.get(cell) ?? 0), 0);
  }

  isFlag(cells: readonly string[]): boolean {
    return this.bitsOf(cells) === 1;
  }

  isStackPointer(name: string): boolean {
    return name.toUpperCase() === this.vocabulary.stackPointer;
  }

  canHoldOperand(cells: readonly string[]): boolean {
    const { registers, specialCells, stackPointer } = this.vocabulary;
    const barred = [...specialCells, ...(registers.get(stackPointer) ?? [stackPointer])];
    if (cells.some((cell) => barred.includes(cell))) return false;
    return cells.length === 1 || !cells.some((cell) => this.isFlag([cell]));
  }

  /**
   * Splits a name into the fewest registers, and of those the widest, so that `CF` is the flag and
   * `IXHL` is IX and HL. Working back from the end tries every split without repeating any.
   */
  private split(name: string): (readonly string[])[] | undefined {
    const bestFrom = new Map<number, (readonly string[])[]>([[name.length, []]]);
    for (let start = name.length - 1; start >= 0; start--) {
      for (const [register, cells] of this.vocabulary.registers) {
        const rest = bestFrom.get(start + register.length);
        if (!rest || !name.startsWith(register, start)) continue;
        const pieces = [cells, ...rest];
        const rival = bestFrom.get(start);
        if (!rival || this.isBetterSplit(pieces, rival)) bestFrom.set(start, pieces);
      }
    }
    return bestFrom.get(0);
  }

  private isBetterSplit(a: (readonly string[])[], b: (readonly string[])[]): boolean {
    if (a.length !== b.length) return a.length < b.length;
    return this.bitsOf(a.flat()) > this.bitsOf(b.flat());
  }
}

export function repeatedCell(cells: readonly string[]): string | undefined {
  return cells.find((cell, index) => cells.indexOf(cell) !== index);
}
