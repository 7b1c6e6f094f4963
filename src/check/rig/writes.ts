// What it means when a routine writes to an address.

import { holds } from '../subject.js';
import { STACK_ABOVE } from '../tracking/tags.js';
import { GUARD } from './layouts.js';
import type { Rig, Trial } from './rig.js';

export type WriteKind =
  | { readonly kind: 'output' | 'stack' | 'scratch' }
  | { readonly kind: 'input'; readonly input: number }
  /** Just outside a buffer, or in the caller's part of the stack. */
  | { readonly kind: 'stray'; readonly beside: string };

/** Whether an address is in the part of the stack that the routine may use as it likes. */
function isInOwnStack(rig: Rig, { layout }: Trial, address: number): boolean {
  return holds(rig.layouts.stack, address) && address < layout.stackTop + rig.judge.stackRise;
}

export function writeKind(rig: Rig, trial: Trial, address: number): WriteKind {
  const { layout } = trial;
  const { inputs, outputs } = rig.subject.contract;
  const outputAreas = rig.outputAreas(trial);
  if (outputAreas.some((area) => area && holds(area, address))) return { kind: 'output' };
  if (isInOwnStack(rig, trial, address)) return { kind: 'stack' };
  const input = layout.inputs.findIndex((area) => area && holds(area, address));
  if (input >= 0) return { kind: 'input', input };
  const height = address - layout.stackTop;
  if (height >= 0 && height < STACK_ABOVE) return { kind: 'stray', beside: "the caller's part of the stack" };

  const areas = [...outputAreas, ...layout.inputs];
  const neighbour = [...outputs, ...inputs].find(({ place }, index) => {
    const area = areas[index];
    return area && place.kind === 'memory' && place.base.kind === 'pointer' && holds(area, address, GUARD);
  });
  return neighbour ? { kind: 'stray', beside: `memory just outside ${neighbour.name}` } : { kind: 'scratch' };
}
