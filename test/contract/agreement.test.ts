import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluateTerm } from '../../src/contract/evaluate-term.js';
import { toIntegerForm } from '../../src/contract/integer-form.js';
import type { Contract } from '../../src/contract/model.js';
import { createOracle, type Oracle } from '../../src/contract/oracle.js';
import type { IntegerForm, Term } from '../../src/contract/term.js';
import { wrap } from '../../src/numbers/integer.js';
import { contains } from '../../src/numbers/interval.js';
import { randomContract, randomRaws } from './random-contracts.js';

const SEED = 80;
const CONTRACTS = 1500;
const INPUTS_EACH = 30;

/** The stored values, or undefined outside the contract. */
function byIntegerForm(contract: Contract, form: IntegerForm, raws: readonly bigint[]): bigint[] | undefined {
  if (contract.inputs.some(({ range }, index) => range && !contains(range, raws[index]))) return undefined;
  const used = new Map<Term, bigint>();
  if (form.conditions.some((condition) => evaluateTerm(condition, raws, used) === 0n)) return undefined;
  const stored = contract.outputs.map(({ type }, index) => {
    const raw = evaluateTerm(form.outputs[index], raws, used);
    return type.kind === 'scalar' ? wrap(raw, type.bits, type.signed) : raw;
  });
  const escaped = [...used].filter(([term, value]) => !contains(term.range, value));
  expect(escaped, `ranges of ${contract.text} on ${raws}`).toEqual([]);
  return stored;
}

function byOracle(oracle: Oracle, raws: readonly bigint[]): bigint[] | undefined {
  const expected = oracle.expect(raws);
  return typeof expected === 'string' ? undefined : expected.map(({ raw }) => raw);
}

test('the integer form agrees with the oracle, and every range holds', () => {
  let casesInside = 0;
  const agrees = (contract: Contract, seed: number): void => {
    const form = toIntegerForm(contract);
    if (!form) {
      expect(contract.text).toMatch(/sqrt.*sqrt/);
      return;
    }
    const oracle = createOracle(contract);
    for (const raws of fc.sample(randomRaws(contract), { seed, numRuns: INPUTS_EACH })) {
      const expected = byOracle(oracle, raws);
      expect(byIntegerForm(contract, form, raws), `${contract.text} on ${raws}`).toEqual(expected);
      if (expected) casesInside++;
    }
  };
  fc.assert(fc.property(randomContract, fc.integer(), agrees), { seed: SEED, numRuns: CONTRACTS });
  expect(casesInside).toBeGreaterThan((CONTRACTS * INPUTS_EACH) / 4);
});
