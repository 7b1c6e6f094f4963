// Which symbol a name means, given where it is written.

export interface NamingRules {
  /** Names that belong to the last ordinary label. */
  readonly labelLocal: readonly RegExp[];
  /** A name that matches nothing may match in another letter case. */
  readonly ignoresCase: boolean;
  /** Whether a name that is not in scope may mean the only local that is written so. */
  readonly mayBeGlobal: (name: string, definedAs: string) => boolean;
}

export interface Scope {
  readonly rules: NamingRules;
  /** `locals` match the names that belong to the module. */
  readonly module?: { readonly name: string; readonly locals: readonly RegExp[] };
  /** The full name of the last ordinary label. */
  readonly label?: string;
}

export function isLabelLocal(name: string, { rules }: Scope): boolean {
  return rules.labelLocal.some((pattern) => pattern.test(name));
}

/** The full name of a symbol that is defined in this scope. */
export function qualify(name: string, scope: Scope): string {
  if (scope.label !== undefined && isLabelLocal(name, scope)) return join(scope.label, name);
  if (scope.module?.locals.some((pattern) => pattern.test(name))) return join(scope.module.name, name);
  return name;
}

function join(owner: string, name: string): string {
  return /^[.@]/.test(name) ? owner + name : `${owner}.${name}`;
}

/** A local's name without the mark that makes it local. */
export function bareName(name: string): string {
  return name.replace(/^[.@]/, '');
}
