import { describe, expect, test } from 'vitest';
import { asm, check, gen, InputError, run } from '../../src/index.js';
import { write } from './write.js';

const one = async (contract, options) => (await gen(contract, options)).routines[0];

async function refusal(contract, options) {
  const error = await gen(contract, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return `${error.message} / ${error.details.hint}`;
}

// Size and mean time of the routines in day 15 of "Learn TI-83 Plus Assembly in 28 Days".
describe.each([
  ['HL = H * E', 12, 335],
  ['HL = DE * A', 16, 406],
  ['HL = HL / D, A = HL % D', 15, 838.8],
  ['C = A / 15, A = A % 15', 31, 127],
])('%s', (contract, bytes, mean) => {
  test('small is no larger than the tutorial', async () => {
    const small = await write(contract, { goal: 'small' });
    expect(small.verdict).toBe('proved');
    expect(small.bytes).toBeLessThanOrEqual(bytes);
  });

  test('fast is at least 1.5 times faster', async () => {
    const fast = await write(contract, { goal: 'fast' });
    expect(fast.verdict).toBe('proved');
    expect(fast.cycles.mean).toBeLessThanOrEqual(mean / 1.5);
  });
});

test('each goal wins on its own measure, and --all holds the winners', async () => {
  const contract = 'B = B / C, A = B % C';
  const [balanced, fast, small, worstCase] = await Promise.all(
    ['balanced', 'fast', 'small', 'worst-case'].map((goal) => one(contract, { goal })),
  );
  const { routines } = await gen(contract, { all: true });
  const least = (measure) => Math.min(...[...routines, worstCase].map(measure));
  expect(small.bytes).toBe(least(({ bytes }) => bytes));
  expect(fast.cycles.meanByLength).toBe(least(({ cycles }) => cycles.meanByLength));
  expect(worstCase.cycles.max).toBe(least(({ cycles }) => cycles.max));
  expect(balanced.bytes * balanced.cycles.meanByLength).toBe(
    least(({ bytes, cycles }) => bytes * cycles.meanByLength),
  );

  expect(routines.length).toBeGreaterThan(4);
  for (const routine of routines) {
    const rivals = routines.filter((other) => other !== routine && other.bytes <= routine.bytes);
    const wins = (measure) => rivals.every((other) => other.cycles[measure] > routine.cycles[measure]);
    expect(wins('mean') || wins('meanByLength')).toBe(true);
  }
  const together = await check(routines.map(({ source }) => source).join('\n'));
  expect(together.routines.map(({ verdict, bytes }) => [verdict, bytes])).toEqual(
    routines.map(({ bytes }) => ['proved', bytes]),
  );
});

test('--max-bytes and --no-tables bound the fastest routine', async () => {
  const capped = await one('HL = H * E', { goal: 'fast', maxBytes: 600 });
  const plain = await one('HL = H * E', { goal: 'fast', tables: false });
  expect(capped.bytes).toBeLessThanOrEqual(600);
  expect(capped.tableBytes).toBe(512);
  expect(plain.tableBytes).toBe(0);
  expect(capped.cycles.mean).toBeLessThan(plain.cycles.mean);
  expect(plain.cycles.mean).toBeLessThan(335 / 1.5);
});

test('a table is aligned wherever the routine lands', async () => {
  const { source, bytes } = await one('HL = H * E', { goal: 'fast', maxBytes: 1100 });
  const [moved] = (await check(source, { org: 0x9d95 })).routines;
  expect([moved.verdict, moved.bytes]).toEqual(['proved', bytes]);
});

test('free places get registers, which the report and the @check line name', async () => {
  const { places, source, contract } = await one('p:u16 = x:u8 * y:u8 keep C', {
    name: 'times',
    goal: 'small',
  });
  expect(contract).toBe(`${places.p}:u16 = ${places.x}:u8 * ${places.y}:u8 keep C`);
  expect(source).toContain(`; @check ${contract}\ntimes:\n`);
  const { registers } = await run(source, { set: { [places.x]: 200, [places.y]: 100, C: 0x12 } });
  expect([registers[places.p], Number(registers.BC) & 0xff]).toEqual(['0x4E20', 0x12]);
});

test('the header gives contract, size, time, clobbers and verdict', async () => {
  const { source } = await one('HL = H × E', { goal: 'small' });
  expect(source).toMatch(/^; HL = H \* E\n/);
  expect(source).toMatch(
    /; Size: +12 bytes\n; Time: +311 to 359 T-states.* 335 on average\n; Clobbers: B D F\n/,
  );
  expect(source).toContain('proved by longhand on all 65,536 inputs');
});

test('routines for like requests share a file without a clash', async () => {
  const requests = [
    ['A = B * C', { goal: 'small' }],
    ['A = B * C', { goal: 'fast', maxBytes: 600 }],
    ['A = B * C keep HL', { goal: 'fast', maxBytes: 600 }],
    ['signed: A = B * C', { goal: 'small' }],
  ];
  const routines = await Promise.all(requests.map(([contract, options]) => one(contract, options)));
  const { symbols } = await asm(routines.map(({ source }) => source).join(''));
  expect(Object.keys(symbols)).toEqual(expect.arrayContaining(routines.map(({ entry }) => entry)));
});

test.each(['small', 'fast'])(
  'a %s divider returns on a zero divisor that `where` rules out',
  async (goal) => {
    const { source } = await one('A = B / C where C > 0', { goal });
    const [unguarded] = (await check(source, { contract: 'A = B / C' })).routines;
    expect([unguarded.verdict, unguarded.findings]).toEqual(['proved', []]);
  },
);

test('`where` and `within` buy cheaper code', async () => {
  const [exact, narrow, loose] = await Promise.all(
    ['HL = HL / 10', 'HL = HL / 10 where HL < 800', 'HL = HL / 10 within 1'].map((contract) =>
      write(contract, { goal: 'fast' }),
    ),
  );
  expect(narrow.cycles.mean).toBeLessThan(exact.cycles.mean);
  expect(loose.cycles.mean).toBeLessThan(exact.cycles.mean);
});

test.each([
  ['HL = H * 256 + L', 1],
  ['HL = HL + [SP+2]:u16 pop 2', 5],
  ['HLDE:s32 = DE:s16', 6],
  ['u32: [sum] = [first] + [second]', 24],
  ['A = (B * C) >> 8', 14],
  ['A = B * C', 5],
  ['y:u16 = x:u16 / 65535', 8],
])('%s pays for no more than it uses', async (contract, bytes) => {
  expect((await write(contract, { goal: 'small' })).bytes).toBeLessThanOrEqual(bytes);
});

test('32-bit numbers may lie across the two register sets', async () => {
  const { bytes, cycles } = await write("HL'HL = DE'DE + HL'HL", { platform: 'bare' });
  expect([bytes, cycles.max]).toEqual([6, 44]);
});

test('arguments are popped even when every register is kept', async () => {
  const { verdict, clobbers } = await write('A = A + [SP+3]:u8 keep BC DE HL F pop 3');
  expect([verdict, clobbers]).toEqual(['proved', []]);
});

test('check --compare finds what gen would save', async () => {
  const slow = 'ld hl,0\nld d,0\nor a\nret z\nloop: add hl,de\ndec a\njp nz,loop\nret\n';
  const [{ bytes, cycles, alternatives }] = (await check(slow, { contract: 'HL = A * E', compare: true }))
    .routines;
  const sameSize = alternatives.filter((other) => other.bytes <= bytes).at(-1);
  expect(sameSize.cycles.mean).toBeLessThan(cycles.mean / 5);
  expect(alternatives.at(-1).cycles.mean).toBeLessThan(120);
});

test.each([
  ['HL = H * E', { maxBytes: 5 }, /--max-bytes 5 is too few.* takes \d+ bytes/],
  ['IY = H * E', {}, /IY cannot be used on the platform `portable`.*--platform bare/],
  ["HL = HL' * 3", { platform: 'ti83p' }, /HL' cannot be used.*overwrites the shadow registers/],
  ['p:u64 = x:u64 + y:u64', {}, /inputs take 16 bytes of registers.* has 9/],
  ['p:u32 = x:u8 * 99999 keep A BC DE HL', {}, /outputs and kept registers take 11 bytes/],
  ['x:u16 = x:u8 * 3', {}, /`x` is one place.*a name of its own/],
  ['A = [nz]:u8', {}, /`nz` is a word that assemblers keep/],
  ['A = B + C keep R', {}, /no routine can keep R/],
  ['A = [SP+1]:u8', {}, /return address.*\[SP\+2\]/],
  ['A = B + C', { name: 'add' }, /assemblers keep/],
  ['A = B + C', { name: 'two words' }, /cannot be a routine's name/],
  ['A = B + C', { goal: 'fats' }, /did you mean `fast`/],
])('%s with %o is refused with the reason', async (contract, options, reason) => {
  expect(await refusal(contract, options)).toMatch(reason);
});
