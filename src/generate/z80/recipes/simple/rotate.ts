// Rotations of one to four bytes.

import { constantValue, type Quantity } from '../../../operation.js';
import { Code } from '../../code/writer.js';
import type { Kernel } from '../../kernel.js';
import { type Byte, countedLoop, shiftLeft, shiftRight } from '../vectors.js';
import { FROM_HL } from './layouts.js';

interface Way {
  readonly bytes: readonly Byte[];
  readonly before?: () => void;
  readonly step: () => void;
  readonly after?: () => void;
}

type Rotation = 'rol' | 'ror';

const WAYS: readonly ((code: Code, op: Rotation, length: number) => Way | undefined)[] = [
  (code, op, length) =>
    length === 1 ? { bytes: ['a'], step: () => code.op(op === 'rol' ? 'rlca' : 'rrca') } : undefined,
  (code, op, length) =>
    length === 1 ? { bytes: ['l'], step: () => code.op(op === 'rol' ? 'rlc' : 'rrc', 'l') } : undefined,
  (code, op, length) => (length > 1 ? throughCopy(code, op, lowBytes(length)) : undefined),
  (code, op, length) => (length > 1 && op === 'rol' ? gatheredInA(code, lowBytes(length)) : undefined),
];

function lowBytes(length: number): Byte[] {
  return (FROM_HL as readonly Byte[]).slice(0, length);
}

/** A copy of the byte that bits leave from has them ready to come in at the other end, for eight steps. */
function throughCopy(code: Code, op: Rotation, bytes: readonly Byte[]): Way {
  const source = op === 'rol' ? bytes[bytes.length - 1] : bytes[0];
  return {
    bytes,
    before: () => code.note('the bits that will go round').op('ld', 'a', source),
    step: () => {
      if (op === 'rol') shiftLeft(code.op('rla'), bytes, true);
      else shiftRight(code.op('rra'), bytes, 'carry');
    },
  };
}

function gatheredInA(code: Code, bytes: readonly Byte[]): Way {
  return {
    bytes,
    before: () => code.note('gather the bits that fall out').op('xor', 'a'),
    step: () => shiftLeft(code, [...bytes, 'a']),
    after: () => code.note('and put them in at the bottom').op('or', bytes[0]).op('ld', bytes[0], 'a'),
  };
}

/** A constant count is at most 8. */
export function rotateKernels(op: Rotation, operands: readonly Quantity[], length: number): Kernel[] {
  const count = constantValue(operands[1]);
  return WAYS.flatMap((wayOf) =>
    (count === undefined || count <= 2n ? [false] : [false, true]).flatMap((isLooped): Kernel[] => {
      const code = new Code();
      const way = wayOf(code, op, length);
      if (!way || (count === undefined && way.after)) return [];
      if (count === undefined) repeatByB(code, way, operands[1].range.min === 0n);
      else repeat(code, way, Number(count), isLooped);
      const inputs = [way.bytes, count === undefined ? ['b'] : []] as Kernel['inputs'];
      return [{ method: 'rotate', inputs, outputs: [inputs[0]], code: code.lines }];
    }),
  );
}

function repeat(code: Code, { before, step, after }: Way, count: number, isLooped: boolean): void {
  before?.();
  if (isLooped) countedLoop(code.op('ld', 'b', count), 'b', step);
  else for (let done = 0; done < count; done++) step();
  after?.();
}

function repeatByB(code: Code, { before, step }: Way, mayBeZero: boolean): void {
  const [loop, test] = [code.newLabel('loop'), code.newLabel('test')];
  if (mayBeZero) code.note('the count may be 0').op('inc', 'b').op('jr', test);
  code.label(loop);
  before?.();
  step();
  code.label(test).op('djnz', loop);
}
