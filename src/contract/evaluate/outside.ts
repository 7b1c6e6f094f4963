/** Why an input is not covered by a contract. */
export type Outside = 'where' | 'zero-divisor' | 'undefined';

/** Thrown to end an evaluation. It is not an Error, because a stack trace would cost more than the work. */
export class OutsideSignal {
  constructor(readonly reason: Outside) {}
}

export function leave(reason: Outside): never {
  throw new OutsideSignal(reason);
}
