// Shift and add from the multiplier's top bit down (Horner's rule): double the sum, and add the
// multiplicand if the next bit is set.

import { asPair, isMain, type MainRegister, pairOf } from '../../code/registers.js';
import type { Code, Label } from '../../code/writer.js';
import { addInto, copy, shiftLeft } from '../vectors.js';
import { type Held, isShared, lowSum, type Plan, type Roles } from './left-plan.js';
import { type Rounds, roundsOf } from './rounds.js';

/** The places where one copy of the step can be entered. */
interface Slot {
  readonly start: Label;
  readonly doubled: Label;
  readonly test: Label;
  readonly end: Label;
}

/** Takes in the lowest `bits` bits of the multiplier. Any bits above them must be zero. */
export function leftPass(code: Code, roles: Roles, bits: number, plan: Plan): void {
  new LeftPass(code, roles, bits, plan).write();
}

class LeftPass {
  private readonly rounds: Rounds;
  private readonly slots: readonly Slot[];
  private readonly loops: boolean;
  /** Registers known to hold 0 while the pass sets up. */
  private readonly cleared: Held[] = [];

  constructor(
    private readonly code: Code,
    private readonly roles: Roles,
    private readonly bits: number,
    private readonly plan: Plan,
  ) {
    const isPeeled = ['mask', 'load', 'negate'].includes(plan.start);
    this.rounds = roundsOf(isPeeled ? bits - 1 : bits, plan.unroll);
    this.loops = this.rounds.count > 1;
    this.slots = Array.from({ length: this.rounds.slots }, () => ({
      start: code.newLabel('loop'),
      doubled: code.newLabel('shift'),
      test: code.newLabel('test'),
      end: code.newLabel('next'),
    }));
  }

  write(): void {
    const { code, plan, slots } = this;
    const end = code.newLabel('end');
    this.alignMultiplier();
    this.setUp();
    if (plan.start === 'scan') this.scan(end);
    else this.firstBit(end);

    // In straight code, a scan stands in for the first step.
    const first = plan.start === 'scan' && !this.loops ? 1 : 0;
    slots.forEach((slot, index) => {
      if (index >= first) this.step(slot, index === first, index > first && index === slots.length - 1);
      code.label(slot.end);
    });
    if (this.loops) this.closeLoop(slots[0].start);
    code.label(end);
  }

  private alignMultiplier(): void {
    const { code, bits } = this;
    const { multiplier } = this.roles;
    const spare = 8 * multiplier.length - bits;
    if (spare === 0) return;
    code.note(`the multiplier has only ${bits} bit${bits > 1 ? 's' : ''}: bring the first to the top`);
    const goesRound = multiplier.length === 1 && bits < spare;
    for (let turn = 0; turn < (goesRound ? bits : spare); turn++) {
      if (!goesRound) shiftLeft(code, multiplier);
      else if (multiplier[0] === 'a') code.op('rrca');
      else code.op('rrc', multiplier[0]);
    }
  }

  private setUp(): void {
    const { code, roles, plan } = this;
    const { zeros = [], counter } = roles;
    const counts = this.loops && counter;
    const withCounter = counts && zeros.find((zero) => asPair(zero, counter));
    if (withCounter) {
      code.note(`${this.rounds.count} rounds in {${counter}}, and a zero in {${withCounter}}`);
      copy(code, [withCounter, counter], [0, this.rounds.count]);
      this.cleared.push(withCounter);
    } else if (counts) {
      code.note('count the rounds').op('ld', counter, this.rounds.count);
    }

    const sum = ['clear', 'load', 'negate'].includes(plan.start) ? this.sumToClear() : [];
    // A pair is cleared in one instruction, and then serves to clear single bytes.
    const groups = sum.length > 1 ? [sum, zeros] : [zeros, sum];
    for (const group of groups) {
      const left = group.filter((register) => !this.cleared.includes(register));
      if (left.length > 0) code.note(group === sum ? 'the sum starts at zero' : 'widen the multiplicand');
      this.clear(left, this.cleared);
      this.cleared.push(...left);
    }
  }

  /** Whatever is doubled out of the top of the sum need not be cleared. */
  private sumToClear(): readonly Held[] {
    const { roles } = this;
    if (isShared(roles) || this.plan.start !== 'clear' || roles.sum.includes('ixl')) return lowSum(roles);
    return roles.sum.slice(0, roles.sum.length - Math.floor(this.bits / 8));
  }

  private clear(registers: readonly Held[], knownZeros: readonly Held[]): void {
    let zero = knownZeros.find(isMain);
    for (let at = 0; at < registers.length; at++) {
      const register = registers[at];
      const pair = asPair(register, registers[at + 1]);
      if (pair && (!zero || pair === 'ix')) {
        this.code.op('ld', pair, 0);
        at++;
      } else if (register === 'a') {
        this.code.op('xor', 'a');
      } else {
        this.code.op('ld', register, zero ?? 0);
      }
      if (isMain(register)) zero ??= register;
    }
  }

  private firstBit(end: Label): void {
    const { code, roles, plan } = this;
    const entry: Slot | undefined = this.slots[this.rounds.entry];
    if (plan.start === 'mask') {
      this.shiftMultiplier('the top bit makes a mask for the multiplicand');
      code.op('sbc', 'a', 'a').op('and', roles.addend[0]);
      copy(code, lowSum(roles), ['a']);
    } else if (plan.start === 'load' || plan.start === 'negate') {
      this.shiftMultiplier(plan.start === 'load' ? 'take the top bit' : 'take the sign bit');
      code.note('a sum of zero needs no doubling').op('jr', 'nc', entry?.doubled ?? end);
      if (plan.start === 'load') this.loadSum();
      else this.negateIntoSum();
    } else if (this.loops && !roles.counter) {
      shiftLeft(code, roles.sum);
      code.note('a marker bit follows the multiplier').op('scf').op('adc', 'a', 'a').op('jr', entry.test);
    }
    if (this.rounds.entry > 0) code.note('the first round is short').op('jr', entry.start);
  }

  /** Mirrors the steps, loop and all, and jumps across to them at the first bit that is set. */
  private scan(end: Label): void {
    const { code, roles, slots } = this;
    const depth = this.loops ? slots.length : (this.plan.depth ?? slots.length);
    const scan = code.newLabel('scan');
    this.loadSum();
    code.label(scan);
    slots.slice(0, depth).forEach((slot, index) => {
      this.shiftMultiplier(index === 0 ? 'find the first bit that is set' : undefined);
      code.op('jr', 'c', slot.end);
    });
    if (this.loops) this.closeLoop(scan);

    const isExhausted = depth === slots.length;
    code.note(isExhausted ? 'there is none' : 'none so far: go on from zero');
    this.clear(lowSum(roles), isExhausted ? roles.multiplier : (roles.zeros ?? []));
    code.op('jr', isExhausted ? end : slots[depth].doubled);
  }

  private step(slot: Slot, isFirst: boolean, isLast: boolean): void {
    const { code, roles } = this;
    const { sum, multiplier } = roles;
    const note = (text: string): Code => code.note(isFirst ? text : undefined);
    code.label(slot.start);
    if (isShared(roles)) {
      const below = sum.slice(0, multiplier[0] === 'a' ? -1 : -2);
      note('double the sum, which pushes out the next bit');
      shiftLeft(code, below);
      shiftLeft(code.label(slot.doubled), sum.slice(below.length), below.length > 0);
    } else {
      shiftLeft(note('double the sum'), sum);
      code.label(slot.doubled);
      // 16-bit ADD leaves SF alone, so the shift before has already shown this bit.
      if (isLast && this.keepsSignFlag()) {
        code.note('the last bit is in the sign flag').op('jp', 'p', slot.end);
        addInto(code, sum, roles.addend);
        return;
      }
      shiftLeft(note('take the next bit'), multiplier);
    }
    code.label(slot.test).op('jr', 'nc', slot.end);
    addInto(note('it is set: add the multiplicand'), sum, roles.addend);
  }

  private keepsSignFlag(): boolean {
    const { sum, multiplier } = this.roles;
    return !this.loops && sum.length === 2 && multiplier.length === 1;
  }

  private closeLoop(start: Label): void {
    const { code } = this;
    const { counter } = this.roles;
    if (counter === 'b') code.op('djnz', start);
    else if (counter) code.op('dec', counter).op('jr', 'nz', start);
    else code.note('until only the marker is left').op('cp', 0x80).op('jr', 'nz', start);
  }

  private shiftMultiplier(note: string | undefined): void {
    shiftLeft(this.code.note(note), this.roles.multiplier);
  }

  private loadSum(): void {
    const { code, roles } = this;
    const sum = lowSum(roles);
    const inIndex = sum[0] === 'ixl' ? 2 : 0;
    code.note('at the first set bit, the sum is the multiplicand');
    if (inIndex) code.op('push', pairOf(roles.addend[0] as MainRegister)).op('pop', 'ix');
    copy(code, sum.slice(inIndex), roles.addend.slice(inIndex));
  }

  /** The sum is zero. */
  private negateIntoSum(): void {
    const { code } = this;
    const { sum, addend } = this.roles;
    code.note('its weight is negative');
    if (sum[0] !== 'ixl') {
      addInto(code, sum, addend, { subtract: true });
      return;
    }
    addInto(code, ['l', 'h'], addend.slice(0, 2), { subtract: true });
    code.op('push', 'hl').op('pop', 'ix').op('ld', 'hl', 0);
    addInto(code, ['l', 'h'], addend.slice(2), { subtract: true, carry: 'use' });
  }
}
