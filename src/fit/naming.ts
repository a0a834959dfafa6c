import { Scheme } from './naming-options';
import { columnRenames, Occurrence, renameDraft, whyNotNamed } from './renames';
import { CatalogTable, keyOfTable } from '../catalog/schema';
import { Target } from '../model/actions';
import { AnyRule, Draft, Locator, SkippedRename } from '../model/rule';
import { whyNotRenamed, whyNotReplaced } from '../resolve/replacing';
import { keyOfResolved, ResolvedColumn, ResolvedObject, ResolvedTable } from '../resolve/resolution';
import { resolve } from '../resolve/resolve';
import { tableMatcher } from '../resolve/table-patterns';
import { addTo } from '../support/groups';
import { Origin } from '../support/place';

export interface Naming {
  readonly scheme: Scheme;
  readonly catalog: readonly CatalogTable[];
  readonly origin: Origin;
  /** The selections of the mapping that the scheme was written for, once that is merged with another. */
  readonly within?: readonly AnyRule[];
}

export interface CompiledNaming {
  readonly drafts: Draft[];
  readonly skipped: SkippedRename[];
}

type Obstacle = Pick<SkippedRename, 'reason' | 'isFittable'>;

export const NO_COLUMNS_LISTED = 'the catalog lists no columns there';

/** Turns a scheme into single renames of what the rules select. */
export function compileNaming(naming: Naming, rules: readonly AnyRule[]): CompiledNaming {
  const { scheme, catalog, origin } = naming;
  const { tables } = resolve(rules, catalog);
  const drafts: Draft[] = [];
  const skipped: SkippedRename[] = [];
  const rename = (target: Target, locator: Locator, value: string | undefined): void => {
    if (value !== undefined) drafts.push(renameDraft(target, locator, value, origin));
  };
  const newName = (object: ResolvedObject, change: Scheme['table'], path: string[], obstacle?: Obstacle): string | undefined => {
    const name = change?.(object.name);
    if (name === undefined || name === object.targetName || object.actions.some(({ action }) => action === 'rename')) return undefined;
    const reason = whyNotNamed(path, name) ?? obstacle?.reason;
    if (reason !== undefined) skipped.push({ object: path, origin, ...obstacle, reason });
    return reason === undefined ? name : undefined;
  };

  const covered = coveredBy(naming, tables);
  for (const pattern of scheme.tables ?? []) {
    const matches = tableMatcher([pattern]);
    const isUsed = tables.some(({ schema, name }) => matches(schema.name, name));
    if (!isUsed) skipped.push({ object: [pattern], reason: 'no selected table of the catalog matches', origin });
  }
  for (const schema of new Set(Array.from(covered, (table) => table.schema))) {
    rename('schema', { schema: schema.name }, newName(schema, scheme.schema, [schema.name]));
  }
  const columns = new Map<string, Occurrence[]>();
  for (const table of tables) {
    const path = [table.schema.name, table.name];
    const own = covered.has(table) ? scheme : undefined;
    rename('table', { schema: path[0], table: path[1] }, newName(table, own?.table, path));
    if (own?.column && !table.hasAllColumns) skipped.push({ object: [...path, '%'], reason: NO_COLUMNS_LISTED, origin });
    if (!scheme.column || !table.hasAllColumns) continue;
    for (const column of table.columns) {
      if (column.isDropped) continue;
      addTo(columns, column.name, { table, origin, name: newName(column, own?.column, [...path, column.name], obstacleOf(table, column, scheme)) });
    }
  }
  return { drafts: drafts.concat(columnRenames(columns)), skipped };
}

/** The tables that a scheme is for. */
export function coveredBy({ scheme, within, catalog }: Naming, tables: readonly ResolvedTable[]): Set<ResolvedTable> {
  const matches = scheme.tables && tableMatcher(scheme.tables);
  const own = within ? resolve(within, catalog).tables.map(({ source }) => source!) : catalog;
  const ownKeys = new Set(own.map(keyOfTable));
  return new Set(tables.filter((table) => (matches?.(table.schema.name, table.name) ?? true) && ownKeys.has(keyOfResolved(table))));
}

function obstacleOf(table: ResolvedTable, column: ResolvedColumn, scheme: Scheme): Obstacle | undefined {
  const reason = whyNotRenamed(column);
  if (reason) return { reason };
  if (!column.actions.some(({ action }) => action === 'change-data-type')) return undefined;
  const isFittable = whyNotReplaced(table, column, scheme.column?.(column.name)) === undefined;
  return { reason: 'DMS applies one action to a column, and a type change takes it', isFittable };
}
