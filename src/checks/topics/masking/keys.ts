import { maskedColumns, preparationForHash } from './masked-columns';
import { keyOfTable } from '../../../catalog/schema';
import { isHash } from '../../../model/actions';
import { ResolvedColumn, ResolvedTable } from '../../../resolve/resolution';
import { keyOf } from '../../../resolve/target';
import { transformColumn } from '../../../resolve/target-column';
import { describeRule } from '../../../text/describe-rule';
import { Check, CheckInput, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';
import { namesOfObject } from '../describe';
import { columnOf } from '../queries';

export const maskBreaksKey: Check = {
  id: 'mask-breaks-key',
  title: 'A mask makes key values collide, or breaks a foreign key',
  summary: 'The digit masks give different values the same result, so rows of a primary or unique key collide and references break. A hash keeps '
    + 'values distinct, but both sides of a foreign key must be hashed. This is a warning.',
  docsUrl: AWS_PAGES.masking,
  uses: ['catalog'],
  looksAt: ['catalog', 'keys'],
  wrong: { tables: ['hr.staff (ssn string(64) key)'], rules: ["Rules.select('hr').mask('ssn', Mask.digits('#'))"] },
  right: { rules: ["Rules.select('hr').mask('ssn', Mask.hash())"] },
  * run(input): Iterable<Fault> {
    for (const column of maskedColumns(input)) {
      const { table, source, masks, object } = column;
      const mask = masks.find((rule) => !isHash(rule));
      const key = mask && source && keyHolding(table, source.name);
      if (!key) continue;
      yield {
        severity: Severity.WARNING,
        rules: [mask],
        object,
        cause: key,
        message: (objects) => `${objects} is in a ${key} key, and the ${describeRule(mask)} can give different values the same result. `
          + (key === 'foreign' ? 'References then break.' : 'Rows then collide on the target and some are dropped.'),
        help: `Use Mask.hash(), which keeps values distinct.${preparationForHash(column)}`,
      };
    }
    yield* oneSidedHashes(input);
  },
};

export function keyHolding(table: ResolvedTable, name: string): 'primary' | 'unique' | 'foreign' | undefined {
  if (keyOf(table).includes(name)) return 'primary';
  if (table.source?.uniqueKeys?.some((key) => key.includes(name))) return 'unique';
  return table.source?.foreignKeys?.some(({ columns }) => columns.includes(name)) ? 'foreign' : undefined;
}

function* oneSidedHashes(input: CheckInput): Iterable<Fault> {
  const all = maskedColumns(input).some(({ masks }) => masks.some(isHash)) ? maskedColumns(input) : [];
  const masked = new Map(all.map((column) => [column.source, column]));
  const tables = new Map(all.length > 0 ? input.resolution.tables.map((table) => [table.source && keyOfTable(table.source), table]) : []);
  for (const table of tables.values()) {
    for (const { columns, references } of table.source?.foreignKeys ?? []) {
      const parent = tables.get(keyOfTable(references));
      for (const [at, name] of parent ? columns.entries() : []) {
        const sides = [[table, name], [parent, references.columns[at]]] as Array<[ResolvedTable, string]>;
        const found = sides.map(([owner, column]) => columnOf(owner, column));
        const maskedSides = found.map((column) => column && masked.get(column));
        const hashed = maskedSides.findIndex((column) => column?.masks.some(isHash));
        // Another mask on the other side has a finding of its own.
        if (hashed < 0 || maskedSides[1 - hashed] || found.some((column) => !column || column.isDropped)) continue;
        const source = found[1 - hashed] as ResolvedColumn;
        const object = namesOfObject(sides[1 - hashed][0], source);
        yield {
          severity: Severity.WARNING,
          rules: maskedSides[hashed]?.masks.filter(isHash) ?? [],
          object,
          cause: maskedSides[hashed]?.object.join('.'),
          message: (objects) => `${maskedSides[hashed]?.object.join('.')} is hashed and ${objects}, joined to it by a foreign key, is not. `
            + 'The same values arrive readable there, and the references break.',
          help: `Hash the other side of the foreign key too.${preparationForHash({ ...transformColumn(source), source })}`,
        };
      }
    }
  }
}
