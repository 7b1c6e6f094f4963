// Reads one file into statements. It runs each at once, since a condition may ask what the lines above did.

import { readCheck } from '../../assembler/checks.js';
import type { Defines } from '../../assembler/defines.js';
import { decodeSource } from '../../assembler/encoding.js';
import { splitLines } from '../../assembler/lines.js';
import { errorAt, type Place, placeOf } from '../../assembler/place.js';
import type { SourceFile } from '../../assembler/program.js';
import { bareName, isLabelLocal, type Scope } from '../../assembler/scope.js';
import type { SymbolEntry, SymbolTable } from '../../assembler/symbols.js';
import { splitAtCommas, type Token, type TokenLine } from '../../assembler/tokens.js';
import { detectDialects } from './detect.js';
import type { DialectName } from './dialects.js';
import { type Directive, UNSUPPORTED } from './directives.js';
import { directiveOf, type Fields, isAssignment, splitFields, unknownKeyword } from './fields.js';
import { mnemonicOf, readInstruction } from './instruction.js';
import type { Pass } from './pass.js';
import { Preprocessor } from './preprocessor.js';
import { Reading } from './reading.js';
import { EXPRESSION_SYNTAX, REGISTER_ALIASES, tokenize } from './spellings.js';
import { type Action, OPCODE_MARK, type Statement } from './statement.js';
import { STORAGE_READERS } from './storage.js';
import { isTemporaryLabel, type TemporaryLabels } from './temporary-labels.js';

/** What the files of one program share. */
export interface Assembly {
  readonly symbols: SymbolTable;
  readonly defines: Defines;
  readonly temporaries: TemporaryLabels;
  readonly statements: Statement[];
  readonly firstPass: Pass;
}

export function readFile(file: SourceFile, dialect: DialectName | undefined, assembly: Assembly): void {
  const { text, encoding } = decodeSource(file);
  const lines = splitLines(file.name, text).map(tokenize);
  const reading = new Reading(dialect ? [dialect] : detectDialects(lines), encoding);
  new FileReader(lines, reading, assembly).read();
}

class FileReader {
  private scope: Scope;
  private readonly outerScopes: Scope[] = [];
  private readonly registerAliases = new Map(REGISTER_ALIASES);
  private markedAsCode = false;
  private ended = false;

  constructor(
    private readonly lines: readonly TokenLine[],
    private readonly reading: Reading,
    private readonly assembly: Assembly,
  ) {
    this.scope = { rules: reading.naming };
    // Not every assembler reserves a name like `xh`. A line that starts with it defines it.
    for (const { tokens } of lines) this.registerAliases.delete(tokens[0]?.text.toLowerCase());
    for (const alias of REGISTER_ALIASES.keys()) {
      if (assembly.symbols.find(alias, this.scope)) this.registerAliases.delete(alias);
    }
  }

  read(): void {
    const { defines, symbols, temporaries } = this.assembly;
    const preprocessor = new Preprocessor(defines, this.reading, {
      isSymbol: (name) => symbols.findExactly(name, this.scope) !== undefined,
      holds: (condition) => this.decide(condition),
    });
    for (const line of this.lines) {
      const tokens = preprocessor.process(line.tokens);
      if (tokens) this.readLine(tokens, line);
      if (this.ended) break;
    }
    if (!this.ended) preprocessor.endFile();
    temporaries.endFile();
    this.add(
      { kind: 'end-of-file' },
      { source: this.lines[this.lines.length - 1].source, column: 1, length: 0 },
    );
  }

  private decide(tokens: readonly Token[]): boolean {
    const { scope, reading } = this;
    const condition = reading.parse(tokens);
    const held = this.assembly.firstPass.holds(condition, { scope, reading });
    this.add({ kind: 'condition', condition, held }, condition.place);
    return held;
  }

  private readLine(tokens: readonly Token[], { comment }: TokenLine): void {
    const check = comment && readCheck(comment);
    if (check) this.add({ kind: 'check', check }, check);
    this.markedAsCode = comment?.text.trimStart().startsWith(OPCODE_MARK) ?? false;
    for (const fields of splitFields(tokens, this.reading)) {
      if (!this.ended) this.readFields(fields);
    }
  }

  private readFields({ label, body }: Fields): void {
    const directive = directiveOf(body[0]);
    if (isAssignment(body[0])) {
      this.readAssignment(label, body, directive === 'constant' ? 'constant' : 'variable');
    } else if (label && directive === 'origin') {
      // A label beside `org` names the new address.
      this.readDirective(directive, body);
      this.defineLabel(label);
    } else {
      if (label) this.defineLabel(label);
      if (directive) this.readDirective(directive, body);
      else if (body.length > 0) this.readInstruction(body);
    }
  }

  private readInstruction(body: readonly Token[]): void {
    const mnemonic = mnemonicOf(body[0].text);
    if (!mnemonic) throw unknownKeyword(body);
    const operands = this.operandsOf(body.slice(1));
    this.add(readInstruction(mnemonic, body, operands, this.reading, this.registerAliases), placeOf(body));
  }

  private readDirective(directive: Directive, body: readonly Token[]): void {
    const [keyword, ...rest] = body;
    const spelling = keyword.text.toLowerCase();
    if (this.reading.inAll((dialect) => dialect.unreadDirectives?.includes(spelling))) {
      throw errorAt(keyword, `this dialect's \`${keyword.text}\` is not supported yet`, 'use `.ds` or `.db`');
    }
    const readStorage = STORAGE_READERS[directive];
    const unsupported = UNSUPPORTED[directive];
    if (readStorage) {
      const { reading, markedAsCode } = this;
      this.add(
        readStorage({ keyword, operands: this.operandsOf(rest), reading, markedAsCode }),
        placeOf(body),
      );
    } else if (unsupported) {
      throw errorAt(keyword, `${unsupported[0]} are not supported yet`, unsupported[1]);
    } else if (directive === 'module') {
      this.outerScopes.push(this.scope);
      const name = rest[0]?.text ?? `line${keyword.source.line}`;
      this.scope = { rules: this.scope.rules, module: { name, locals: this.reading.moduleLocals(spelling) } };
    } else if (directive === 'endModule') {
      this.scope = this.outerScopes.pop() ?? this.scope;
    } else if (directive === 'end') {
      this.ended = true;
    } else if (directive !== 'ignored') {
      throw errorAt(keyword, `\`${keyword.text}\` must start its line`, 'put it on a line of its own');
    }
  }

  /** The name comes first, as in `k equ 5`, or after the keyword, as in `defc k = 5` and `.equ k,5`. */
  private readAssignment(label: Token | undefined, body: readonly Token[], kind: SymbolEntry['kind']): void {
    const [keyword, ...rest] = body;
    const nameFollows = !label && (rest[1]?.text === '=' || rest[1]?.text === ',');
    const name = nameFollows ? rest[0] : label;
    const operands = this.operandsOf(nameFollows ? rest.slice(2) : rest);
    if (!name || operands.length !== 1) {
      throw errorAt(placeOf(body), `\`${keyword.text}\` needs a name and one value`, 'write `name equ 5`');
    }
    const value = this.reading.parse(operands[0]);
    const symbol = this.assembly.symbols.declare(checkedName(name), kind, name, this.scope);
    this.add({ kind: 'assignment', symbol, value }, name);
  }

  private defineLabel(label: Token): void {
    const { symbols, temporaries } = this.assembly;
    if (isTemporaryLabel(label.text)) {
      const symbol = symbols.declare(temporaries.define(label.text), 'temporary', label, {
        rules: this.scope.rules,
      });
      this.add({ kind: 'label', symbol }, label);
      return;
    }
    const hasDot = label.text.startsWith('.') && this.reading.inAll((dialect) => dialect.dotDefinesLabel);
    const name = hasDot ? bareName(checkedName(label)) : checkedName(label);
    const symbol = symbols.declare(name, 'label', label, this.scope);
    if (!isLabelLocal(name, this.scope)) this.scope = { ...this.scope, label: symbol.name };
    this.add({ kind: 'label', symbol }, label);
  }

  private operandsOf(tokens: readonly Token[]): Token[][] {
    const unclosed = tokens.find((token) => token.kind === 'unclosed');
    if (unclosed) throw errorAt(unclosed, 'this string is never closed', `end it with ${unclosed.text[0]}`);
    return splitAtCommas(tokens).map((operand) => this.assembly.temporaries.resolve(operand));
  }

  private add(action: Action, place: Place): void {
    const statement = { action, place, scope: this.scope, reading: this.reading };
    this.assembly.statements.push(statement);
    this.assembly.firstPass.run(statement);
  }
}

function checkedName(token: Token): string {
  if (token.kind === 'word' && EXPRESSION_SYNTAX.name.test(token.text)) return token.text;
  throw errorAt(token, `\`${token.text}\` cannot be a name`, 'start it with a letter or `_`');
}
