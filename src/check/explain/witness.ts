// A failing case made ready for a report: as small as we can find, replayed, and with every undeclared
// value that it depends on spelled out, so that it fails the same way anywhere.

import { mask } from '../../machine/value.js';
import { Random } from '../../numbers/random.js';
import type { Evidence } from '../evidence.js';
import { combine, type Stale, spotKey } from '../knowledge.js';
import { blame } from '../rig/blame.js';
import { ANY_FAILURE, Fault } from '../rig/faults.js';
import { Rig, type Trial } from '../rig/rig.js';
import { spotAddress } from '../rig/stage.js';
import type { Bench } from '../sweep/job.js';
import { type Case, casePrecedes, countCases } from '../variables.js';
import { type Replay, replay } from './replay.js';
import { Prober, shrink } from './shrink.js';

export interface Witness {
  /** Its state is the one that the replay left. */
  readonly rig: Rig;
  readonly trial: Trial;
  readonly replay: Replay;
  /** Stale variables whose values change the outcome, by index among the stale. */
  readonly decisive: readonly number[];
  /** Whether some values of the stale variables make the case pass. */
  readonly canPass: boolean;
  /** Whether it passes when its buffers lie elsewhere. */
  readonly passesElsewhere: boolean;
  readonly untraceable?: string;
}

/** After sampling, this many cases are searched in order for a smaller failure. */
const SEARCHED_IN_ORDER = 2 ** 20;
const STALE_TRIES = 24;

export function findWitness(bench: Bench, evidence: Evidence, fault: Fault): Witness {
  const found = evidence.all.examples.get(fault) as Case;
  const isExact = evidence.method === 'enumeration' && evidence.main.examples.has(fault);
  const smallest = isExact
    ? (evidence.main.examples.get(fault) as Case)
    : smallerThan(found, bench, evidence, fault);
  // A case that only ran out of its shortened time is no witness, but the pilot's is one.
  for (const candidate of [smallest, found, evidence.pilot.examples.get(fault)]) {
    const trial = candidate && bench.rig.prepare(candidate);
    if (typeof trial === 'object' && bench.rig.run(trial) & fault) return study(bench.rig, trial, fault);
  }
  throw new Error(`a failing case did not fail again: ${found.values.join(', ')}`);
}

function smallerThan(found: Case, bench: Bench, { cycleCap }: Evidence, fault: Fault): Case {
  const { rig, ranges } = bench;
  const shrunk = shrink(new Prober(rig, fault, cycleCap), found, ranges);
  const total = countCases(rig.subject.contract, ranges);
  if (total === undefined || fault === Fault.Hang || rig.interpreted || !bench.loopFor(shrunk.layout))
    return shrunk;
  const count = Math.min(Number(total), SEARCHED_IN_ORDER);
  const first = bench
    .run({ kind: 'range', layout: shrunk.layout, start: 0, count, cycleCap })
    .examples.get(fault);
  return first && casePrecedes(first, shrunk) ? first : shrunk;
}

function study(original: Rig, originalTrial: Trial, fault: Fault): Witness {
  const { rig, trial: spelledOut, untraceable } = spellOut(original, originalTrial, fault);
  const trial = withZerosWherePossible(rig, spelledOut, fault);
  const { decisive, canPass } = varyStale(rig, trial);
  const elsewhere = trial.case.layout === 0 ? undefined : rig.prepare({ ...trial.case, layout: 0 });
  const passesElsewhere = typeof elsewhere === 'object' && (rig.run(elsewhere) & ANY_FAILURE) === 0;
  const replayed = replay(rig, trial);
  if ((replayed.faults & fault) === 0) {
    throw new Error(`the interpreter does not confirm a failure of compiled code: ${trial.raws.join(', ')}`);
  }
  return { rig, trial, replay: replayed, decisive, canPass, passesElsewhere, untraceable };
}

/** Turns the noise that a case depends on into variables. Sweeps do not do so for every kind of failure. */
function spellOut(rig: Rig, trial: Trial, fault: Fault): { rig: Rig; trial: Trial; untraceable?: string } {
  const { state, shadows } = rig.stage;
  const faults = rig.run(trial);
  const lost =
    fault === Fault.Kept ? rig.judge.keptCells.filter((cell) => rig.judge.keepFaults(cell) & Fault.Kept) : [];
  const kept = lost
    .filter((cell) => rig.stage.template[shadows.noise(cell)] !== 0)
    .map((cell): Stale => ({ spot: { kind: 'cell', cell }, lowBit: 0, bits: rig.cpu.cells[cell].bits }));
  const finals = new Map(lost.map((cell) => [cell, state.cells[cell]]));
  const isNoisy = (faults & Fault.Noise) !== 0 || state.cells[shadows.noiseSteered] !== 0;
  const { stale, untraceable } = isNoisy ? blame(rig, trial) : { stale: [], untraceable: undefined };
  if (stale.length + kept.length === 0) return { rig, trial, untraceable };

  const wider = new Rig(rig.cpu, rig.subject, combine(rig.knowledge, { stale: [...stale, ...kept] }));
  rig.setUp(trial);
  const staleValues = wider.knowledge.stale.map(({ spot, lowBit, bits }) => {
    let value = spot.kind === 'cell' ? state.cells[spot.cell] : state.byte(spotAddress(spot, trial.layout));
    const isLucky =
      spot.kind === 'cell' &&
      finals.get(spot.cell) === value &&
      kept.some((own) => spotKey(own.spot) === spotKey(spot));
    if (isLucky) value ^= rig.stage.template[shadows.noise(spot.cell)];
    return BigInt((value >> lowBit) & mask(bits));
  });
  const values = [...trial.case.values.slice(0, rig.subject.contract.inputs.length), ...staleValues];
  return { rig: wider, trial: wider.prepare({ ...trial.case, values }) as Trial, untraceable };
}

function withValue(rig: Rig, trial: Trial, variable: number, value: bigint): Trial {
  return rig.prepare({ ...trial.case, values: trial.case.values.with(variable, value) }) as Trial;
}

function withZerosWherePossible(rig: Rig, start: Trial, fault: Fault): Trial {
  let trial = start;
  for (let variable = rig.subject.contract.inputs.length; variable < trial.raws.length; variable++) {
    const simpler = [0n, 1n]
      .filter((value) => value < trial.raws[variable])
      .map((value) => withValue(rig, trial, variable, value));
    trial = simpler.find((candidate) => rig.run(candidate) & fault) ?? trial;
  }
  return trial;
}

function varyStale(rig: Rig, trial: Trial): { decisive: number[]; canPass: boolean } {
  const { stale } = rig.knowledge;
  const { inputs, outputs } = rig.subject.contract;
  const random = new Random(3);
  let canPass = false;
  const outcome = (candidate: Trial): string => {
    const faults = rig.run(candidate) & ANY_FAILURE;
    canPass ||= faults === 0;
    const returned = (faults & (Fault.Hang | Fault.NoReturn)) === 0;
    return `${faults & ~Fault.Kept} ${returned ? outputs.map((_, index) => rig.judge.number(index, trial.layout).raw) : ''}`;
  };
  const usual = outcome(trial);
  const tries = rig.cycles > 2 ** 20 ? 3 : STALE_TRIES;
  const decisive = [...stale.keys()].filter((index) => {
    const top = BigInt(mask(stale[index].bits));
    const values = [0n, 1n, top, ...Array.from({ length: tries - 3 }, () => random.between(0n, top))];
    return values
      .map((value) => outcome(withValue(rig, trial, inputs.length + index, value)))
      .some((other) => other !== usual);
  });
  const zeros = trial.case.values.map((value, variable) => (variable < inputs.length ? value : 0n));
  if (stale.length > 1) outcome(rig.prepare({ ...trial.case, values: zeros }) as Trial);
  return { decisive, canPass };
}
