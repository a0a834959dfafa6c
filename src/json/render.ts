import { randomUUID } from 'node:crypto';
import { JsonObject, LongNumber, withoutUndefined } from '../model/json';
import { AnyRule, Filter, Locator, Selection, Transformation } from '../model/rule';

/** A rule as DMS reads it. The result shares parts with the rule, so copy it before handing it out. */
export function renderRule(rule: AnyRule): unknown {
  if (rule.written) return rule.written.json;
  const head = { 'rule-type': rule.kind, 'rule-id': rule.id, 'rule-name': rule.name, 'rule-action': rule.action };
  if (rule.kind === 'selection') return withoutUndefined({ ...head, ...selectionKeys(rule) });
  if (rule.kind === 'transformation') return withoutUndefined({ ...head, ...transformationKeys(rule) });
  return withoutUndefined({ ...head, 'object-locator': renderLocator(rule.locator), ...('body' in rule ? rule.body : {}) });
}

/** Indented JSON in which long numbers keep every digit. */
export function stringify(document: JsonObject): string {
  let mark: string | undefined;
  const text = JSON.stringify(document, function (this: JsonObject, key: string, value: unknown): unknown {
    if (!(this[key] instanceof LongNumber)) return value;
    mark ??= randomUUID();
    return `${mark}${value}`;
  }, 2);
  return mark ? text.replace(new RegExp(`"${mark}([^"]*)"`, 'g'), '$1') : text;
}

function renderLocator({ schema, table, column, dataType }: Locator): JsonObject {
  return withoutUndefined({ 'schema-name': schema, 'table-name': table, 'column-name': column, 'data-type': dataType });
}

function selectionKeys({ locator, tableType, loadOrder, filters }: Selection): JsonObject {
  return {
    'object-locator': withoutUndefined({ ...renderLocator(locator), 'table-type': tableType }),
    'load-order': loadOrder,
    'filters': filters.length > 0 ? filters.map(renderFilter) : undefined,
  };
}

function renderFilter({ column, conditions }: Filter): JsonObject {
  return {
    'filter-type': 'source',
    'column-name': column,
    'filter-conditions': conditions.map(({ operator, value, start, end }) => (
      withoutUndefined({ 'filter-operator': operator, 'value': value, 'start-value': start, 'end-value': end })
    )),
  };
}

function transformationKeys({ target, locator, value, oldValue, expression, dataType, key, beforeImage }: Transformation): JsonObject {
  return {
    'rule-target': target,
    'object-locator': withoutUndefined({
      ...renderLocator(locator),
      ...(locator.tablespace === undefined ? {} : { [`${target}-name`]: locator.tablespace }),
    }),
    'old-value': oldValue,
    'value': value,
    'expression': expression,
    'data-type': dataType && withoutUndefined({ ...dataType }),
    'primary-key-def': key && withoutUndefined({ name: key.name, origin: key.origin, columns: [...key.columns] }),
    'before-image-def': beforeImage && {
      'column-prefix': beforeImage.prefix,
      'column-suffix': beforeImage.suffix,
      'column-filter': beforeImage.filter,
    },
  };
}
