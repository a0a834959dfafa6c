import { TableName } from '../catalog/schema';
import { Locator } from '../model/rule';
import { listSome } from '../support/prose';
import { didYouMean } from '../support/suggest';

/** Each suggestion compares a name with all others, so only the first findings of a kind get one. */
export const MAX_SUGGESTIONS = 50;

/** A sentence, with a leading space, that offers the closest table or schema. Empty when none is close, or the table exists. */
export function suggestTable({ schema, table = '%' }: Locator, catalog: readonly TableName[]): string {
  const siblings = catalog.filter((each) => each.schema === schema).map(({ name }) => name);
  if (siblings.length === 0) return didYouMean(schema, new Set(catalog.map((each) => each.schema)));
  return siblings.includes(table) ? '' : didYouMean(table, siblings);
}

/** The same, or else the catalog's schemas, for a mapping that selects nothing at all. */
export function hintAtCatalog(locator: Locator, catalog: readonly TableName[]): string {
  const schemas = new Set(catalog.map(({ schema }) => schema));
  const listsSchemas = schemas.size > 0 && !schemas.has(locator.schema);
  return suggestTable(locator, catalog) || (listsSchemas ? ` It has tables in ${listSome([...schemas])}.` : '');
}
