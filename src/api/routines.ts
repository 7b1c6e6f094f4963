// Finds the routines to check in some source files, each with its contract.

import { findSymbol } from '../assembler/find-symbol.js';
import type { CheckComment, Program, SourceFile } from '../assembler/program.js';
import { checkStackPlaces, labelsOf } from '../check/bind.js';
import type { Routine } from '../check/check.js';
import { parseContract } from '../contract/parse.js';
import { InputError } from '../errors/input-error.js';
import { didYouMean } from '../errors/spelling.js';
import type { Cpu } from '../machine/cpu.js';
import { type AssembleOptions, assembleZ80 } from '../z80/syntax/assemble.js';
import { Z80_VOCABULARY } from '../z80/vocabulary.js';

export interface Entry {
  readonly name: string;
  readonly address: number;
}

/** Each file is a program of its own, unless some file needs the others. */
function assembleEach(files: readonly SourceFile[], options: AssembleOptions): Program[] {
  try {
    return files.map((file) => assembleZ80([file], options));
  } catch (alone) {
    if (files.length === 1 || !(alone instanceof InputError)) throw alone;
    try {
      return [assembleZ80(files, options)];
    } catch (together) {
      throw together instanceof InputError ? alone : together;
    }
  }
}

export function firstInstruction(program: Program, files: readonly SourceFile[]): Entry {
  const span =
    program.spans.find(({ kind }) => kind === 'code') ?? program.spans.find(({ kind }) => kind === 'data');
  if (!span)
    throw new InputError('there are no instructions here', {
      file: files.length === 1 ? files[0].name : undefined,
    });
  const label = program.symbols.find(({ kind, value }) => kind === 'label' && value === span.address);
  return { name: label?.name ?? span.source.file, address: span.address };
}

export function unknownEntry(entry: string, programs: readonly Program[]): InputError {
  const labels = programs.flatMap(({ symbols }) =>
    symbols.flatMap(({ kind, name }) => (kind === 'label' ? name : [])),
  );
  const choices =
    labels.length > 0
      ? `the labels are ${labels.slice(0, 12).join(', ')}`
      : 'leave it out to start at the first instruction';
  return new InputError(`there is no label \`${entry}\` to enter at`, {
    hint: didYouMean(entry, labels) ?? choices,
  });
}

function routineOf(cpu: Cpu, program: Program, { name, address }: Entry, text: string): Routine {
  const contract = parseContract(text, Z80_VOCABULARY);
  checkStackPlaces(contract, cpu);
  return { program, name, entry: address, contract, labels: labelsOf(contract, program) };
}

function commentedRoutine(cpu: Cpu, program: Program, comment: CheckComment): Routine {
  const { source, address } = comment;
  try {
    return routineOf(
      cpu,
      program,
      { name: comment.label ?? `${source.file}:${source.line}`, address },
      comment.contract,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const column = comment.column + (error.details.column ?? 1) - 1;
    throw new InputError(error.message, {
      ...error.details,
      file: source.file,
      line: source.line,
      column,
      lineText: source.text,
    });
  }
}

export interface Selection extends AssembleOptions {
  readonly contract?: string;
  readonly entry?: string;
}

export function findRoutines(cpu: Cpu, files: readonly SourceFile[], selection: Selection): Routine[] {
  const { contract, entry } = selection;
  if (files.length === 0) throw new InputError('there is no source to check');
  const programs = assembleEach(files, selection);
  const withEntry = programs.filter((program) => entry === undefined || findSymbol(program, entry));
  if (entry !== undefined && withEntry.length === 0) throw unknownEntry(entry, programs);

  const routines = withEntry.flatMap((program): Routine[] => {
    const symbol = entry === undefined ? undefined : findSymbol(program, entry);
    if (contract !== undefined) {
      const own = programs.length === files.length ? [files[programs.indexOf(program)]] : files;
      const start = symbol ? { name: symbol.name, address: symbol.value } : firstInstruction(program, own);
      return [routineOf(cpu, program, start, contract)];
    }
    const comments = program.checks.filter(({ address }) => !symbol || address === symbol.value);
    return comments.map((comment) => commentedRoutine(cpu, program, comment));
  });
  if (routines.length > 0) return routines;
  throw new InputError(
    entry === undefined ? 'there is no contract to check against' : `\`${entry}\` has no contract`,
    {
      file: files.length === 1 ? files[0].name : undefined,
      hint: "give one with -c 'HL = H * E', or put `; @check HL = H * E` above the routine's label",
    },
  );
}
