// Every example in docs/cookbook.md, run as written.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const page = readFileSync(new URL('../docs/cookbook.md', import.meta.url), 'utf8');
const main = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const examples = page.split('\n').filter((line) => line.startsWith('longhand '));

function longhand(command, input) {
  const words = command.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ''));
  return execFileSync(process.execPath, [main, ...words.slice(1)], { input, encoding: 'utf8' });
}

function shownValue({ registers, memory }, name) {
  if (name.startsWith('[')) return memory.find(({ address }) => `[${address.slice(2)}]` === name)?.hex;
  if (name === 'CF') return `${Number(registers.AF) & 1}`;
  const pair = ['AF', 'BC', 'DE', 'HL'].find((own) => own.includes(name));
  const start = 2 + 2 * pair.indexOf(name);
  return registers[pair].slice(start, start + 2 * name.length);
}

test.each(examples)('%s', (example) => {
  const [, first, second, comment] = example.match(/^(.*?) \| (.*?) +# (.*)$/);
  const result = JSON.parse(longhand(`${second} --json`, longhand(first)));
  const names = comment.split(' ').map((claim) => claim.split('=')[0]);
  expect(names.map((name) => `${name}=${shownValue(result, name)}`).join(' ')).toBe(comment);
});

test('the routine to check is proved', () => {
  const [, source] = page.match(/```asm\n([^`]*)```/);
  expect(longhand('longhand check -', source)).toMatch(/^proved +average/);
});
