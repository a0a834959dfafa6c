import { join } from 'node:path';
import { Catalog, DataType, Rules, TableMapping } from 'cdk-dms-mappings';

/** With the source's tables at hand, the synth reports a misspelt table or column. */
export const catalog: Catalog = Catalog.fromFile(join(__dirname, 'catalog.json'));

export const mapping: TableMapping = TableMapping.of(
  Rules.on('HR').renameSchema('people'),
  Rules.select('HR', 'EMPLOYEES')
    .rename('staff')
    .addColumn('full_name', DataType.string(100), "$FIRST_NAME || ' ' || $LAST_NAME")
    .removeColumns('SSN'),
  Rules.select('HR', 'DEPARTMENTS')
    .rename('teams')
    .renameColumn('DEPT_NAME', 'team_name'),

  // PostgreSQL folds unquoted names to lower case, so Oracle's upper-case names would need quotes in every query.
  Rules.select('SALES').lowercaseAll(),
  Rules.exclude('SALES', 'TMP%'),
);
