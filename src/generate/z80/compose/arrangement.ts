// Where the bytes must be before a kernel runs, or before the routine returns.

import type { Datum } from '../../lower/value.js';
import type { Register } from '../code/registers.js';
import type { Whereabouts, Word } from './mover.js';

export interface Arrangement {
  readonly wanted: ReadonlyMap<Register, Datum>;
  /** Words that must be on top of the stack, the top last. */
  readonly pushed: readonly Word[];
  /** Bytes that must outlast the kernel, which changes these registers. */
  readonly survivors: ReadonlySet<Datum>;
  readonly clobbered: ReadonlySet<Register>;
  /** At the routine's end, nothing may be left on the stack. */
  readonly emptiesStack: boolean;
}

export function matches(word: Word, wanted: Word): boolean {
  return wanted.every((datum, half) => datum === undefined || datum === word[half]);
}

export function endsWith(stack: readonly Word[], pushed: readonly Word[]): boolean {
  const base = stack.length - pushed.length;
  return base >= 0 && pushed.every((word, index) => matches(stack[base + index], word));
}

export function meets({ registers, stack }: Whereabouts, goal: Arrangement): boolean {
  if (![...goal.wanted].every(([register, datum]) => registers.get(register) === datum)) return false;
  if (!endsWith(stack, goal.pushed) || (goal.emptiesStack && stack.length > 0)) return false;
  const safe = new Set(stack.slice(0, stack.length - goal.pushed.length).flat());
  for (const [register, datum] of registers) {
    if (!goal.clobbered.has(register)) safe.add(datum);
  }
  return [...goal.survivors].every((datum) => safe.has(datum));
}
