import { resolveColumn, rulesOnColumn, sampleColumns } from './columns';
import { dialectOf, indexLocators, PatternMap, SchemaScope, TableScope } from './locator-index';
import { Resolution, ResolvedObject, ResolvedTable } from './resolution';
import { Sampler } from './samples';
import { resolveObject } from './winners';
import { CatalogTable } from '../catalog/schema';
import { effectOf } from '../model/actions';
import { addTo } from '../model/groups';
import { commonSample, compilePattern, Pattern } from '../model/pattern';
import { byId, hasUnknownLocator, Rule, Selection, Transformation } from '../model/rule';
import { replaceUnknown } from '../model/unknown';

/** Works out which tables the rules select, which rules reach each object, and which of them wins. */
export function resolve(rules: readonly Rule[], catalog?: readonly CatalogTable[]): Resolution {
  return new Resolver(rules, catalog);
}

class Resolver implements Resolution {
  public readonly schemas: ResolvedObject[] = [];
  public readonly tables: ResolvedTable[] = [];
  public readonly reached = new Set<Rule>();
  public readonly matched = new Set<Selection>();

  private readonly sampler = new Sampler();
  private readonly index: PatternMap<SchemaScope>;
  private readonly unknownSelections: Pattern[][];

  constructor(rules: readonly Rule[], catalog: readonly CatalogTable[] | undefined) {
    this.index = indexLocators(rules);
    this.unknownSelections = rules.filter((rule) => rule.kind === 'selection' && rule.action !== 'exclude' && hasUnknownLocator(rule)).map(widen);

    const bySchema = new Map<string, CatalogTable[]>();
    for (const table of catalog ?? []) addTo(bySchema, table.schema, table);
    for (const name of catalog ? bySchema.keys() : this.sampler.namesFor(this.index.patterns())) this.addSchema(name, bySchema.get(name));
  }

  public isDecided(rule: Rule): boolean {
    if (hasUnknownLocator(rule) || !this.sampler.isExhaustive) return false;
    const own = widen(rule);
    return !this.unknownSelections.some((patterns) => patterns.every((pattern, level) => commonSample(pattern, own[level]) !== undefined));
  }

  private addSchema(name: string, known: readonly CatalogTable[] | undefined): void {
    const schemaScopes = this.index.find(name);
    const schema = resolveObject(name, transformationsOf(schemaScopes));
    const candidates: Array<Partial<CatalogTable> & { name: string }> = known
      ? [...known]
      : this.sampler.namesFor(schemaScopes.flatMap((scope) => scope.tables.patterns())).map((sample) => ({ name: sample }));

    const before = this.tables.length;
    for (const table of candidates) {
      const scopes = schemaScopes.flatMap((scope) => scope.tables.find(table.name));
      if (this.select(scopes, table.type)) this.addTable(schema, table.name, table.columns ?? [], scopes);
    }
    if (this.tables.length > before) {
      this.schemas.push(schema);
      this.reach(schema.actions);
    }
  }

  /** An exclude beats an include, whatever their order, and `explicit` beats an exclude. */
  private select(scopes: readonly TableScope[], type: CatalogTable['type'] | undefined): boolean {
    const selections = scopes.flatMap((scope) => scope.rules.filter((rule) => rule.kind === 'selection'));
    let isSelected = false;
    for (const kind of type ? [type === 'table' ? type : 'view'] : ['table', 'view']) {
      const matching = selections.filter(({ tableType = 'table' }) => tableType === 'all' || tableType === kind);
      const isExcluded = matching.some((rule) => rule.action === 'exclude');
      const selecting = matching.filter((rule) => rule.action === 'explicit' || (rule.action === 'include' && !isExcluded));
      matching.forEach((rule) => this.matched.add(rule));
      this.reach(selecting);
      isSelected ||= selecting.length > 0;
    }
    return isSelected;
  }

  private addTable(schema: ResolvedObject, name: string, known: CatalogTable['columns'], scopes: readonly TableScope[]): void {
    const rules = transformationsOf(scopes);
    const keepsIncludedOnly = rules.some((rule) => rule.action === 'include-column');
    const hasAllColumns = known.length > 0;
    const columns = (hasAllColumns ? known : sampleColumns(scopes, rules, this.sampler))
      .map((column) => resolveColumn(scopes, column, keepsIncludedOnly));
    const tablespaces = this.tablespacesOf(scopes);
    const actions = rules.filter((rule) => rule.target === 'table' && effectOf(rule) === 'name');
    this.tables.push({ ...resolveObject(name, actions), schema, hasAllColumns, columns, rules, tablespaces });

    for (const column of columns) this.reach(column.rules);
    for (const rule of rules) {
      if (rule.locator.column === undefined) this.reached.add(rule);
      // AWS says that other rules can work on added and before-image columns.
      for (const added of addedNames(rule, columns)) this.reach(rulesOnColumn(scopes, added));
    }
  }

  private tablespacesOf(scopes: readonly TableScope[]): ResolvedObject[] {
    return this.sampler.namesFor(scopes.flatMap((scope) => scope.tablespaces.patterns())).flatMap((name) => {
      const rules = transformationsOf(scopes.flatMap((scope) => scope.tablespaces.find(name)).map((found) => ({ rules: found })));
      return ['table-tablespace', 'index-tablespace'].map((target) => resolveObject(name, rules.filter((rule) => rule.target === target)));
    });
  }

  private reach(rules: readonly Rule[]): void {
    for (const rule of rules) this.reached.add(rule);
  }
}

function transformationsOf(scopes: ReadonlyArray<{ readonly rules: readonly Rule[] }>): Transformation[] {
  return scopes.flatMap((scope) => scope.rules.filter((rule) => rule.kind === 'transformation')).sort(byId);
}

function addedNames({ action, value, beforeImage }: Transformation, columns: readonly ResolvedObject[]): string[] {
  if (beforeImage) return columns.map((column) => beforeImage.prefix + column.name + beforeImage.suffix);
  return action === 'add-column' && value !== undefined ? [value] : [];
}

/** The rule's schema and table patterns, with each unknown part standing for anything. */
function widen(rule: Rule): Pattern[] {
  const dialect = dialectOf(rule) === 'selection' ? 'selection' : 'percent';
  return [rule.locator.schema, rule.locator.table ?? '%'].map((name) => compilePattern(replaceUnknown(name, '%'), dialect));
}
