// Matches bytes with the registers and stack words that a kernel or a contract gives them.

import { type Datum, isFixed } from '../../lower/value.js';
import type { Register } from '../code/registers.js';
import { type Kernel, stackWords } from '../kernel.js';
import type { Plan } from '../plan/plan.js';
import type { Places } from './free-places.js';
import type { Whereabouts, Word } from './mover.js';
import type { Option } from './options.js';

export function pairUp(
  locations: Kernel['inputs'],
  values: Option['operands'],
): [Register | number, Datum][] {
  return locations.flatMap((bytes, at) =>
    bytes.map((location, index): [Register | number, Datum] => [location, values[at][index]]),
  );
}

/** The top last. */
export function wordsOf(locations: Kernel['inputs'], values: Option['operands']): Word[] {
  const data = new Map(pairUp(locations, values));
  return Array.from(
    { length: stackWords(locations) },
    (_, word): Word => [data.get(2 * word), data.get(2 * word + 1)],
  ).reverse();
}

export function inRegisters(pairs: readonly [Register | number, Datum][]): Map<Register, Datum> {
  return new Map(pairs.filter((pair): pair is [Register, Datum] => typeof pair[0] === 'string'));
}

export function holdersOf(registers: ReadonlyMap<Register, Datum>, datum: Datum): Register[] {
  return [...registers].flatMap(([register, held]) => (held === datum ? register : []));
}

/** Each byte's register, for the places whose registers are known. */
export function fixedPlaces(bindings: Plan['entry'], places?: Places): Map<Register, Datum> {
  const entries = bindings.flatMap(({ place, bytes }) => {
    const registers = typeof place === 'string' ? (places?.get(place) ?? []) : place;
    return registers.map((register, index): [Register, Datum] => [register, bytes[index]]);
  });
  return new Map(entries);
}

export function afterKernel(
  before: Whereabouts,
  kernel: Kernel,
  clobbered: ReadonlySet<Register>,
  results: Option['operands'],
  survivors: ReadonlySet<Datum>,
): Whereabouts {
  const lasting = [...before.registers].filter(
    ([register, datum]) => !clobbered.has(register) && (survivors.has(datum) || isFixed(datum)),
  );
  const below = before.stack.slice(0, before.stack.length - stackWords(kernel.inputs));
  return {
    registers: new Map([...lasting, ...inRegisters(pairUp(kernel.outputs, results))]),
    stack: [...below, ...wordsOf(kernel.outputs, results)],
  };
}
