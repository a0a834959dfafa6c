import { isLob } from '../../../model/data-types';
import { Transformation } from '../../../model/rule';
import { ResolvedTable } from '../../../resolve/resolution';
import { targetOf } from '../../../resolve/target';
import { isFullLoadOnly } from '../../../task/task';
import { describeRule } from '../../../text/describe-rule';
import { Check, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';
import { namesOfObject } from '../describe';
import { tablesReachedBy } from '../queries';

const drops = ({ action }: Transformation): boolean => action === 'remove-column' || action === 'include-column';
const removesAll = ({ action, locator }: Transformation): boolean => action === 'remove-column' && locator.column === '%' && !locator.dataType;

export const invalidKeyColumn: Check = {
  id: 'invalid-key-column',
  title: 'A key column is removed, repeated or a LOB',
  summary: "A column of the table's key is removed, so DMS cannot find the row for an update or a delete. Or a defined key lists a column twice, "
    + 'or includes a LOB. This is a warning. In a task with only a full load, a removed column of the source key is info.',
  docsUrl: AWS_PAGES.transformations,
  uses: ['catalog', 'migrationType'],
  isMendable: true,
  looksAt: ['catalog', 'keys'],
  wrong: { tables: ['shop.orders (id int4 key, total int4)'], rules: ["Rules.select('shop', 'orders').includeColumns('total')"] },
  right: { rules: ["Rules.select('shop', 'orders').includeColumns('id', 'total')"] },
  * run(input): Iterable<Fault> {
    for (const table of tablesReachedBy(input, input.transformations.filter((rule) => rule.key ?? (input.catalog && drops(rule))))) {
      const keyRules = table.rules.filter(({ key }) => key);
      for (const rule of keyRules) yield* definedKeyFaults(table, rule);
      const key = keyRules.some((rule) => !rule.key?.origin) ? [] : table.source?.primaryKey ?? [];
      const isLost = table.hasAllColumns && table.columns.some(({ name, isDropped }) => isDropped && key.includes(name));
      if (!isLost || table.columns.every(({ isDropped }) => isDropped)) continue;
      for (const { source, rule } of targetOf(table).dropped) {
        if (!rule || !source.isDropped || !key.includes(source.name)) continue;
        yield {
          severity: isFullLoadOnly(input) ? Severity.INFO : Severity.WARNING,
          rules: [rule],
          object: namesOfObject(table, source),
          message: (objects) => `The ${describeRule(rule)} leaves out ${objects}, which is in the primary key. `
            + 'DMS needs the key to apply updates and deletes.',
          help: 'Keep the column, hashed if it is sensitive, or name another key with definePrimaryKey.',
        };
      }
    }
  },
};

export const noColumnLeft: Check = {
  id: 'no-column-left',
  title: 'The rules remove every column of a table',
  summary: 'The rules drop every column of a table. This is a warning.',
  docsUrl: AWS_PAGES.transformations,
  uses: ['catalog'],
  isMendable: true,
  wrong: { rules: ["Rules.select('shop')", "Rules.on('shop', 'drafts').removeColumns('%')"] },
  right: { rules: ["Rules.select('shop').except('drafts')"] },
  * run(input): Iterable<Fault> {
    for (const table of tablesReachedBy(input, input.transformations.filter(input.catalog ? drops : removesAll))) {
      const isEmptied = table.hasAllColumns
        ? table.columns.every(({ isDropped }) => isDropped)
        : table.columns.some(({ rules }) => rules.some(removesAll));
      if (!isEmptied || table.rules.some(({ action }) => action === 'add-column')) continue;
      const rule = targetOf(table).dropped.find((column) => column.rule)?.rule;
      // An include that matches nothing has a finding of its own.
      if (!rule || !input.resolution.reached.has(rule)) continue;
      yield {
        severity: Severity.WARNING,
        rules: [rule],
        object: namesOfObject(table),
        message: (objects) => `After the ${describeRule(rule)}, ${objects} has no column left.`,
        help: 'Narrow the rule to the tables that it is meant for, or exclude the table.',
      };
    }
  },
};

function* definedKeyFaults(table: ResolvedTable, rule: Transformation): Iterable<Fault> {
  const names = rule.key?.columns ?? [];
  for (const [at, name] of names.entries()) {
    const column = table.columns.find((each) => each.name === name);
    const isAdded = table.rules.some((other) => other.action === 'add-column' && other.value === name);
    const cause = names.indexOf(name) < at
      ? 'is listed twice'
      : column?.isDropped && !isAdded ? 'another rule leaves out' : isLob(column?.type) && 'is a LOB';
    if (!cause) continue;
    yield {
      severity: Severity.WARNING,
      rules: [rule],
      path: ['primary-key-def', 'columns', at],
      object: [...namesOfObject(table), name],
      message: `The ${describeRule(rule)} has the column ${name}, which ${cause}, so DMS may fail to create the key.`,
      help: 'Build the key from columns that are migrated and are not LOBs. List each column once.',
    };
  }
}
