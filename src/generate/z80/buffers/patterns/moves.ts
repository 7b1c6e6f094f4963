// Copies, extensions and absolute values.

import { canOverwrite } from '../span.js';
import type { Pattern } from './job.js';
import { bring, fill, negateUnlessZ, readSign } from './passes.js';
import { combineSmall } from './sum-small.js';

const move: Pattern = (job, plan) => {
  const goal = job.stored;
  const source = goal && job.span(goal.term);
  if (!goal || !source || !canOverwrite(goal.span, source)) return undefined;
  bring(plan, goal.span, source);
  return source.length.isAtLeast(goal.span.length) ? 'copy' : 'copy and extend';
};

const setSmall: Pattern = (job, plan) => {
  const goal = job.stored;
  const small = goal && !job.span(goal.term) ? job.small(goal.term) : undefined;
  if (!goal || !small) return undefined;
  const target = goal.span;
  const isLong = target.length.fixed === undefined || target.length.fixed > 8;
  if (!isLong && small.constant !== 0n) return undefined;
  fill(plan, target);
  if (small.constant === 0n) return 'fill with zeros';
  const sum = { op: 'or', target, source: target, small, isReversed: false, wantsCarry: false } as const;
  return combineSmall(plan, sum) ? 'clear, then OR the value in' : undefined;
};

const absolute: Pattern = (job, plan) => {
  const goal = job.stored;
  const source = goal?.term.op === 'abs' ? job.span(goal.term.a) : undefined;
  if (!goal || !source || !canOverwrite(goal.span, source)) return undefined;
  bring(plan, goal.span, source);
  readSign(plan, source);
  negateUnlessZ(plan, goal.span, 'negative: subtract it from zero');
  return 'negate if negative';
};

export const MOVE_PATTERNS: readonly Pattern[] = [move, setSmall, absolute];
