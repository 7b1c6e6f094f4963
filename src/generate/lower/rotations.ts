// Rotations of whole bytes. Terms have them as two shifts, joined by `or`.

import type { Term } from '../../contract/term.js';
import { isConstantTerm } from '../../contract/terms/rules.js';
import { bytesForRange } from '../../numbers/interval.js';
import type { Binary } from './bytewise.js';
import { WIDEST_BY_FLAGS } from './flag-sums.js';
import type { Lowerer } from './lowerer.js';
import { termText } from './term-text.js';
import { constantOf, type Datum, type Value } from './value.js';

interface Rotation {
  readonly op: 'rol' | 'ror';
  readonly x: Term;
  readonly count: Term;
}

function rotationOf({ op, a, b }: Binary): Rotation | undefined {
  const [up, down] = a.op === 'shl' ? [a, b] : [b, a];
  if (op !== 'or' || up.op !== 'shl' || down.op !== 'shr' || up.a !== down.a || up.a.range.min < 0n)
    return undefined;
  const x = up.a;
  const width = BigInt(8 * bytesForRange(x.range));
  const isRest = (rest: Term, count: Term): boolean => {
    if (count.op === 'const') return isConstantTerm(rest, width - count.value);
    const isInRange = count.range.min >= 0n && count.range.max <= width;
    return isInRange && rest.op === 'sub' && isConstantTerm(rest.a, width) && rest.b === count;
  };
  if (isRest(down.b, up.b)) return { op: 'rol', x, count: up.b };
  return isRest(up.b, down.b) ? { op: 'ror', x, count: down.b } : undefined;
}

/** Undefined unless the term's low `count` bytes are those of a rotation. */
export function lowerRotation(lowerer: Lowerer, term: Binary, count: number): Datum[] | undefined {
  const rotation = rotationOf(term);
  const bytes = rotation ? bytesForRange(rotation.x.range) : 0;
  if (!rotation || count !== bytes || bytes > WIDEST_BY_FLAGS) return undefined;
  const { op, x } = rotation;
  const heading = `${op}(${[x, rotation.count].map((part) => termText(part, lowerer.around.nameOf, 1)).join(', ')})`;
  const rotate = (way: Rotation['op'], data: readonly Datum[], steps: Value): Datum[] => {
    const range = { min: 0n, max: (1n << BigInt(8 * bytes)) - 1n };
    return lowerer.simple(heading, way, [{ bytes: data, range }, steps], bytes);
  };
  const data = lowerer.bytes(x, bytes);
  if (rotation.count.op !== 'const') return rotate(op, data, lowerer.whole(rotation.count));

  // Whole bytes go round by being named anew, which leaves at most four steps one way or the other.
  const left = Number(rotation.count.value);
  const whole = Math.floor((left + 3) / 8);
  const steps = left - 8 * whole;
  const renamed = (from: readonly Datum[]): Datum[] =>
    from.map((_, at) => from[(at + bytes - whole) % bytes]);
  if (steps === 0) return renamed(data);
  return renamed(rotate(steps > 0 ? 'rol' : 'ror', data, constantOf(BigInt(Math.abs(steps)))));
}
