import { analyzeExpression } from '../../expression/analyze';
import { isLob } from '../../model/data-types';
import { memoize } from '../../model/memoize';
import { recordMappingOf } from '../../model/record-mapping';
import { AnyRule } from '../../model/rule';
import { isOn, settingAt } from '../../model/task-settings';
import { ResolvedColumn, ResolvedTable } from '../../resolve/resolution';
import { targetOf } from '../../resolve/target';
import { CheckInput } from '../check';
import { isFullLoadOnly } from '../queries';
import { BEFORE_IMAGE } from '../task/settings';

/** A way by which a source column's values reach the target outside the column itself. */
export interface Detour {
  readonly column: ResolvedColumn;
  /** Absent for a task setting. */
  readonly rule?: AnyRule;
  /** Completes "by way of". */
  readonly way: string;
  readonly help: string;
}

/** A quick test that most tables fail. */
export function mayHaveDetours({ settings, rules }: ResolvedTable, input: CheckInput): boolean {
  return settings.length > 0 || rules.some((rule) => rule.expression ?? rule.beforeImage) || takesImagesBySetting(input);
}

const takesImagesBySetting = memoize((input: CheckInput): boolean => isOn(input.settings, BEFORE_IMAGE) && !isFullLoadOnly(input));

/** AWS does not say whether any of these sees the masked value, so none is taken to. */
export function* detoursOf(table: ResolvedTable, columns: readonly ResolvedColumn[], input: CheckInput): Iterable<Detour> {
  const { columns: arriving, objectMapping } = targetOf(table);
  const record = objectMapping && recordMappingOf(objectMapping);
  const filter = settingAt(input.settings, ['BeforeImageSettings', 'ColumnFilter']) ?? 'pk-only';
  const added = arriving.filter(({ addedBy, masks }) => addedBy?.kind === 'transformation' && masks.length === 0);

  for (const column of columns) {
    for (const { name, addedBy: rule, imageOf } of added) {
      if (imageOf === column && !isLob(column.type) && !isFullLoadOnly(input)) {
        yield { column, rule, way: 'a before-image column', help: 'Drop the before-image column with removeColumns, or take before images of the key only.' };
      } else if (rule?.action === 'add-column' && analyzeExpression(rule.expression ?? "''").unhashedColumns.includes(column.name)) {
        yield { column, rule, way: `the expression of the added column ${name}`, help: 'Wrap the column in hash_sha256(), or mask the added column too.' };
      }
    }
    // AWS's examples spell columns in templates in another case.
    const isColumn = (name: string): boolean => [column.name, column.targetName].some((own) => own.toLowerCase() === name.toLowerCase());
    for (const { name } of record?.attributes.filter(({ reads }) => reads.some(isColumn)) ?? []) {
      yield { column, rule: objectMapping, way: `the attribute ${name} of an object mapping`, help: 'Build the attribute from other columns.' };
    }
    if (record?.keyNames.some((name) => isColumn(name) && !record.attributes.some((attribute) => attribute.name === name))) {
      yield { column, rule: objectMapping, way: 'the key of an object mapping', help: 'Take another column for the key.' };
    }
    if (takesImagesBySetting(input) && !isLob(column.type) && (filter !== 'pk-only' || table.source?.primaryKey?.includes(column.name))) {
      yield { column, way: 'the task setting BeforeImageSettings', help: 'Use addBeforeImageColumns in its place, whose columns rules can remove.' };
    }
  }
}
