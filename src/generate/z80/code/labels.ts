// Finding and renaming the labels in generated code.

import type { Constant, Line, Operand } from '../../../z80/listing.js';

function labelIn(operand: Operand): string | undefined {
  if (typeof operand !== 'object' || 'index' in operand) return undefined;
  return 'memory' in operand ? labelIn(operand.memory) : operand.label;
}

export function labelsUsedBy(line: Line): string[] {
  if (line.kind !== 'instruction' && line.kind !== 'data') return [];
  const operands = line.kind === 'data' ? line.bytes : line.operands;
  return operands.flatMap((operand) => labelIn(operand) ?? []);
}

export function labelsDefinedIn(lines: readonly Line[]): string[] {
  return lines.flatMap((line) => (line.kind === 'label' ? line.name : []));
}

/** Labels that are not in the map stay as they are. */
export function renameLabels(lines: readonly Line[], names: ReadonlyMap<string, string>): Line[] {
  const renameConstant = (constant: Constant): Constant =>
    typeof constant === 'number'
      ? constant
      : { ...constant, label: names.get(constant.label) ?? constant.label };
  const renameOperand = (operand: Operand): Operand => {
    if (typeof operand !== 'object' || 'index' in operand) return operand;
    return 'memory' in operand ? { memory: renameConstant(operand.memory) } : renameConstant(operand);
  };
  return lines.map((line) => {
    if (line.kind === 'label') return { ...line, name: names.get(line.name) ?? line.name };
    if (labelsUsedBy(line).length === 0) return line;
    if (line.kind === 'data') return { ...line, bytes: line.bytes.map(renameConstant) };
    return line.kind === 'instruction' ? { ...line, operands: line.operands.map(renameOperand) } : line;
  });
}

export function dropUnusedLabels(lines: readonly Line[]): Line[] {
  const used = new Set(lines.flatMap(labelsUsedBy));
  return lines.filter((line) => line.kind !== 'label' || line.exported || used.has(line.name));
}

/** For each label, the index of its line. */
export function indexLabels(lines: readonly Line[]): Map<string, number> {
  const indices = new Map<string, number>();
  lines.forEach((line, index) => {
    if (line.kind === 'label') indices.set(line.name, index);
  });
  return indices;
}
