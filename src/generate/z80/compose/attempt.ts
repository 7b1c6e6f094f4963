// One try at an arrangement, by one strategy: shelter what must survive, push what the kernel wants on the
// stack, fill the index and shadow registers, then the main ones, then the flags.

import { type Datum, isFixed } from '../../lower/value.js';
import {
  HALVES,
  isMain,
  MAIN_REGISTERS,
  type MainRegister,
  PAIRS,
  type Pair,
  pairOf,
  type Register,
} from '../code/registers.js';
import { type Arrangement, endsWith, matches } from './arrangement.js';
import { Assigner, type Targets } from './assign.js';
import { MAIN_PAIRS, type Mover, STUCK, type Word } from './mover.js';

export interface Strategy {
  /** Whether survivors go to spare registers when there are any, rather than to the stack. */
  readonly spares?: boolean;
  readonly exchange?: 'first' | 'last';
  readonly popsFirst?: boolean;
}

export const EXCHANGED: Partial<Record<Register, Register>> = { d: 'h', e: 'l', h: 'd', l: 'e' };

export class Attempt {
  /** The goal's registers, and those that are chosen to shelter survivors. */
  private readonly wanted: Map<Register, Datum>;
  private readonly clobbered: ReadonlySet<Register>;
  private readonly needed: Set<Datum>;
  private readonly assigner: Assigner;
  /** The words up to this height stay on the stack. */
  private floor = 0;

  constructor(
    private readonly mover: Mover,
    private readonly goal: Arrangement,
    private readonly strategy: Strategy,
  ) {
    const before = (register: Register): Register =>
      (strategy.exchange === 'last' && EXCHANGED[register]) || register;
    this.wanted = new Map([...goal.wanted].map(([register, datum]) => [before(register), datum]));
    this.clobbered = new Set([...goal.clobbered].map(before));
    const pushed = goal.pushed.flat().filter((datum) => datum !== undefined);
    this.needed = new Set([...goal.wanted.values(), ...goal.survivors, ...pushed]);
    this.assigner = new Assigner(mover, this.wanted, this.needed);
  }

  run(): void {
    const { mover, goal, strategy } = this;
    if (strategy.exchange === 'first') mover.exchangeDeHl();
    const isStackReady = goal.pushed.length > 0 && endsWith(mover.stack, goal.pushed);
    if (strategy.popsFirst && !isStackReady) this.unwind();
    this.shelterSurvivors(isStackReady ? goal.pushed.length : 0);
    this.needOnly([...this.wanted.values(), ...goal.pushed.flat()]);
    this.pushOperands();
    this.needOnly([...this.wanted.values()]);

    const remote = PAIRS.filter((pair) => !isMain(HALVES[pair][1]) && this.isOpen(pair));
    this.expose(
      [...this.wanted].flatMap(([register, datum]) => (this.needsSource(register, remote) ? datum : [])),
    );
    this.fillRemote(remote);
    this.fillMain();
    if (this.wanted.has('f') && !this.assigner.isSettled('f')) {
      this.pushWord(this.wantedIn('af'));
      mover.pop('af');
    }
    while (mover.stack.length > this.floor && this.topCanGo()) this.dropTop();
    if (strategy.exchange === 'last') mover.exchangeDeHl();
  }

  private wantedIn(pair: Pair): Word {
    const [low, high] = HALVES[pair];
    return [this.wanted.get(low), this.wanted.get(high)];
  }

  private isOpen(pair: Pair): boolean {
    return !matches(this.mover.wordIn(pair), this.wantedIn(pair));
  }

  /** Whether a register's byte must be at hand, because it cannot be had by pushing a whole pair. */
  private needsSource(register: Register, remote: readonly Pair[]): boolean {
    const pair = pairOf(register);
    if (remote.includes(pair))
      return !this.pairHolding(this.wantedIn(pair)) && !this.isOnTop(this.wantedIn(pair));
    return !this.assigner.isSettled(register);
  }

  private isOnTop(word: Word): boolean {
    return this.mover.stack.length > this.floor && endsWith(this.mover.stack, [word]);
  }

  private pairHolding(word: Word): Pair | undefined {
    return PAIRS.find((pair) => matches(this.mover.wordIn(pair), word));
  }

  /** Gives each survivor a register that the kernel leaves alone, or a place on the stack. */
  private shelterSurvivors(operandWords: number): void {
    const { mover, wanted, clobbered } = this;
    const lastingWords = mover.stack.length - operandWords;
    const isLasting = (register: Register, datum: Datum): boolean =>
      !clobbered.has(register) && (wanted.get(register) ?? datum) === datum;
    const homeless: Datum[] = [];
    for (const datum of this.goal.survivors) {
      const deepest = mover.stack.findIndex((word) => word.includes(datum));
      const home = [...wanted, ...mover.registers].find(
        ([register, held]) => held === datum && isLasting(register, datum),
      );
      if (home) wanted.set(home[0], datum);
      else if (deepest >= 0 && deepest < lastingWords) this.floor = Math.max(this.floor, deepest + 1);
      else homeless.push(datum);
    }
    for (const datum of homeless) {
      if (mover.stack.slice(lastingWords + operandWords).some((word) => word.includes(datum))) continue;
      const [source] = mover.mainCopies(datum);
      const spare = this.strategy.spares && source ? this.spareFor(source) : undefined;
      if (spare) {
        wanted.set(spare, datum);
        continue;
      }
      const holder = source ?? mover.remoteCopy(datum);
      if (holder) mover.push(pairOf(holder));
      else this.pushWord([datum, undefined]);
      this.floor = mover.stack.length;
    }
  }

  /** The same half of another pair if possible, so that words stay together. */
  private spareFor(source: MainRegister): MainRegister | undefined {
    const half = HALVES[pairOf(source)].indexOf(source);
    const order = [...MAIN_PAIRS.map((pair) => HALVES[pair][half] as MainRegister), ...MAIN_REGISTERS];
    return order.find((register) => !this.clobbered.has(register) && !this.wanted.has(register));
  }

  private pushOperands(): void {
    const { mover, goal } = this;
    if (goal.pushed.length === 0) return;
    if (mover.stack.length - goal.pushed.length < this.floor || !endsWith(mover.stack, goal.pushed)) {
      this.expose(goal.pushed.flatMap((word) => (this.pairHolding(word) ? [] : word)));
      for (const word of goal.pushed) this.pushWord(word);
    }
    this.floor = mover.stack.length;
  }

  /** The others are safe on the stack by now, so their registers are free. */
  private needOnly(data: readonly (Datum | undefined)[]): void {
    for (const datum of this.needed) {
      if (!data.includes(datum)) this.needed.delete(datum);
    }
  }

  /** Brings bytes from the index and shadow registers, and from F, to the stack. */
  private expose(data: readonly (Datum | undefined)[]): void {
    for (const datum of data) {
      if (datum === undefined || this.mover.isAtHand(datum)) continue;
      const holder = this.mover.remoteCopy(datum);
      if (!holder) throw STUCK;
      this.mover.push(pairOf(holder));
    }
  }

  /** Adds exactly one word to the stack, and changes no register that matters. */
  private pushWord(word: Word): void {
    const { mover, assigner } = this;
    const holder = this.pairHolding(word);
    if (holder) {
      mover.push(holder);
      return;
    }
    const height = mover.stack.length;
    const targetsIn = (pair: Pair): Targets =>
      word.flatMap((datum, half) =>
        datum === undefined ? [] : [[HALVES[pair][half] as MainRegister, datum] as const],
      );
    const changedIn = (pair: Pair): Register[] =>
      targetsIn(pair).flatMap(([register, datum]) =>
        mover.registers.get(register) === datum ? [] : register,
      );
    const roomy = MAIN_PAIRS.filter((pair) => assigner.areFree(changedIn(pair)));
    const [pair] = roomy.sort((a, b) => changedIn(a).length - changedIn(b).length);
    if (pair) {
      assigner.all(targetsIn(pair));
      mover.push(pair);
    } else {
      mover.push('hl');
      const unbound = new Map([...this.wanted].filter(([register]) => pairOf(register) !== 'hl'));
      for (const half of HALVES.hl) {
        if (!word.includes(mover.registers.get(half))) mover.set(half, undefined);
      }
      new Assigner(mover, unbound, this.needed).all(targetsIn('hl'));
      mover.exchangeTop();
    }
    if (mover.stack.length !== height + 1) throw STUCK;
  }

  /** All the words are made before any is popped, since one pair may be the source for another. */
  private fillRemote(pairs: readonly Pair[]): void {
    const { mover } = this;
    for (const pair of pairs) {
      const [low, high] = mover.wordIn(pair);
      const isWanted = (datum: Datum | undefined): boolean =>
        [...this.wanted].some(
          ([register, own]) => own === datum && isMain(register) && !this.assigner.isSettled(register),
        );
      this.expose([low, high].filter(isWanted));
    }
    const isConstant = (pair: Pair): boolean =>
      pair !== "af'" && this.wantedIn(pair).every((datum) => isFixed(datum ?? 0));
    const popped = pairs.filter((pair) => !isConstant(pair));
    const inPlace = popped.length === 1 && this.isOnTop(this.wantedIn(popped[0]));
    const isLastUse = inPlace && this.canLeaveStack(popped[0]);
    if (!isLastUse) for (const pair of popped) this.pushWord(this.wantedIn(pair));
    for (const pair of popped.toReversed()) mover.pop(pair);
    for (const pair of pairs.filter(isConstant)) {
      const [low = 0, high = 0] = this.wantedIn(pair);
      mover.loadPair(pair, low, high);
    }
  }

  /** Whether the top word can be popped into a pair that only `push` can read. */
  private canLeaveStack(pair: Pair): boolean {
    const top = this.mover.stack[this.mover.stack.length - 1];
    return ![...this.wanted].some(
      ([register, datum]) =>
        pairOf(register) !== pair && top.includes(datum) && !this.assigner.isSettled(register),
    );
  }

  private fillMain(): void {
    const { assigner, strategy } = this;
    const targets = [...this.wanted].filter((entry): entry is [MainRegister, Datum] => isMain(entry[0]));
    if (strategy.popsFirst) this.unwind();
    for (let isMoving = true; isMoving; ) {
      assigner.fromRegisters(targets);
      isMoving = this.popOne();
    }
    assigner.fromStack(targets);
    assigner.constants(targets, !this.wanted.has('f'));
  }

  private unwind(): void {
    while (this.popOne());
  }

  /** Pops the top word if that helps and there is somewhere to put it. */
  private popOne(): boolean {
    const { mover, assigner } = this;
    if (mover.stack.length <= this.floor) return false;
    const top = mover.stack[mover.stack.length - 1];
    const below = mover.stack.slice(0, -1).flat();
    const isAwaited = (datum: Datum | undefined): boolean =>
      [...this.wanted].some(
        ([register, own]) => own === datum && !isFixed(own) && !assigner.isSettled(register),
      );
    if (this.topCanGo() && !top.some(isAwaited)) {
      this.dropTop();
      return true;
    }
    if (!top.some(isAwaited) && !below.some(isAwaited)) return false;

    const keepsWhatItHolds = (pair: Pair): boolean =>
      assigner.areFree(HALVES[pair].filter((register, half) => mover.registers.get(register) !== top[half]));
    const gain = (pair: Pair): number =>
      this.wantedIn(pair).filter((datum, half) => datum !== undefined && datum === top[half]).length;
    const isHome = (pair: Pair): boolean =>
      top.every(
        (datum, half) =>
          isMain(HALVES[pair][half]) || !this.needed.has(datum ?? -1) || this.wantedIn(pair)[half] === datum,
      );
    const choices = [...MAIN_PAIRS, ...PAIRS.filter((pair) => gain(pair) > 0 && isHome(pair))].filter(
      keepsWhatItHolds,
    );
    const isClear = (pair: Pair): number => Number(this.wantedIn(pair).every((datum) => datum === undefined));
    const [best] = choices.sort((a, b) => gain(b) - gain(a) || isClear(b) - isClear(a));
    if (best) mover.pop(best);
    return best !== undefined;
  }

  /** Whether every byte of the top word that is needed has another copy. */
  private topCanGo(): boolean {
    const { mover } = this;
    const others = [...mover.stack.slice(0, -1).flat(), ...mover.registers.values()];
    const top = mover.stack[mover.stack.length - 1];
    return top.every(
      (datum) => datum === undefined || isFixed(datum) || !this.needed.has(datum) || others.includes(datum),
    );
  }

  private dropTop(): void {
    const pair = this.assigner.freePair([...MAIN_PAIRS, 'af']);
    if (pair) this.mover.pop(pair);
    else this.mover.discard();
  }
}
