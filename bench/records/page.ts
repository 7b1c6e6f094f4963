// Rewrites the measured parts of docs/records.md, which lie between marker comments.

import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = new URL('../../docs/records.md', import.meta.url);

export function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function writeSection(name: string, text: string): void {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const page = readFileSync(PAGE, 'utf8');
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < 0) throw new Error(`docs/records.md has no section marked ${open}`);
  writeFileSync(PAGE, `${page.slice(0, start)}${open}\n${text}\n${page.slice(end)}`);
}
