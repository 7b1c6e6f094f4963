import type { MainRegister } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { copy } from '../vectors.js';

/** Fills registers with the sign of another, or with zero if there is none. Leaves A alone. */
export function extend(code: Code, signed: MainRegister | undefined, added: readonly MainRegister[]): void {
  copy(code, added, []);
  if (!signed) return;
  const positive = code.newLabel('positive');
  code.op('bit', 7, signed).op('jr', 'z', positive);
  for (const register of added) code.op('dec', register);
  code.label(positive);
}
