import { Filter, Rule, Selection, Transformation } from '../model/rule';

type JsonObject = Record<string, unknown>;

/** The rules as the document that DMS reads. */
export function renderRules(rules: readonly Rule[]): { rules: JsonObject[] } {
  return {
    rules: rules.map((rule) => present({
      'rule-type': rule.kind,
      'rule-id': rule.id,
      'rule-name': rule.name,
      'rule-action': rule.action,
      ...(rule.kind === 'selection' ? selectionKeys(rule) : transformationKeys(rule)),
    })),
  };
}

function selectionKeys({ locator, tableType, loadOrder, filters }: Selection): JsonObject {
  return {
    'object-locator': present({ 'schema-name': locator.schema, 'table-name': locator.table, 'table-type': tableType }),
    'load-order': loadOrder,
    'filters': filters.length > 0 ? filters.map(renderFilter) : undefined,
  };
}

function renderFilter({ column, conditions }: Filter): JsonObject {
  return {
    'filter-type': 'source',
    'column-name': column,
    'filter-conditions': conditions.map(({ operator, value, start, end }) => (
      present({ 'filter-operator': operator, 'value': value, 'start-value': start, 'end-value': end })
    )),
  };
}

function transformationKeys({ target, locator, value, oldValue, expression, dataType, key, beforeImage }: Transformation): JsonObject {
  return {
    'rule-target': target,
    'object-locator': present({
      'schema-name': locator.schema,
      'table-name': locator.table,
      'column-name': locator.column,
      'data-type': locator.dataType,
      ...(locator.tablespace === undefined ? {} : { [`${target}-name`]: locator.tablespace }),
    }),
    'old-value': oldValue,
    'value': value,
    'expression': expression,
    'data-type': dataType && present({ ...dataType }),
    'primary-key-def': key && present({ name: key.name, origin: key.origin, columns: [...key.columns] }),
    'before-image-def': beforeImage && {
      'column-prefix': beforeImage.prefix,
      'column-suffix': beforeImage.suffix,
      'column-filter': beforeImage.filter,
    },
  };
}

function present(object: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
}
