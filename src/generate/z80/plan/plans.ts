// The plans that are worth trying for a contract.

import { constantOffset } from '../../../contract/analysis.js';
import { toIntegerForm } from '../../../contract/integer-form.js';
import type { Contract, Operand, Output, ScalarType } from '../../../contract/model.js';
import { isWithin } from '../../../contract/ranges.js';
import { operandsOfTerm, type Term } from '../../../contract/term.js';
import { TermBuilder } from '../../../contract/term-builder.js';
import { rangeOfWidth } from '../../../contract/types.js';
import type { Flag } from '../../../z80/registers.js';
import { Demands } from '../../lower/lowerer.js';
import { type Datum, TooWide } from '../../lower/value.js';
import type { BufferCall } from '../buffers/call.js';
import { flagOf, isOnStack, placeSize, RETURN_ADDRESS_BYTES } from './places.js';
import type { Plan, Step } from './plan.js';
import { type Brief, Planner } from './planner.js';

/** Longer operands are left to the loops that work through pointers. */
const WIDEST_PLACE = 16;

function settle(
  brief: Omit<Brief, 'demands'>,
  write: (planner: Planner) => Plan,
): { plan: Plan; usedFusing: boolean } | undefined {
  const demands = new Demands();
  try {
    for (;;) {
      demands.grew = false;
      const planner = new Planner({ ...brief, demands });
      const plan = write(planner);
      if (!demands.grew) return { plan, usedFusing: planner.lowerer.usedFusing };
    }
  } catch (error) {
    if (error instanceof TooWide) return undefined;
    throw error;
  }
}

/** `within` can be spent on a result that nothing else is made from, if it cannot wrap. */
function slackOf(contract: Contract, results: ReadonlyMap<Output, Term>): Brief['slack'] {
  const used = new Set([...results.values()].flatMap(operandsOfTerm));
  for (const term of used) {
    for (const operand of operandsOfTerm(term)) used.add(operand);
  }
  const entries = [...results].flatMap(([output, term]) => {
    const { bits, signed } = output.type as ScalarType;
    const type = rangeOfWidth(bits, signed);
    const isShared = used.has(term) || [...results].some(([other, own]) => other !== output && own === term);
    if (contract.within === 0n || isShared || !isWithin(term.range, type)) return [];
    // Staying inside the term's own range keeps true whatever was concluded from that range.
    return [[term, { tolerance: contract.within, bounds: term.range }] as const];
  });
  return new Map(entries);
}

/** With every number in registers or on the stack. */
export function registerPlans(contract: Contract): Plan[] {
  const build = new TermBuilder();
  const form = toIntegerForm(contract, build);
  const isSmall = (output: Output): boolean =>
    output.type.kind === 'scalar' && placeSize(output) <= WIDEST_PLACE;
  if (!form || !contract.outputs.every(isSmall)) return [];
  const results = new Map(contract.outputs.map((output, index) => [output, form.outputs[index]]));
  const write = (planner: Planner): Plan => withCarryInFlags(planner.finish(results));
  return (canPopFirst(contract) ? [true, false] : [false]).flatMap((popsFirst) => {
    const brief = { contract, build, slack: slackOf(contract, results), popsFirst };
    const fused = settle({ ...brief, fuses: true }, write);
    const plain = fused?.usedFusing === false ? undefined : settle({ ...brief, fuses: false }, write);
    return [fused, plain].flatMap((made) => made?.plan ?? []);
  });
}

function dataReadBy(step: Step): readonly Datum[] {
  if (step.kind === 'compute') return step.choices.flatMap(({ operands }) => operands.flat());
  if (step.kind === 'call') return step.operands.flat();
  return [...step.bytes, ...(step.address.kind === 'pointer' ? step.address.pointer : [])];
}

/** A plan starts by making a byte of CF. If only one sum wants that, it can take the flag as it is. */
function withCarryInFlags(plan: Plan): Plan {
  const [first, ...steps] = plan.steps;
  const flags = plan.entry.find(({ place }) => place[0] === 'f' && typeof place !== 'string')?.bytes ?? [];
  if (first?.kind !== 'call' || first.operands[0]?.[0] !== flags[0]) return plan;
  const [[carry]] = first.results;
  const reads = [...steps.flatMap(dataReadBy), ...plan.exit.flatMap(({ bytes }) => bytes)];
  const sum = steps.find((step) => dataReadBy(step).includes(carry));
  if (sum?.kind !== 'compute' || reads.filter((datum) => datum === carry).length > 1) return plan;
  const [{ operation, operands }] = sum.choices;
  if (!('fromFlag' in operation) || operands[2][0] !== carry) return plan;
  const choice = { operation: { ...operation, fromFlag: true }, operands: operands.with(2, flags) };
  return { ...plan, steps: steps.with(steps.indexOf(sum), { ...sum, choices: [choice] }) };
}

function canPopFirst({ inputs, outputs, pop }: Contract): boolean {
  const isPopped = (input: Operand): boolean =>
    (constantOffset(input.place) ?? Number.POSITIVE_INFINITY) + placeSize(input) <=
    RETURN_ADDRESS_BYTES + pop;
  return (pop === 2 || pop === 4) && !outputs.some(isOnStack) && inputs.filter(isOnStack).every(isPopped);
}

/** With one kernel that does the whole contract through pointers. */
export function bufferPlans(contract: Contract, calls: readonly BufferCall[]): Plan[] {
  const write = ({ kernel, arguments: given, results }: BufferCall, planner: Planner): Plan => {
    const operands = given.map((argument, index) =>
      argument.kind === 'address'
        ? planner.addressBytes(argument.base, argument.offset)
        : planner.lowerer.bytes(planner.wholeTerm(argument.value), kernel.inputs[index].length),
    );
    const outputs = kernel.outputs.map((locations) => planner.fresh(locations.length));
    planner.add({
      kind: 'call',
      heading: kernel.method,
      kernels: [kernel],
      operands,
      results: outputs,
      isMain: true,
    });

    const terms = new Map<Output, Term>();
    let flags: Parameters<Planner['finish']>[1];
    results.forEach((index, at) => {
      const output = contract.outputs[index];
      const { bits, signed } = output.type as ScalarType;
      if (kernel.outputs[at][0] === 'f') flags = { datum: outputs[at][0], name: flagOf(output) as Flag };
      else terms.set(output, planner.termFor(output.name, outputs[at], rangeOfWidth(bits, signed)));
    });
    return planner.finish(terms, flags);
  };
  return calls.flatMap((call) => {
    const brief = { contract, build: new TermBuilder(), fuses: false, slack: new Map() };
    return settle(brief, (planner) => write(call, planner))?.plan ?? [];
  });
}
