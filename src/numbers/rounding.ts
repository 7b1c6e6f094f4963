import * as rational from './rational.js';
import * as real from './real.js';

/** `nearest` sends halves up, toward positive infinity. */
export type Rounding = 'floor' | 'zero' | 'nearest';

const HALF: real.Real = rational.of(1n, 2n);

export function round(value: real.Real, rounding: Rounding): bigint {
  switch (rounding) {
    case 'floor':
      return real.floor(value);
    case 'zero':
      return real.sign(value) < 0 ? real.ceiling(value) : real.floor(value);
    case 'nearest':
      return real.floor(real.add(value, HALF));
  }
}
