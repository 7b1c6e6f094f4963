import { hexDigits } from './hex.js';
import type { Program, Segment, SourceLine, Span } from './program.js';

const BYTES_PER_ROW = 4;
const BYTES_WIDTH = 3 * BYTES_PER_ROW - 1;

/** Each source line that has a label or takes memory, after its address and bytes. */
export function formatListing(program: Program): string {
  const rows: string[] = [];
  const labels = program.symbols.filter((symbol) => symbol.kind === 'label');
  const linesWithSpans = new Set(program.spans.map((span) => keyOf(span.source)));
  const bareLabels = labels.filter((label) => !linesWithSpans.has(keyOf(label.source)));
  const entries = [
    ...bareLabels.map(({ value, source }) => ({ source, address: value, span: undefined })),
    ...program.spans.map((span) => ({ source: span.source, address: span.address, span })),
  ];
  const files = [...new Set([...program.spans, ...labels].map(({ source }) => source.file))];
  entries.sort(
    (a, b) => files.indexOf(a.source.file) - files.indexOf(b.source.file) || a.source.line - b.source.line,
  );

  let previous: SourceLine | undefined;
  for (const { source, address, span } of entries) {
    if (files.length > 1 && source.file !== previous?.file) rows.push(`; ${source.file}`);
    const text = previous && keyOf(previous) === keyOf(source) ? '' : source.text;
    const [first = '', ...more] = span ? byteColumns(span, program.segments) : [];
    rows.push(row(address, first, text));
    for (const [index, bytes] of more.entries())
      rows.push(row(address + (index + 1) * BYTES_PER_ROW, bytes, ''));
    previous = source;
  }
  return rows.map((text) => `${text}\n`).join('');
}

function keyOf({ file, line }: SourceLine): string {
  return `${line}:${file}`;
}

function row(address: number, bytes: string, text: string): string {
  return `${hexDigits(address, 4)}  ${bytes.padEnd(BYTES_WIDTH)}  ${text}`.trimEnd();
}

function byteColumns({ address, length, kind }: Span, segments: readonly Segment[]): string[] {
  if (kind === 'space' || kind === 'padding') return [length === 1 ? '(1 byte)' : `(${length} bytes)`];
  const { origin, bytes } = segmentAt(address, segments);
  const digits = Array.from(bytes.subarray(address - origin, address - origin + length), (byte) =>
    hexDigits(byte, 2),
  );
  const columns: string[] = [];
  for (let start = 0; start < length; start += BYTES_PER_ROW) {
    columns.push(digits.slice(start, start + BYTES_PER_ROW).join(' '));
  }
  return columns;
}

function segmentAt(address: number, segments: readonly Segment[]): Segment {
  let low = 0;
  let high = segments.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (segments[middle].origin <= address) low = middle;
    else high = middle - 1;
  }
  return segments[low];
}
