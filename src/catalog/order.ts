import { CatalogTable, ForeignKey, TableName } from './schema';

/** Tables and their keys in an order that depends on neither the database's collation nor the machine's locale. */
export function inStableOrder(tables: readonly CatalogTable[]): CatalogTable[] {
  const withSortedKeys = tables.map((table) => ({
    ...table,
    uniqueKeys: table.uniqueKeys && sortedBy(table.uniqueKeys, (key) => key),
    foreignKeys: table.foreignKeys && sortedBy(table.foreignKeys, namesInForeignKey),
  }));
  return withSortedKeys.sort(byName);
}

function namesInForeignKey({ columns, references }: ForeignKey): string[] {
  return [...columns, '', references.schema, references.name, ...references.columns];
}

export function byName(a: TableName, b: TableName): number {
  return compare(a.schema, b.schema) || compare(a.name, b.name);
}

function sortedBy<Item>(items: readonly Item[], namesOf: (item: Item) => readonly string[]): Item[] {
  return [...items].sort((a, b) => compare(namesOf(a).join('\0'), namesOf(b).join('\0')));
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
