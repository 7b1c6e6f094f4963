import { describe, expect, test } from 'vitest';
import { evaluateTerm } from '../../src/contract/evaluate-term.js';
import { toIntegerForm } from '../../src/contract/integer-form.js';
import type { IntegerForm, Term } from '../../src/contract/term.js';
import { TermBuilder } from '../../src/contract/term-builder.js';
import { parse } from './vocabularies.js';

function show(term: Term): string {
  if (term.op === 'const') return `${term.value}`;
  if (term.op === 'input') return 'xyzw'[term.input];
  if (term.op === 'select') return `select(${[term.condition, term.a, term.b].map(show)})`;
  return `${term.op}(${('b' in term ? [term.a, term.b] : [term.a]).map(show)})`;
}

function formOf(text: string): IntegerForm {
  const form = toIntegerForm(parse(text));
  if (!form) throw new Error(`${text} has no integer form`);
  return form;
}

describe('toIntegerForm', () => {
  test.each([
    ['HL = H * E', 'mul(x,y)'],
    ['HL = 40 * B + C', 'add(mul(x,40),y)'],
    ['HL = B * 8 + 0', 'shl(x,3)'],
    ['HL = 2 * B * 3 * C', 'mul(mul(x,y),6)'],
    ['HL = B - 3 + 1', 'add(x,-2)'],
    ['HL = HL / 8', 'shr(x,3)'],
    ['signed: HL = HL / 8', 'div(x,8)'],
    ['signed: HL = HL / 8 round floor', 'shr(x,3)'],
    ['A = HL % 8', 'and(x,7)'],
    ['signed: A = HL % 8', 'rem(x,8)'],
    ['A = B * 6 / 10', 'div(mul(x,3),5)'],
    ['A = B * 0.7071', 'div(mul(x,7071),10000)'],
    ['A = B * 0.75', 'shr(mul(x,3),2)'],
    ['A = abs(B)', 'x'],
    ['A = min(B, 300)', 'x'],
    ['A = B % 10 where B < 10', 'x'],
    ['CF = B < 256', '1'],
    ['CF = !(B < C)', 'le(y,x)'],
    ['HL = HL * H', 'mul(x,shr(x,8))'],
    ['HL = HL / D round nearest', 'div(add(x,shr(y,1)),y)'],
    ['q8.8: HL = HL + DE', 'add(x,y)'],
    ['q8.8: HL = HL - DE', 'sub(x,y)'],
    ['q8.8: HL = HL * DE', 'shr(mul(x,y),8)'],
    ['q8.8: HL = HL * DE round nearest', 'shr(add(mul(x,y),128),8)'],
    ['q8.8: HL = HL / DE', 'div(shl(x,8),y)'],
    ['q8.8: HL = HL >> B:u3', 'shr(x,y)'],
    ['q8.8: CF = HL < DE', 'lt(x,y)'],
    ['uq8.8: HL = sqrt(HL)', 'sqrt(shl(x,8))'],
    ['A = sqrt(HL) round nearest', 'shr(add(sqrt(shl(x,2)),1),1)'],
    ['A = B + C saturate', 'min(add(x,y),255)'],
    ['A = B - C saturate', 'max(sub(x,y),0)'],
    ['HL = B * C saturate', 'mul(x,y)'],
    ['[DE]:text = decimal(HL:q8.8)', 'y'],
  ])('%s is %s', (text, expected) => {
    expect(show(formOf(text).outputs[0])).toBe(expected);
  });

  test.each([
    ['HL = HL / D, A = HL % D', ['ne(y,0)']],
    ['HL = HL / D where D > 0 && HL < 800', []],
    ['A = HL / D where H < D', ['lt(shr(x,8),y)', 'ne(y,0)']],
    ['q8.8: HL = HL / DE', ['ne(y,0)']],
    ['signed: A = sqrt(HL)', ['le(0,x)']],
    ['A = CF ? B / C : 0', ['select(x,ne(z,0),1)']],
  ])('%s needs %j', (text, expected) => {
    expect(formOf(text).conditions.map(show)).toEqual(expected);
  });

  test.each([
    ['A = HL / 10 where HL < 800', 0n, 79n],
    ['HL = HL / D', 0n, 65535n],
    ['A = HL % D', 0n, 254n],
    ['signed: HL = B * C', -16256n, 16384n],
    ['signed: HL = B * B', 0n, 16384n],
    ['signed: HL = HL / DE', -32768n, 32768n],
  ])('%s lies in %s to %s', (text, min, max) => {
    expect(formOf(text).outputs[0].range).toEqual({ min, max });
  });

  test.each(['[HL]:bytes(B) = [HL] + 1', 'uq8.8: HL = sqrt(HL) + sqrt(DE)'])('%s has none', (text) => {
    expect(toIntegerForm(parse(text))).toBeUndefined();
  });
});

describe('TermBuilder', () => {
  const build = new TermBuilder();
  const x = build.input(0, { min: 0n, max: 255n });
  const y = build.input(1, { min: -128n, max: 127n });

  test('makes equal terms one object, whichever way round they are written', () => {
    expect(build.binary('mul', x, y)).toBe(build.binary('mul', y, x));
    expect(build.binary('sub', x, y)).not.toBe(build.binary('sub', y, x));
  });

  test('takes any right shift', () => {
    expect(evaluateTerm(build.binary('shr', y, 1n << 40n), [0n, -5n])).toBe(-1n);
  });
});
