import { CatalogColumn, CatalogTable } from '../catalog/schema';
import { ANY_TEXT } from '../model/pattern';
import { recordMappingOf } from '../model/record-mapping';
import { AnyRule } from '../model/rule';
import { resolve } from '../resolve/resolve';

/** Tables and columns to resolve both mappings on: the catalog's, and where it has none, samples from the locators of both. */
export function commonGround(rules: readonly AnyRule[], catalog: readonly CatalogTable[] | undefined): readonly CatalogTable[] {
  if (catalog?.every(({ columns }) => columns.length > 0)) return catalog;
  // A table that one mapping excludes may be one that the other migrates.
  const all = rules.map((rule) => (rule.action === 'exclude' ? { ...rule, action: 'include' as const } : rule));
  const hasViews = all.some((rule) => rule.kind === 'selection' && (rule.tableType ?? 'table') !== 'table');
  return resolve(all, catalog).tables.flatMap(({ schema, name, source, hasAllColumns, columns, settings }): CatalogTable[] => {
    if (source && hasAllColumns) return [source];
    const excluded = new Set(settings.flatMap((rule) => recordMappingOf(rule).excluded));
    for (const column of columns) excluded.delete(column.name);
    const samples: CatalogColumn[] = [...columns.map((column) => column.source), ...Array.from(excluded, (each) => ({ name: each }))];
    const hasOthers = samples.some((column) => column.name === ANY_TEXT && !column.type);
    const table = { schema: schema.name, name, columns: hasOthers ? samples : [...samples, { name: ANY_TEXT }] };
    if (source) return [{ ...source, ...table }];
    return hasViews ? [{ ...table, type: 'table' }, { ...table, type: 'view' }] : [{ ...table, type: 'table' }];
  });
}
