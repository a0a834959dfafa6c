import { compilePattern, Dialect, Pattern } from '../model/pattern';
import { PatternIndex } from '../model/pattern-index';
import { AnyRule, byId, Rule, Selection, Setting, Transformation } from '../model/rule';
import { withItem } from '../support/groups';

/** Shared by all lists until they get an item, which `withItem` never adds to it. */
const EMPTY: never[] = [];

/** `_` is a wildcard in include and exclude rules and a plain character everywhere else. */
export function dialectOf(rule: AnyRule): Dialect {
  if (rule.kind !== 'selection') return 'percent';
  return rule.action === 'explicit' ? 'exact' : 'selection';
}

/** One value for each different pattern, found by the names that the pattern matches. */
class PatternMap<T> extends PatternIndex<T> {
  public patterns: Pattern[] = EMPTY;
  private readonly values = new Map<Pattern, T>();

  public at(pattern: Pattern, create: () => T): T {
    let value = this.values.get(pattern);
    if (!value) {
      value = create();
      this.values.set(pattern, value);
      this.patterns = withItem(this.patterns, pattern);
      this.add(pattern, value);
    }
    return value;
  }
}

/** The rules that share a schema and a table pattern. Every list is in id order. */
export class TableScope {
  public selections: Selection[] = EMPTY;
  public settings: Setting[] = EMPTY;
  /** The transformations whose locators name no column. */
  public tableRules: Transformation[] = EMPTY;
  public columnRules: Transformation[] = EMPTY;
  public columns?: PatternMap<Transformation[]>;
  public tablespaces?: PatternMap<Transformation[]>;
  public hasIncludeColumn = false;
  /** Whether a locator names a data type. */
  public namesTypes = false;
}

/** The rules that share a schema pattern. */
export interface SchemaScope {
  readonly rules: Transformation[];
  readonly tables: PatternMap<TableScope>;
}

const newSchemaScope = (): SchemaScope => ({ rules: [], tables: new PatternMap() });
const newTableScope = (): TableScope => new TableScope();
const newList = (): Transformation[] => [];

/** Rules, found by the names that their locators match. */
export class LocatorIndex {
  public readonly schemas = new PatternMap<SchemaScope>();
  public readonly scopeOf = new Map<AnyRule, TableScope>();

  /** `spell` changes each name of a locator before it is indexed. */
  constructor(rules: ReadonlyArray<Rule | Setting>, spell: (name: string, dialect: Dialect) => string = (name) => name) {
    const compiled: Record<Dialect, Map<string, Pattern>> = { selection: new Map(), percent: new Map(), exact: new Map() };
    const patternOf = (name: string, dialect: Dialect): Pattern => {
      const known = compiled[dialect].get(name);
      if (known) return known;
      const pattern = compilePattern(spell(name, dialect), dialect);
      compiled[dialect].set(name, pattern);
      return pattern;
    };
    rules.slice().sort(byId).forEach((rule) => {
      const { schema, table, column, tablespace } = rule.locator;
      const dialect = dialectOf(rule);
      const schemaScope = this.schemas.at(patternOf(schema, dialect), newSchemaScope);
      if (table === undefined) {
        schemaScope.rules.push(rule as Transformation);
        return;
      }
      const scope = schemaScope.tables.at(patternOf(table, dialect), newTableScope);
      this.scopeOf.set(rule, scope);
      if (rule.kind === 'selection') {
        scope.selections = withItem(scope.selections, rule);
      } else if (rule.kind !== 'transformation') {
        scope.settings = withItem(scope.settings, rule);
      } else if (column === undefined) {
        scope.tableRules = withItem(scope.tableRules, rule);
        if (tablespace !== undefined) (scope.tablespaces ??= new PatternMap()).at(patternOf(tablespace, dialect), newList).push(rule);
      } else {
        scope.columnRules = withItem(scope.columnRules, rule);
        (scope.columns ??= new PatternMap()).at(patternOf(column, dialect), newList).push(rule);
        scope.hasIncludeColumn ||= rule.action === 'include-column';
        scope.namesTypes ||= rule.locator.dataType !== undefined;
      }
    });
  }
}

export const NO_RULES: readonly never[] = [];

// These three run for every table or column, mostly before V8 optimizes them. There, `for...of` costs several times more than an index.

export function scopesOfTable(schemaScopes: readonly SchemaScope[], name: string): readonly TableScope[] {
  let scopes: readonly TableScope[] = NO_RULES;
  for (let at = 0; at < schemaScopes.length; at++) {
    const found = schemaScopes[at].tables.find(name);
    if (found.length > 0) scopes = scopes.length === 0 ? found : scopes.concat(found);
  }
  return scopes;
}

/** Joins the lists of several owners in id order. A list that stands alone is shared, not copied. */
export function gather<Owner, R extends AnyRule>(owners: readonly Owner[], listOf: (owner: Owner) => readonly R[]): readonly R[] {
  let rules: readonly R[] = NO_RULES;
  for (let at = 0; at < owners.length; at++) rules = merged(rules, listOf(owners[at]));
  return rules;
}

export function rulesOnColumn(scopes: readonly TableScope[], name: string): readonly Transformation[] {
  let rules: readonly Transformation[] = NO_RULES;
  for (let at = 0; at < scopes.length; at++) {
    const lists = scopes[at].columns?.find(name);
    if (lists) rules = lists.reduce(merged, rules);
  }
  return rules;
}

function merged<R extends AnyRule>(a: readonly R[], b: readonly R[]): readonly R[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  if (byId(a[a.length - 1], b[0]) <= 0) return a.concat(b);
  return byId(b[b.length - 1], a[0]) < 0 ? b.concat(a) : a.concat(b).sort(byId);
}
