import { dialectOf } from './locator-index';
import { Resolution, ResolvedObject, ResolvedTable } from './resolution';
import { CatalogTable } from '../catalog/schema';
import { addTo } from '../model/groups';
import { compilePattern } from '../model/pattern';
import { namesOf, Rule, Transformation } from '../model/rule';

/** The source object that a rule which reaches nothing was probably meant for. */
export interface NearMiss {
  readonly cause: 'case' | 'renamed';
  /** The object's source names, outermost first. */
  readonly names: readonly string[];
  readonly renamedBy?: Transformation;
}

/** Explains the rules that reach nothing by a target name in the locator, or by its letter case. */
export function findNearMisses(rules: readonly Rule[], resolution: Resolution, catalog?: readonly CatalogTable[]): Map<Rule, NearMiss> {
  const misses = new Map<Rule, NearMiss>();
  const idle = rules.filter((rule) => (
    !(rule.kind === 'selection' ? resolution.matched.has(rule) : resolution.reached.has(rule)) && resolution.isDecided(rule)
  ));
  const inCatalog = byTableName(idle.length > 0 ? catalog ?? [] : [], ({ name }) => [name]);
  const selected = byTableName(idle.length > 0 ? resolution.tables : [], ({ name, targetName }) => [name, targetName]);
  for (const rule of idle) {
    const names = spellingIn(inCatalog(rule), rule);
    const miss: NearMiss | undefined = names ? { cause: 'case', names } : renamedMatch(rule, selected(rule));
    if (miss) misses.set(rule, miss);
  }
  if (!catalog) addPresumedRenames(rules, resolution, misses);
  return misses;
}

/** Narrows tables to those that a rule's table name could mean in any letter case. */
function byTableName<T>(tables: readonly T[], namesOfTable: (table: T) => string[]): (rule: Rule) => readonly T[] {
  const groups = new Map<string, T[]>();
  for (const table of tables) {
    for (const name of namesOfTable(table)) addTo(groups, name.toLowerCase(), table);
  }
  return (rule) => {
    const { table = '%' } = rule.locator;
    return compilePattern(table, dialectOf(rule)).isExact ? groups.get(table.toLowerCase()) ?? [] : tables;
  };
}

function matchersFor(rule: Rule, fold: (name: string) => string = (name) => name): Array<(name: string) => boolean> {
  return namesOf({ ...rule.locator, tablespace: undefined }).map((text) => {
    const pattern = compilePattern(fold(text), dialectOf(rule));
    return (name) => pattern.matches(fold(name));
  });
}

/** The catalog's spelling, if the locator matches there only when case is ignored. */
function spellingIn(catalog: readonly CatalogTable[], rule: Rule): string[] | undefined {
  const firstMatch = ([schema, table, column]: Array<(name: string) => boolean>): string[] | undefined => {
    for (const candidate of catalog) {
      if (!schema(candidate.schema)) continue;
      if (!table) return [candidate.schema];
      if (!table(candidate.name)) continue;
      if (!column || candidate.columns.length === 0) return [candidate.schema, candidate.name];
      const found = candidate.columns.find(({ name }) => column(name));
      if (found) return [candidate.schema, candidate.name, found.name];
    }
    return undefined;
  };
  return firstMatch(matchersFor(rule)) ? undefined : firstMatch(matchersFor(rule, (name) => name.toLowerCase()));
}

function renamedMatch(rule: Rule, tables: readonly ResolvedTable[]): NearMiss | undefined {
  if (rule.kind === 'selection') return undefined;
  const matchers = matchersFor(rule);
  const fits = (object: ResolvedObject, level: number): boolean => (
    level >= matchers.length || matchers[level](object.name) || matchers[level](object.targetName)
  );
  for (const table of tables) {
    if (!fits(table.schema, 0) || !fits(table, 1)) continue;
    const column = matchers.length > 2 ? table.columns.find((candidate) => fits(candidate, 2)) : undefined;
    if (matchers.length > 2 && !column && table.hasAllColumns) continue;
    const path = [table.schema, table, ...(column ? [column] : [])].slice(0, matchers.length);
    const renamed = path.find((object, level) => !matchers[level](object.name));
    if (renamed) return { cause: 'renamed', names: path.map((object) => object.name), renamedBy: renamed.actions[0] };
  }
  return undefined;
}

/**
 * Without a catalog, a selection by `%` makes every name seem to exist. A locator that spells out what a
 * rename produces is then taken as a slip, unless the name is selected by itself or is renamed away in turn.
 */
function addPresumedRenames(rules: readonly Rule[], resolution: Resolution, misses: Map<Rule, NearMiss>): void {
  const named = new Set(rules.filter((rule) => rule.kind === 'selection')
    .flatMap(({ locator }) => [JSON.stringify([locator.schema]), JSON.stringify([locator.schema, locator.table])]));
  const note = <T extends ResolvedObject>(siblings: readonly T[], above: string[], rulesOn: (object: T) => readonly Transformation[]): void => {
    const renamed = new Map(siblings.filter((object) => object.actions[0]?.action === 'rename' && object.targetName !== object.name)
      .map((object) => [object.targetName, object]));
    for (const object of siblings) {
      const source = renamed.get(object.name);
      const path = [...above, object.name];
      if (!source || object.actions[0]?.action === 'rename' || named.has(JSON.stringify(path))) continue;
      for (const rule of rulesOn(object)) {
        // Removing the old column makes room for the renamed one.
        if (namesOf(rule.locator)[above.length] !== object.name || (above.length === 2 && rule.action === 'remove-column')) continue;
        misses.set(rule, { cause: 'renamed', names: [...above, source.name], renamedBy: source.actions[0] });
      }
    }
  };
  const tablesBySchema = new Map(resolution.schemas.map((schema) => [schema, resolution.tables.filter((table) => table.schema === schema)]));

  note(resolution.schemas, [], (schema) => [...schema.actions, ...tablesBySchema.get(schema)?.flatMap((table) => table.rules) ?? []]);
  for (const [schema, tables] of tablesBySchema) {
    note(tables, [schema.name], (table) => table.rules);
    for (const table of tables) note(table.columns, [schema.name, table.name], (column) => column.rules);
  }
}
