import { effectOf } from '../../model/actions';
import { memoize } from '../../model/memoize';
import { Transformation } from '../../model/rule';
import { ResolvedTable } from '../../resolve/resolution';
import { addedColumn } from '../../resolve/target';
import { TargetColumn, transformColumn } from '../../resolve/target-column';
import { CheckInput } from '../check';
import { namesOfObject } from '../describe';
import { tablesReachedBy } from '../queries';

export interface MaskedColumn extends TargetColumn {
  readonly table: ResolvedTable;
  readonly object: readonly string[];
}

export function isMask(rule: Transformation): boolean {
  return effectOf(rule) === 'mask';
}

export function isHash({ action }: Transformation): boolean {
  return action === 'data-masking-hash-mask';
}

/** The source and added columns that a mask reaches, whether or not it can work. */
export const maskedColumns = memoize((input: CheckInput): MaskedColumn[] => {
  const masked: MaskedColumn[] = [];
  for (const table of tablesReachedBy(input, input.transformations.filter(isMask))) {
    for (const source of table.columns) {
      if (source.isDropped || !source.rules.some(isMask)) continue;
      masked.push(Object.assign(transformColumn(source), { source, table, object: namesOfObject(table, source) }));
    }
    for (const rule of table.rules) {
      const added = rule.action === 'add-column' ? addedColumn(table, rule) : undefined;
      if (added && added.masks.length + added.failedMasks.length > 0) masked.push({ ...added, table, object: [...namesOfObject(table), added.name] });
    }
  }
  return masked;
});
