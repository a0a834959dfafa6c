import { Task } from './task';
import { CatalogTable } from '../catalog/schema';
import { AnyRule, hasName, hasOnlyPlainNames } from '../model/rule';
import { hasPlaceholder, withLiteralPlaceholders } from '../support/unknown';

/**
 * The rules of a resource, in which nothing fills a `${placeholder}` in any more. Only a token is unknown there,
 * so each placeholder in a locator becomes plain text. The rules of a mapping on its own are returned as they are.
 */
export function deployedRules(rules: readonly AnyRule[], task: Task, catalog: readonly CatalogTable[] | undefined): readonly AnyRule[] {
  const hasOne = ({ locator }: AnyRule): boolean => hasName(locator, hasPlaceholder);
  if (!task.resource || hasOnlyPlainNames(rules) || !rules.some(hasOne)) return rules;
  // A name that the catalog has is matched as it is.
  const real = new Set(catalog?.flatMap(({ schema, name, columns }) => [schema, name, ...columns.map((column) => column.name)]));
  const literal = (name: string | undefined): string | undefined => (name === undefined || real.has(name) ? name : withLiteralPlaceholders(name));
  return rules.map((rule) => {
    const { schema, table, column } = rule.locator;
    return hasOne(rule) ? { ...rule, locator: { ...rule.locator, schema: literal(schema), table: literal(table), column: literal(column) } } : rule;
  }) as AnyRule[];
}
