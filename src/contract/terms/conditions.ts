// Gathers what must be true of an input for a contract to cover it.

import { contains } from '../../numbers/interval.js';
import type { Term } from '../term.js';
import type { TermBuilder } from '../term-builder.js';

export class Conditions {
  private readonly gathered: Term[] = [];
  /** The tests that lead to the part of the expression now being lowered, outermost first. */
  private readonly guards: Term[] = [];

  constructor(private readonly build: TermBuilder) {}

  get all(): Term[] {
    return [...new Set(this.gathered)].filter((condition) => contains(condition.range, 0n));
  }

  /** Grows whenever an operation is met that is not defined for every input. */
  get count(): number {
    return this.gathered.length;
  }

  require(condition: Term): void {
    if (!contains(condition.range, 0n)) return;
    const holds = this.build.constant(1n);
    this.gathered.push(
      this.guards.reduceRight((inner, guard) => this.build.select(guard, inner, holds), condition),
    );
  }

  /** What `lower` requires is required only where the guard is not zero. */
  under<Result>(guard: Term, lower: () => Result): Result {
    this.guards.push(guard);
    const result = lower();
    this.guards.pop();
    return result;
  }
}
