// Says what went wrong in a failing case, and at which instruction.

import { Control, Stop } from '../../engine/state.js';
import {
  cellSet,
  cellsRead,
  type Instruction,
  nodesOf,
  pathValues,
  sideValues,
} from '../../machine/effect.js';
import { Op } from '../../machine/value.js';
import { hex } from '../../numbers/integer.js';
import type { Spot } from '../knowledge.js';
import type { Counterexample, FindingKind } from '../report.js';
import { Fault } from '../rig/faults.js';
import { PAGE } from '../rig/layouts.js';
import { spotAddress } from '../rig/stage.js';
import { holds } from '../subject.js';
import { counterexampleOf, lostCells } from './counterexample.js';
import { listed, spotName } from './names.js';
import type { Note } from './note.js';
import { changedCells, type Step } from './replay.js';
import type { Witness } from './witness.js';

export interface Explanation {
  readonly notes: readonly Note[];
  readonly counterexample: Counterexample;
}

export function explainFailure(witness: Witness, fault: Fault): Explanation {
  const direct = directNotes(witness, fault);
  const counterexample = counterexampleOf(witness);
  if (direct.some(({ kind }) => kind === 'stack-imbalance' || kind === 'kept-register')) {
    return { notes: direct, counterexample };
  }
  if (witness.passesElsewhere) return { notes: [pageCrossing(witness)], counterexample };
  const undeclared = undeclaredInputs(witness);
  const isWholeStory = undeclared.length > 0 && witness.canPass && fault === Fault.WrongResult;
  return { notes: isWholeStory ? undeclared : [...undeclared, ...direct], counterexample };
}

function error(witness: Witness, kind: FindingKind, message: string, at: Instruction | undefined): Note {
  const address = (at ?? witness.replay.last?.instruction)?.address ?? witness.rig.call.entry;
  return { kind, severity: 'error', message, address };
}

function directNotes(witness: Witness, fault: Fault): Note[] {
  const { rig, replay, trial } = witness;
  const { cpu, judge, stage } = rig;
  const excess = judge.imbalance(trial.layout);
  const isBadReturn =
    fault === Fault.NoReturn && replay.last?.path.transfer?.kind === 'return' && excess !== 0;
  if (fault === Fault.Imbalance || isBadReturn) {
    const bytes = `${Math.abs(excess)} byte${Math.abs(excess) === 1 ? '' : 's'}`;
    const state = excess > 0 ? `${bytes} too many on the stack` : `${bytes} too many taken off the stack`;
    const message = `${isBadReturn ? 'goes to the wrong address,' : 'returns'} with ${state}`;
    return [error(witness, 'stack-imbalance', message, undefined)];
  }
  if (fault === Fault.Kept) {
    const cells = lostCells(rig);
    const names = [...new Set(cells.map((cell) => cpu.cells[cell].name))];
    const first = replay.steps.find(({ path }) => cells.some((cell) => path.sets.has(cell)));
    return [
      error(
        witness,
        'kept-register',
        `changes ${listed(names)}, which the contract keeps`,
        first?.instruction,
      ),
    ];
  }
  if (fault === Fault.Hang) {
    if (rig.overflowed)
      return [error(witness, 'no-return', 'pushes until the stack runs over its code', undefined)];
    const message = `is still running after ${trial.cycleLimit.toLocaleString('en')} cycles`;
    return [error(witness, 'no-return', message, replay.lastLoop)];
  }
  if (fault === Fault.NoReturn) {
    const where = `${hex(replay.next, cpu.addressBits)}, where there is no code`;
    const strayed = replay.last?.path.transfer
      ? `goes to ${where}`
      : `runs on to ${where}: is a return missing?`;
    const halted = stage.state.control[Control.Stop] === Stop.Halted;
    return [error(witness, 'no-return', halted ? 'halts instead of returning' : strayed, undefined)];
  }
  return wrongResults(witness);
}

function wrongResults(witness: Witness): Note[] {
  const { rig, replay, trial } = witness;
  const { outputs } = rig.subject.contract;
  const wrong = [...outputs.keys()].filter(
    (index) => !rig.judge.isRight(index, trial.layout, trial.expected[index]),
  );
  const writersOf = (index: number): (Instruction | undefined)[] => {
    const area = rig.outputAreas(trial)[index];
    const inMemory = Array.from({ length: area?.size ?? 0 }, (_, at) =>
      replay.stores.get((area?.address ?? 0) + at),
    );
    return [...rig.stage.outputCells[index].map((cell) => replay.lastWriters.get(cell)), ...inMemory];
  };
  const writers = writersOf(wrong[0]);
  const unwritten = writers.filter((writer) => !writer).length;
  const names = listed(wrong.map((index) => outputs[index].name));
  let remark = '';
  if (unwritten === writers.length) remark = `; nothing writes ${outputs[wrong[0]].name} for this input`;
  else if (unwritten > 0 && trial.layout.outputs[wrong[0]])
    remark = `; ${unwritten} of its ${writers.length} bytes ${unwritten === 1 ? 'is' : 'are'} never written`;
  const last = replay.steps.findLast(({ instruction }) => writers.includes(instruction));
  return [
    error(
      witness,
      'wrong-result',
      `${names} ${wrong.length > 1 ? 'come' : 'comes'} out wrong${remark}`,
      last?.instruction,
    ),
  ];
}

function undeclaredInputs(witness: Witness): Note[] {
  const { rig, decisive, untraceable, replay } = witness;
  const readers = new Map<Instruction, string[]>();
  for (const index of decisive) {
    const { spot } = rig.knowledge.stale[index];
    const reader = firstReader(witness, spot);
    if (reader) readers.set(reader, [...(readers.get(reader) ?? []), spotName(rig, spot)]);
  }
  const notes = [...readers].map(([reader, names]) => {
    const message = `uses what ${listed(names)} held on entry, which the contract does not declare`;
    return error(witness, 'undeclared-input', message, reader);
  });
  const reader = replay.outsideAccess?.step ?? replay.steps.find(readsPort);
  if (untraceable && reader)
    notes.push(error(witness, 'undeclared-input', `depends on ${untraceable}`, reader.instruction));
  return notes;
}

function readsPort({ path }: Step): boolean {
  return [...nodesOf(pathValues(path))].some(({ op }) => op === Op.Port);
}

function firstReader({ rig, replay, trial }: Witness, spot: Spot): Instruction | undefined {
  if (spot.kind !== 'cell') {
    const address = spotAddress(spot, trial.layout);
    const holder = replay.steps.find(({ instruction }) =>
      holds({ address: instruction.address, size: instruction.length }, address),
    );
    return replay.loads.get(address) ?? holder?.instruction;
  }
  const reads = ({ instruction, path }: Step): boolean => {
    const { condition } = instruction.effect;
    const results = changedCells(rig, path).flatMap((cell) => path.sets.get(cell) ?? []);
    const values = [...(condition ? [condition] : []), ...results, ...sideValues(path)];
    return values.some((value) => cellsRead(value) & cellSet(spot.cell));
  };
  return replay.steps.find(reads)?.instruction;
}

function pageCrossing(witness: Witness): Note {
  const { rig, replay, trial } = witness;
  const { contract } = rig.subject;
  const areas = [...trial.layout.inputs, ...rig.outputAreas(trial)];
  const crossing = [...contract.inputs, ...contract.outputs].filter((_, index) => {
    const area = areas[index];
    return area && (area.address % PAGE) + area.size > PAGE;
  });
  const names = [...new Set(crossing.map(({ name }) => name))];
  const message =
    names.length > 0
      ? `goes wrong when ${names.join(' or ')} crosses a ${PAGE}-byte page`
      : 'goes wrong when its operands or the stack lie at certain addresses';
  return error(witness, 'page-crossing', message, replay.outsideAccess && pointerStep(witness));
}

/** The instruction that last moved the pointer of the first access to go astray. */
function pointerStep({ replay }: Witness): Instruction | undefined {
  const { step, writers } = replay.outsideAccess as NonNullable<Witness['replay']['outsideAccess']>;
  const loads = [...nodesOf(pathValues(step.path))].filter(({ op }) => op === Op.Load);
  const addresses = [...loads.map(({ args }) => args[0]), ...step.path.stores.map(({ address }) => address)];
  const pointer = addresses.reduce((cells, address) => cells | cellsRead(address), 0n);
  const movers = [...writers].flatMap(([cell, writer]) => (pointer & cellSet(cell) ? writer : []));
  return (
    replay.steps.findLast(({ instruction }) => movers.includes(instruction))?.instruction ?? step.instruction
  );
}
