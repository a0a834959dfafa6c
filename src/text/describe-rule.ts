import { effectOf } from '../model/actions';
import { showType } from '../model/data-types';
import { AnyRule, Filter, FilterCondition, namesOf, Rule, Setting, Transformation } from '../model/rule';

/** A rule in a few words, such as `rename of HR.EMPLOYEES to "staff"`. */
export function describeRule(rule: Rule | Setting): string {
  const where = namesOf(rule.locator).join('.');
  if (rule.kind === 'selection') return `${rule.action === 'explicit' ? 'explicit selection' : rule.action} of ${where}`;
  if (rule.kind !== 'transformation') return `${rule.kind} rule on ${where}`;
  if (rule.action === 'rename') return `rename of ${where} ${rule.expression === undefined ? `to "${rule.value}"` : 'by an expression'}`;
  if (rule.action === 'change-data-type') return `change-data-type of ${where} to ${showType(rule.dataType ?? {})}`;
  const operand = rule.value !== undefined && effectOf(rule) !== 'mask' ? ` "${rule.value}"` : '';
  return `${rule.action}${operand} on ${where}`;
}

/** A rule with all its values. */
export function describeFully(rule: AnyRule): string {
  if (rule.kind === 'unreadable') return `rule ${JSON.stringify(rule.written?.json)}`;
  return [describeRule(rule), ...detailsOf(rule).filter((detail) => detail)].join(', ');
}

function detailsOf(rule: Rule | Setting): Array<string | false | undefined> {
  const ofType = rule.locator.dataType && `on ${rule.locator.dataType} columns`;
  if (rule.kind === 'selection') {
    const { tableType = 'table', loadOrder, filters } = rule;
    return [
      tableType === 'all' && 'views too',
      tableType === 'view' && 'views only',
      loadOrder !== undefined && `load order ${loadOrder}`,
      filters.length > 0 && `where ${filters.map(describeFilter).join(' AND ')}`,
    ];
  }
  if (rule.kind !== 'transformation') return [ofType, rule.kind === 'object-mapping' && rule.action, JSON.stringify(rule.body)];
  const { action, target, value, oldValue, dataType, expression, key, beforeImage } = rule;
  return [
    ofType,
    target.endsWith('tablespace') && `a ${target}`,
    oldValue && `in place of "${oldValue}"`,
    action === 'data-masking-digits-mask' && `with ${value}`,
    action === 'add-column' && showType(dataType ?? {}),
    expression?.trim(),
    key && `${key.origin ?? 'primary-key'} ${key.name} (${key.columns.join(', ')})`,
    beforeImage && `${beforeImage.filter} as ${beforeImage.prefix}NAME${beforeImage.suffix}`,
  ];
}

export function describeMask({ action, value }: Transformation): string {
  if (action === 'data-masking-hash-mask') return 'masked: SHA-256';
  return action === 'data-masking-digits-mask' ? `masked: digits become ${value}` : 'masked: digits become random';
}

/** A filter as SQL would write it. */
export function describeFilter({ column, conditions }: Filter): string {
  if (conditions.length > 1 && conditions.every(({ operator }) => operator === 'eq')) {
    return `${column} IN (${conditions.map(({ value }) => literal(value)).join(', ')})`;
  }
  const alternatives = conditions.map((condition) => `${column} ${describeCondition(condition)}`);
  return alternatives.length > 1 ? `(${alternatives.join(' OR ')})` : alternatives.join('');
}

function describeCondition({ operator, value, start, end }: FilterCondition): string {
  const range = `BETWEEN ${literal(start)} AND ${literal(end)}`;
  const texts = {
    eq: `= ${literal(value)}`,
    noteq: `<> ${literal(value)}`,
    lte: `<= ${literal(value)}`,
    gte: `>= ${literal(value)}`,
    between: range,
    notbetween: `NOT ${range}`,
    null: 'IS NULL',
    notnull: 'IS NOT NULL',
  };
  return Object.hasOwn(texts, operator) ? texts[operator] : `${operator} ?`;
}

function literal(value: string = ''): string {
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value) ? value : `'${value.replaceAll("'", "''")}'`;
}
