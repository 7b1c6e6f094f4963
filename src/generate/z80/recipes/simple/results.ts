// Turns what a method computed into a whole result, with every byte in a place of its own.

import type { Range } from '../../../../contract/model.js';
import type { Line } from '../../../../z80/listing.js';
import { HALVES, type MainRegister } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import type { Location } from '../../kernel.js';
import { type Byte, copy, type Source } from '../vectors.js';
import { isByte, isInMemory, knownByte } from './values.js';
import { insist, nextRegister, type Workspace } from './workspace.js';

export interface Body {
  readonly code: readonly Line[];
  readonly inputs: readonly (readonly Location[])[];
  readonly output: readonly Location[];
}

/** Gives the result `size` bytes, and clears the stack of everything else. */
export function completeResult(
  space: Workspace,
  computed: readonly Source[],
  range: Range,
  size: number,
): Body {
  const bytes = computed.slice(0, size);
  const top = bytes[bytes.length - 1];
  const needsSign = bytes.length < size && knownByte(range, bytes.length) === undefined;
  if ((needsSign && isByte(top)) || space.frame?.hasTemporaries) vacateA(space, bytes);

  // Closing a frame may use A, so the sign then waits in a place of its own.
  let sign: Source = typeof top === 'number' && top >= 0x80 ? 0xff : 0;
  if (needsSign && isByte(top)) {
    space.release('a');
    space.loadSign(bytes[bytes.length - 1] as Byte);
    sign = 'a';
  }
  const signWaits = sign === 'a' && space.frame?.hasTemporaries;
  if (signWaits) bytes.push(parkA(space, bytes));

  const { code, inputs, locationOf } = closeStack(space, bytes);
  const output = bytes.map((byte) => (isByte(byte) ? locationOf(byte) : undefined));
  if (signWaits && bytes.length < size) reloadA(code, output[bytes.length - 1] as Location);
  const fill = Array.from({ length: size }, (_, at) => bytes[at] ?? knownByte(range, at) ?? sign);
  return { code: code.lines, inputs, output: placeRest(code, output, fill) };
}

/** For a truth value, which is in the flags. */
export function completeFlag(space: Workspace): Body {
  const { code, inputs } = closeStack(space, []);
  return { code: code.lines, inputs, output: ['f'] };
}

function vacateA(space: Workspace, bytes: Source[]): void {
  const at = bytes.indexOf('a');
  if (at >= 0) bytes[at] = parkA(space, bytes, at);
}

function parkA(space: Workspace, result: readonly Source[], at = result.length): Byte {
  for (const { bytes, isPopped } of space.operands) {
    if (!isPopped) space.release(...bytes.filter((byte) => !result.includes(byte)));
  }
  const place = space.spare(result.slice(0, at));
  space.code.op('ld', place, 'a');
  return place;
}

function reloadA(code: Code, from: Location): void {
  if (typeof from === 'number') code.op('ld', 'hl', from).op('add', 'hl', 'sp').op('ld', 'a', '(hl)');
  else code.op('ld', 'a', from);
}

interface ClosedStack {
  readonly code: Code;
  readonly inputs: Location[][];
  readonly locationOf: (byte: Byte) => Location;
}

function closeStack(space: Workspace, results: readonly Source[]): ClosedStack {
  for (const operand of space.operands) space.fetch(operand, operand.bytes.length);
  const frame = space.frame?.close(space.code, results);
  const locate = (byte: Byte, offsetOf?: (byte: Byte) => number): Location =>
    offsetOf && isInMemory(byte) ? offsetOf(byte) : (byte as Location);
  return {
    code: new Code().append(frame?.lines ?? space.code.lines),
    inputs: space.operands.map(({ bytes, isPopped }) =>
      bytes.map((byte, at) => (isPopped ? at : locate(byte, frame?.offsetOnEntry))),
    ),
    locationOf: (byte) => locate(byte, frame?.offsetOnExit),
  };
}

/** Finds a place for each byte that has none. It is a constant, or a copy of the sign in A. */
function placeRest(
  code: Code,
  placed: readonly (Location | undefined)[],
  fill: readonly Source[],
): Location[] {
  const output = fill.map((_, at) => placed[at]);
  const missing = [...output.keys()].filter((at) => output[at] === undefined);
  const isFree = (register: MainRegister): boolean => !output.includes(register);
  const inRegisters = [...output];
  for (const at of missing) {
    const staysInA = fill[at] === 'a' && at === fill.length - 1;
    const isUnused = (register: MainRegister): boolean => !inRegisters.includes(register);
    inRegisters[at] = staysInA ? 'a' : nextRegister(inRegisters.slice(0, at), isUnused);
  }
  if (inRegisters.includes(undefined)) return pushRest(code, output, missing, fill, isFree);

  const targets = missing.map((at) => inRegisters[at] as Byte);
  copy(
    code,
    targets,
    missing.map((at) => fill[at]),
  );
  return inRegisters as Location[];
}

function pushRest(
  code: Code,
  placed: readonly (Location | undefined)[],
  missing: readonly number[],
  fill: readonly Source[],
  isFree: (register: MainRegister) => boolean,
): Location[] {
  const pair = (['bc', 'de', 'hl'] as const).find((name) =>
    (HALVES[name] as readonly MainRegister[]).every(isFree),
  );
  insist(pair);
  const words = Math.ceil(missing.length / 2);
  let held: Source[] = [];
  for (let word = words - 1; word >= 0; word--) {
    const low = fill[missing[2 * word]];
    const wanted = [low, fill[missing[2 * word + 1]] ?? low];
    if (wanted.some((source, half) => source !== held[half]))
      copy(code, HALVES[pair] as readonly Byte[], wanted);
    code.op('push', pair);
    held = wanted;
  }
  return placed.map((location, at) => {
    if (location === undefined) return missing.indexOf(at);
    return typeof location === 'number' ? location + 2 * words : location;
  });
}
