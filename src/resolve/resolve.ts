import { addedNames, resolveColumn, sampleColumns } from './columns';
import { computeNames } from './computed-names';
import { documentColumns } from './documents';
import { lobsOffBy, ownLobSettings } from './lobs';
import { dialectOf, gather, LocatorIndex, NO_RULES, rulesOnColumn, scopesOfTable, TableScope } from './locator-index';
import { Resolution, ResolvedObject, ResolvedTable, UnselectedTable } from './resolution';
import { Sampler } from './samples';
import { withTypesOf } from './source-types';
import { resolveObject } from './winners';
import { CatalogTable } from '../catalog/schema';
import { effectOf, renamesByExpression } from '../model/actions';
import { commonSample, compilePattern, Dialect, Pattern } from '../model/pattern';
import { AnyRule, byId, hasUnknownLocator, Rule, Selection, Setting, Transformation } from '../model/rule';
import { addTo, only } from '../support/groups';
import { replaceUnknown } from '../support/unknown';
import { endpointSetting } from '../task/endpoint';
import { SettingPath } from '../task/settings';
import { Task } from '../task/task';

/** Works out which tables the rules select, which rules reach each object, and which of them wins. */
export function resolve(rules: readonly AnyRule[], catalog?: readonly CatalogTable[], task: Task = {}): Resolution {
  const resolution = new Resolver(rules.filter((rule) => rule.kind !== 'unreadable'), catalog, task);
  if (rules.some((rule) => rule.kind === 'transformation' && renamesByExpression(rule))) computeNames(resolution);
  return resolution;
}

class Resolver implements Resolution {
  public readonly schemas: ResolvedObject[] = [];
  public readonly tables: ResolvedTable[] = [];
  public readonly unselected: UnselectedTable[] = [];
  public readonly reached = new Set<AnyRule>();
  public readonly matched = new Set<Selection>();

  private readonly sampler = new Sampler();
  private readonly index: LocatorIndex;
  private readonly tablesByScope = new Map<TableScope, ResolvedTable[]>();
  private readonly unknownSelections: Pattern[][];
  private readonly lobsOff?: SettingPath;
  private readonly reach = this.reached.add.bind(this.reached);
  private readonly match = this.matched.add.bind(this.matched);

  constructor(rules: ReadonlyArray<Rule | Setting>, catalog: readonly CatalogTable[] | undefined, private readonly task: Task) {
    this.index = new LocatorIndex(rules, unescaping(task));
    this.lobsOff = lobsOffBy(task);
    const unknown = rules.filter((rule) => rule.kind === 'selection' && rule.action !== 'exclude' && hasUnknownLocator(rule));
    // Widened, thousands of selections with a token each are a few patterns.
    const texts = new Map(unknown.map((rule) => [`${dialectOf(rule)}${JSON.stringify(widenedNames(rule))}`, rule]));
    this.unknownSelections = Array.from(texts.values(), widen);

    const bySchema = new Map<string, CatalogTable[]>();
    for (const table of catalog ?? []) addTo(bySchema, table.schema, table);
    const schemaNames = catalog ? bySchema.keys() : this.sampler.namesFor(this.index.schemas.patterns);
    for (const name of schemaNames) this.addSchema(name, bySchema.get(name));
  }

  public tablesOf(rule: Rule | Setting): readonly ResolvedTable[] {
    return this.tablesByScope.get(this.index.scopeOf.get(rule) as TableScope) ?? NO_RULES;
  }

  public isDecided(rule: Rule | Setting): boolean {
    if (hasUnknownLocator(rule) || !this.sampler.isExhaustive) return false;
    const own = this.unknownSelections.length > 0 ? widen(rule) : [];
    return !this.unknownSelections.some((patterns) => patterns.every((pattern, level) => commonSample(pattern, own[level]) !== undefined));
  }

  private addSchema(name: string, known: readonly CatalogTable[] | undefined): void {
    const schemaScopes = this.index.schemas.find(name);
    const schema = resolveObject(name, gather(schemaScopes, (scope) => scope.rules));
    const before = this.tables.length;
    if (known) {
      for (const source of known) this.addTable(schema, source.name, scopesOfTable(schemaScopes, source.name), source);
    } else {
      const samples = this.sampler.tableNamesFor(schemaScopes.flatMap((scope) => scope.tables.patterns));
      for (const sample of samples) this.addTable(schema, sample, scopesOfTable(schemaScopes, sample));
    }
    if (this.tables.length > before) {
      this.schemas.push(schema);
      schema.actions.forEach(this.reach);
    }
  }

  /** The selections that are for this kind of object. */
  private matching(selections: readonly Selection[], kind: 'table' | 'view'): readonly Selection[] {
    const matching = only(selections, kind === 'table' ? isForTables : isForViews);
    matching.forEach(this.match);
    return matching;
  }

  private selectorsOf(scopes: readonly TableScope[], source: CatalogTable | undefined): readonly Selection[] {
    const selections = gather(scopes, selectionsOf);
    if (!source) {
      const ofTables = selecting(this.matching(selections, 'table'));
      if (!selections.some(isForViews)) return ofTables;
      return [...new Set([...ofTables, ...selecting(this.matching(selections, 'view'))])].sort(byId);
    }
    const matching = this.matching(selections, source.type === 'table' ? 'table' : 'view');
    const selectors = selecting(matching);
    if (selectors.length === 0) this.unselected.push(whyUnselected(source, selections, matching));
    return selectors;
  }

  private addTable(schema: ResolvedObject, name: string, scopes: readonly TableScope[], source?: CatalogTable): void {
    const selectedBy = this.selectorsOf(scopes, source);
    if (selectedBy.length === 0) return;

    const { task } = this;
    const rules = gather(scopes, tableRulesOf);
    const settings = gather(scopes, settingsOf);
    const columnScopes = only(scopes, hasColumnRules);
    const keepsIncludedOnly = columnScopes.some(hasIncludeColumn);
    const hasAllColumns = source !== undefined && source.columns.length > 0;
    const document = hasAllColumns ? documentColumns(task, source.columns) : undefined;
    const read = hasAllColumns ? document ?? withTypesOf(task, source.columns) : sampleColumns(columnScopes, rules, this.sampler);
    const lobsOff = this.lobsOff && !ownLobSettings(settings) ? this.lobsOff : undefined;
    const columns = read.map((column) => resolveColumn(columnScopes, column, keepsIncludedOnly, lobsOff));
    const { actions, targetName } = resolveObject(name, only(rules, changesTableName));
    const tablespaces = scopes.some(hasTablespaceRules) ? this.tablespacesOf(scopes) : NO_RULES;
    const fields = document && source?.columns;
    const table = {
      name, targetName, actions, schema, task, source, selectedBy, hasAllColumns, columns, fields, rules, settings, tablespaces, scopes,
    };
    this.tables.push(table);
    scopes.forEach((scope) => addTo(this.tablesByScope, scope, table));
    this.reachRulesOf(table, columnScopes);
  }

  private reachRulesOf({ selectedBy, rules, settings, columns }: ResolvedTable, columnScopes: readonly TableScope[]): void {
    selectedBy.forEach(this.reach);
    rules.forEach(this.reach);
    settings.forEach(this.reach);
    for (let at = 0; at < columns.length; at++) {
      // Neighbours often share one list.
      if (at === 0 || columns[at].rules !== columns[at - 1].rules) columns[at].rules.forEach(this.reach);
    }
    if (!rules.some(addsColumns)) return;
    // AWS says that other rules can work on added and before-image columns.
    for (const rule of rules) {
      for (const added of addedNames(rule, columns)) rulesOnColumn(columnScopes, added).forEach(this.reach);
    }
  }

  private tablespacesOf(scopes: readonly TableScope[]): ResolvedObject[] {
    return this.sampler.namesFor(scopes.flatMap((scope) => scope.tablespaces?.patterns ?? [])).flatMap((name) => {
      const rules = gather(scopes.flatMap((scope) => scope.tablespaces?.find(name) ?? []), (found) => found);
      return ['table-tablespace', 'index-tablespace'].map((target) => resolveObject(name, rules.filter((rule) => rule.target === target)));
    });
  }
}

// These are asked of every table, so they are not made anew for each.
const selectionsOf = (scope: TableScope): Selection[] => scope.selections;
const tableRulesOf = (scope: TableScope): Transformation[] => scope.tableRules;
const settingsOf = (scope: TableScope): Setting[] => scope.settings;
const hasColumnRules = (scope: TableScope): boolean => scope.columns !== undefined;
const hasIncludeColumn = (scope: TableScope): boolean => scope.hasIncludeColumn;
const hasTablespaceRules = (scope: TableScope): boolean => scope.tablespaces !== undefined;
const isForTables = ({ tableType = 'table' }: Selection): boolean => tableType === 'table' || tableType === 'all';
const isForViews = ({ tableType }: Selection): boolean => tableType === 'view' || tableType === 'all';
const isExclude = (rule: Selection): boolean => rule.action === 'exclude';
const changesTableName = (rule: Transformation): boolean => rule.target === 'table' && effectOf(rule) === 'name';
const addsColumns = (rule: Transformation): boolean => rule.action === 'add-column' || rule.beforeImage !== undefined;

/** An exclude beats an include, whatever their order, and `explicit` beats an exclude. */
function selecting(matching: readonly Selection[]): readonly Selection[] {
  return matching.some(isExclude) ? matching.filter((rule) => rule.action === 'explicit') : matching;
}

/** An Oracle source can name a character that makes the next wildcard of a selection a plain one. A set of one says the same. */
function unescaping({ sourceEndpoint }: Task): (name: string, dialect: Dialect) => string {
  const escape = endpointSetting(sourceEndpoint, 'EscapeCharacter');
  return (name, dialect) => (escape && dialect === 'selection' ? name.replaceAll(`${escape}_`, '[_]').replaceAll(`${escape}%`, '[%]') : name);
}

function whyUnselected(source: CatalogTable, byName: readonly Selection[], matching: readonly Selection[]): UnselectedTable {
  const includes = byName.filter((rule) => rule.action !== 'exclude');
  if (includes.length === 0) return { source, reason: 'not-selected', rules: NO_RULES };
  // An exclude for tables still tells that a view of that name is not wanted.
  const excluding = (matching.length > 0 ? matching : byName).filter(isExclude);
  return excluding.length > 0 ? { source, reason: 'excluded', rules: excluding } : { source, reason: 'table-type', rules: includes };
}

/** The rule's schema and table names, with each unknown part standing for anything. */
function widenedNames({ locator }: AnyRule): string[] {
  return [locator.schema, locator.table ?? '%'].map((name) => replaceUnknown(name, '%'));
}

/** Patterns for every schema and table that the rule may turn out to match. */
export function widen(rule: AnyRule): Pattern[] {
  return widenedNames(rule).map((name) => compilePattern(name, dialectOf(rule) === 'selection' ? 'selection' : 'percent'));
}
