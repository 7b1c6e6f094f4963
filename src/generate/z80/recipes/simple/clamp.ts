// Saturation of a signed number that can go beyond either end of a shorter type.

import type { Range } from '../../../../contract/model.js';
import type { OperationOf } from '../../../operation.js';
import type { Kernel } from '../../kernel.js';
import { type Byte, type Source, testZero } from '../vectors.js';
import { UNARY_LAYOUTS } from './layouts.js';
import { loadLimit } from './limits.js';
import { kernelsFor, type Plan } from './plans.js';
import { insist, type Workspace } from './workspace.js';

export function clampKernels({ operands, limits, bytes }: OperationOf<'clamp'>): Kernel[] {
  const plans = [false, true].map(
    (endsInA): Plan => ({
      method: 'clamp',
      layouts: UNARY_LAYOUTS,
      write: (space, length) => clamp(space, limits, length, endsInA),
    }),
  );
  return kernelsFor({ operands, bytes, range: limits }, plans);
}

function clamp(space: Workspace, limits: Range, length: number, endsInA: boolean): Source[] {
  const { code } = space;
  const [{ bytes }] = space.operands;
  const [low, upper] = [bytes.slice(0, length), bytes.slice(length)];
  const top = upper[upper.length - 1];
  insist(!endsInA || length === 1);
  const result: Byte[] = endsInA ? ['a'] : low;
  const [beyond, fits] = [code.newLabel('beyond'), code.newLabel('fits')];

  if (limits.min < 0n) {
    code
      .op('ld', 'a', low[length - 1])
      .op('rla')
      .op('sbc', 'a', 'a');
    code.note('it fits if the upper bytes only repeat the sign');
    for (const byte of upper.slice(0, -1)) code.op('cp', byte).op('jr', 'nz', beyond);
    code.op('cp', top);
  } else {
    testZero(code.note('it fits if the upper bytes are 0'), upper);
  }
  if (endsInA) code.op('ld', 'a', low[0]);
  code.op('jr', 'z', fits).label(beyond);
  code.note('the sign says which limit').op('ld', 'a', top).op('rla');
  loadLimit(code, result, limits, 'c');
  code.label(fits);
  return result;
}
