// The smallest multiply and the slowest: one factor counts how often the other is added.

import { isSigned, type OperationOf } from '../../../operation.js';
import { Code } from '../../code/writer.js';
import type { Kernel } from '../../kernel.js';

export function byRepeatedAddition({ operands, skipBytes, bytes }: OperationOf<'multiply'>): Kernel[] {
  if (operands.length < 2 || skipBytes > 0 || bytes > 2) return [];
  return [0, 1].flatMap((counted): Kernel[] => {
    const [counter, addend] = [operands[counted], operands[1 - counted]];
    if (
      counter.bytes > 1 ||
      addend.bytes > bytes ||
      isSigned(counter) ||
      (isSigned(addend) && addend.bytes < bytes)
    )
      return [];
    const code = new Code();
    const [loop, test] = [code.newLabel('loop'), code.newLabel('test')];
    code.note('the sum starts at zero');
    if (bytes === 1) code.op('xor', 'a');
    else code.op('ld', 'hl', 0);
    if (addend.bytes < bytes) code.op('ld', 'd', 'h');
    // A count of zero means 256 rounds, which only a one-byte sum can forgive.
    if (bytes > 1 && counter.range.min === 0n)
      code.note('a count of zero adds nothing').op('inc', 'b').op('jr', test);
    code.label(loop).note('add one factor as often as the other says');
    if (bytes === 1) code.op('add', 'a', 'e');
    else code.op('add', 'hl', 'de');
    code.label(test).op('djnz', loop);

    const inputs: Kernel['inputs'] = [['b'], addend.bytes === 1 ? ['e'] : ['e', 'd']];
    const outputs: Kernel['outputs'] = [bytes === 1 ? ['a'] : ['l', 'h']];
    return [
      {
        method: 'repeated addition',
        inputs: counted === 0 ? inputs : inputs.toReversed(),
        outputs,
        code: code.lines,
      },
    ];
  });
}
