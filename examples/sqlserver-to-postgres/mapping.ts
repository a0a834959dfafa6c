import { join } from 'node:path';
import { Catalog, Mask, NameChange, Rules, TableMapping } from 'cdk-dms-mappings';

/** Refresh it with `dms-mappings catalog query sqlserver` and `dms-mappings catalog convert`. */
export const catalog: Catalog = Catalog.fromFile(join(__dirname, 'catalog.json'));

export const mapping: TableMapping = TableMapping.of(
  Rules.select('dbo').except('sysdiagrams').renameSchema('sales'),
  Rules.on('dbo', 'tblCustomer').mask('TaxID', Mask.digits('#')).removeColumns('PasswordHash'),
  // The scheme leaves an explicit rename alone.
  Rules.on('dbo', 'tblSalesOrder').renameColumn('OrderDt', 'ordered_on'),
).withNaming(catalog, {
  tableNames: [NameChange.removePrefix('tbl'), NameChange.snakeCase()],
  columnNames: [NameChange.snakeCase()],
});
