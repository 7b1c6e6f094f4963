// Writes a kernel as a series of passes, each of which asks for the arguments that it needs. An argument
// arrives in its register if nothing has changed that yet. Otherwise it waits on the stack and is popped.
//
// So ask only where every path comes by, with nothing pushed. Asking changes no flag and no other pair.

import type { Expression } from '../../../../contract/model.js';
import { cellsWritten } from '../../code/facts.js';
import { asPair, cellsIn, HALVES, pairOf, type Register } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import type { Location } from '../../kernel.js';
import type { Amount } from '../amount.js';
import type { Argument, BufferCall } from '../call.js';
import { stackBytes } from '../general/arguments.js';
import { type Count, type Cursor, loadCount, type Pointer } from '../loops/repeat.js';
import { type Address, addressArgument, byteOf, distance, type Span } from '../span.js';

const LONGEST_UNROLLED = 16;
/** A pointer this close to the address that is wanted is stepped there. */
const NEAR = 2;

export class Plan {
  readonly code = new Code();
  readonly appendix = this.code.branch();
  private stackedBytes = 0;
  private readonly arguments: Argument[] = [];
  private readonly inputs: Location[][] = [];
  private readonly results = new Map<number, readonly Location[]>();
  /** What each pointer held when the code was so many lines long. */
  private readonly held = new Map<Pointer, { address: Address; lines: number }>();

  private longestUnrolled: number;

  /** `unrolled` asks for speed, and not for size. */
  constructor(readonly unrolled: boolean) {
    this.longestUnrolled = unrolled ? LONGEST_UNROLLED : 1;
  }

  /** For a method whose time goes on its bits, so that writing out its passes would gain next to nothing. */
  loopOverBytes(): void {
    this.longestUnrolled = 1;
  }

  value(registers: readonly Register[], value: Expression): void {
    if (value.kind !== 'number' || registers.length > 2) {
      this.take(registers, { kind: 'value', value });
      return;
    }
    const bits = BigInt.asUintN(8 * registers.length, value.numerator);
    this.code.op('ld', asPair(registers[0], registers[1]) ?? registers[0], Number(bits));
  }

  /** Puts an argument on the stack, under any that were left there before. The code must pop it. */
  leave(argument: Argument, bytes = 2): void {
    this.arguments.push(argument);
    this.inputs.push(this.reserve(bytes));
  }

  point(pointer: Pointer, address: Address): void {
    const steps = this.stepsTo(pointer, address);
    if (steps === undefined) this.take(HALVES[pointer], addressArgument(address));
    else for (let step = 0; step < Math.abs(steps); step++) this.code.op(steps > 0 ? 'inc' : 'dec', pointer);
    this.held.set(pointer, { address, lines: this.code.lines.length });
  }

  cursor(pointer: Pointer, span: Span): Cursor {
    this.point(pointer, span.low);
    return { pointer, step: span.step };
  }

  /** DE if that is at the address or near it, and otherwise HL. */
  nearest(address: Address): Pointer {
    return this.stepsTo('de', address) === undefined ? 'hl' : 'de';
  }

  /** Notes that a cursor has just gone through the whole of a span, on every path. */
  passed({ pointer }: Cursor, span: Span): void {
    this.held.set(pointer, { address: byteOf(span, span.length), lines: this.code.lines.length });
  }

  /** For a short body, which may be written out. */
  count(length: Amount): Count {
    return this.writtenOut(length) ?? this.loop(length, 'b');
  }

  /** For `ldir`. */
  blockCount(length: Amount): Count {
    const count = length.fixed === 2 ? ({ counter: 'none', times: 2 } as const) : this.writtenOut(length);
    return count ?? this.wordCount(length);
  }

  /** For a body that loops over bits. Unless those are unrolled, B is left for them. */
  bitwiseCount(length: Amount): Count {
    return this.loop(length, this.unrolled ? 'b' : 'c');
  }

  bitwiseMethod(method: string): string {
    return this.unrolled ? `${method}, bits unrolled` : method;
  }

  loop(length: Amount, counter: 'b' | 'c'): Count {
    if (length.fixed !== undefined && length.fixed > 0 && (counter === 'b' || length.fixed === 1)) {
      return loadCount(this.code, length.fixed);
    }
    if (length.max > (length.min > 0 ? 256 : 255)) return this.wordCount(length);
    this.value([counter], length.expression);
    return { counter, mayBeZero: length.min <= 0 };
  }

  result(output: number, locations: readonly Location[]): void {
    this.results.set(output, locations);
  }

  finish(method: string): BufferCall {
    const outputs = [...this.results.values()];
    const kernel = {
      method,
      inputs: this.inputs,
      outputs,
      code: this.code.lines,
      appendix: this.appendix.lines,
    };
    return { arguments: this.arguments, kernel, results: [...this.results.keys()] };
  }

  private writtenOut({ fixed }: Amount): Count | undefined {
    const isShort = fixed !== undefined && fixed <= this.longestUnrolled;
    return isShort ? { counter: 'none', times: fixed } : undefined;
  }

  private wordCount(length: Amount): Count {
    this.value(HALVES.bc, length.expression);
    return { counter: 'bc', mayBeZero: length.min <= 0 };
  }

  private stepsTo(pointer: Pointer, address: Address): number | undefined {
    const held = this.held.get(pointer);
    if (!held || (cellsWritten(this.code.lines.slice(held.lines)) & cellsIn(pointer)) !== 0n)
      return undefined;
    const steps = distance(held.address, address);
    return steps !== undefined && Math.abs(steps) <= NEAR ? steps : undefined;
  }

  private reserve(bytes: number): Location[] {
    const reserved = stackBytes(this.stackedBytes, bytes);
    this.stackedBytes += bytes + (bytes % 2);
    return reserved;
  }

  private take(registers: readonly Register[], argument: Argument): void {
    const isTaken = registers.some((register) => this.inputs.flat().includes(register));
    this.arguments.push(argument);
    if (
      !isTaken &&
      (cellsWritten([...this.code.lines, ...this.appendix.lines]) & cellsIn(...registers)) === 0n
    ) {
      this.inputs.push([...registers]);
      return;
    }
    const pairs = [...new Set(registers.map(pairOf))];
    const halves = pairs.flatMap((pair) => HALVES[pair]);
    const words = this.reserve(halves.length);
    this.inputs.push(registers.map((register) => words[halves.indexOf(register)]));
    for (const pair of pairs) this.code.op('pop', pair);
  }
}
