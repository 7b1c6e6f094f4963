// Every routine that is worth considering for a contract, with a first estimate of its cost.

import type { Contract } from '../../contract/model.js';
import type { Line } from '../../z80/listing.js';
import type { Cost } from '../goals.js';
import { bufferCalls, generalCalls } from './buffers/index.js';
import { sizeOf, straightCycles } from './code/facts.js';
import { Code } from './code/writer.js';
import { Composer } from './compose/composer.js';
import { prune } from './compose/draft.js';
import type { Places } from './compose/free-places.js';
import { joinRoutine, methodOf } from './compose/join.js';
import { OptionFinder } from './compose/options.js';
import { directSums } from './plan/direct-sums.js';
import type { Plan } from './plan/plan.js';
import { bufferPlans, registerPlans } from './plan/plans.js';
import type { Target } from './target.js';

export interface Candidate {
  readonly lines: readonly Line[];
  readonly places: Places;
  readonly method: string;
  /** The size is exact. The times are within a few percent, unless the routine loops over buffers. */
  readonly cost: Cost;
  readonly isTimed: boolean;
}

const RIVALS = 3;
const MOST_CANDIDATES = 240;

export function candidatesFor(contract: Contract, target: Target): Candidate[] {
  const finder = new OptionFinder(target);
  const returnCycles = straightCycles(new Code().op('ret').lines, target.timing);
  const compose = (plan: Plan, isTimed: boolean): Candidate[] => {
    const compositions = new Composer(plan, target, finder).compose();
    return prune(compositions, isTimed ? RIVALS : 1, MOST_CANDIDATES).map((composition) => {
      const lines = joinRoutine(composition, plan);
      const { mean, meanByLength, max } = composition.cost;
      const cost = {
        bytes: sizeOf(lines),
        mean: mean + returnCycles,
        meanByLength: meanByLength + returnCycles,
        max: max + returnCycles,
      };
      return { lines, places: composition.places, method: methodOf(composition), cost, isTimed };
    });
  };
  const special = [
    ...registerPlans(contract).flatMap((plan) => compose(plan, true)),
    ...bufferPlans(contract, [...directSums(contract), ...bufferCalls(contract, target)]).flatMap((plan) =>
      compose(plan, false),
    ),
  ];
  if (special.length > 0) return special;
  return bufferPlans(contract, generalCalls(contract, target)).flatMap((plan) => compose(plan, false));
}
