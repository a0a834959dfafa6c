import { compilePattern, Dialect, Pattern } from '../model/pattern';
import { PatternIndex } from '../model/pattern-index';
import { Rule } from '../model/rule';

/** `_` is a wildcard in include and exclude rules and a plain character everywhere else. */
export function dialectOf(rule: Rule): Dialect {
  if (rule.kind !== 'selection') return 'percent';
  return rule.action === 'explicit' ? 'exact' : 'selection';
}

interface Entry<T> {
  readonly pattern: Pattern;
  readonly value: T;
}

/** One value for each different pattern, found by the names that the pattern matches. */
export class PatternMap<T> {
  public readonly entries = new Map<string, Entry<T>>();
  private readonly index = new PatternIndex<T>();

  constructor(private readonly create: () => T) {}

  public at(text: string, dialect: Dialect): T {
    const key = `${dialect} ${text}`;
    let entry = this.entries.get(key);
    if (!entry) {
      entry = { pattern: compilePattern(text, dialect), value: this.create() };
      this.entries.set(key, entry);
      this.index.add(entry.pattern, entry.value);
    }
    return entry.value;
  }

  public find(name: string): readonly T[] {
    return this.index.find(name);
  }

  public patterns(): Pattern[] {
    return Array.from(this.entries.values(), ({ pattern }) => pattern);
  }
}

/** The rules that share a schema and a table pattern. */
export class TableScope {
  public readonly rules: Rule[] = [];
  public readonly columns = new PatternMap<Rule[]>(() => []);
  public readonly tablespaces = new PatternMap<Rule[]>(() => []);
}

/** The rules that share a schema pattern. */
export class SchemaScope {
  public readonly rules: Rule[] = [];
  public readonly tables = new PatternMap(() => new TableScope());
}

export function indexLocators(rules: readonly Rule[]): PatternMap<SchemaScope> {
  const schemas = new PatternMap(() => new SchemaScope());
  for (const rule of rules) {
    const { schema, table, column, tablespace } = rule.locator;
    const dialect = dialectOf(rule);
    const schemaScope = schemas.at(schema, dialect);
    const tableScope = table === undefined ? undefined : schemaScope.tables.at(table, dialect);
    (tableScope ?? schemaScope).rules.push(rule);
    if (column !== undefined) tableScope?.columns.at(column, dialect).push(rule);
    if (tablespace !== undefined) tableScope?.tablespaces.at(tablespace, dialect).push(rule);
  }
  return schemas;
}
