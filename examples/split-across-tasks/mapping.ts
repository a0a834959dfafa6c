import { join } from 'node:path';
import { Catalog, Condition, Rules, TableMapping } from 'cdk-dms-mappings';

export const catalog: Catalog = Catalog.fromFile(join(__dirname, 'catalog.json'));

export const mapping: TableMapping = TableMapping.of(
  Rules.selectSchemas(['GL', 'SALES', 'STOCK']).except('TMP%').lowercaseAll(),
  Rules.select('AUDIT', 'EVENTS').where('LOGGED_ON', Condition.greaterThanOrEqualTo('2024-01-01')).lowercaseAll(),
);

export const TASKS = 3;

/** Which task has which table. `assign.ts` writes it. */
export const ASSIGNMENT_FILE: string = join(__dirname, 'assignment.json');
