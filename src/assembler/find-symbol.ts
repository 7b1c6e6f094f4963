import type { Program, SymbolDefinition } from './program.js';
import { bareName } from './scope.js';

/**
 * The symbol that a user means by a name on the command line or in a contract: the one of exactly that name,
 * or else the only one that differs in letter case, or else the only local that is written so.
 */
export function findSymbol(program: Program, name: string): SymbolDefinition | undefined {
  const lower = name.toLowerCase();
  const tests: ((symbol: SymbolDefinition) => boolean)[] = [
    (symbol) => symbol.name === name,
    (symbol) => symbol.name.toLowerCase() === lower,
    (symbol) => symbol.localName === name,
    (symbol) => bareName(symbol.localName ?? symbol.name).toLowerCase() === bareName(lower),
  ];
  for (const test of tests) {
    const found = program.symbols.filter(test);
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}
