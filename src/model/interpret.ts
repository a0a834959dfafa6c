import { Action, ACTIONS, Target, targetsOf } from './actions';
import { DmsType, isDmsType, TypeSpec } from './data-types';
import { AnySpec, Filter, FilterCondition, Locator, SelectionSpec, SettingSpec, TransformationSpec } from './rule';
import { CONSOLE_KEYS, RULE_SHAPES } from './shapes';
import { isBlank, isObject, JsonObject, listOf, objectOf, textOf } from '../support/json';
import { isUnknown } from '../support/unknown';

const COMMON_KEYS = ['rule-type', 'rule-id', 'rule-name', 'rule-action', 'object-locator', ...CONSOLE_KEYS];

/** What a rule in JSON says, as far as that can be told. The form checks report why a rule is unreadable. */
export function interpret(json: unknown): AnySpec {
  const rule = objectOf(json);
  const kind = rule['rule-type'];
  const action = textOf(rule['rule-action']);
  const actions = RULE_SHAPES.get(kind)?.actions;
  const place = objectOf(rule['object-locator']);
  const schema = nameOf(place['schema-name']);
  const table = nameOf(place['table-name']);

  let spec: AnySpec | undefined;
  if (actions && schema !== undefined && (actions.length === 0 || actions.includes(action ?? ''))) {
    if (kind === 'transformation') {
      spec = transformation(rule, action as Action, place, schema);
    } else if (table !== undefined) {
      spec = kind === 'selection' ? selection(rule, { schema, table }, place) : setting(rule, { schema, table }, place);
    }
  }
  return spec ?? { kind: 'unreadable', locator: { schema: schema ?? '%', table }, maySelect: kind === 'selection' || !actions };
}

function selection(rule: JsonObject, locator: SelectionSpec['locator'], place: JsonObject): SelectionSpec | undefined {
  const tableType = nameOf(place['table-type']) as SelectionSpec['tableType'];
  if (tableType !== undefined && !['table', 'view', 'all'].includes(tableType)) return undefined;
  return {
    kind: 'selection',
    action: rule['rule-action'] as SelectionSpec['action'],
    locator,
    tableType,
    loadOrder: numberOf(rule['load-order']),
    filters: listOf(rule.filters).map(objectOf).map(filter),
  };
}

function filter(json: JsonObject): Filter {
  return {
    column: textOf(json['column-name']) ?? '',
    conditions: listOf(json['filter-conditions']).map(objectOf).map((condition) => ({
      operator: (condition['filter-operator'] === 'ste' ? 'lte' : textOf(condition['filter-operator']) ?? '') as FilterCondition['operator'],
      value: textOf(condition.value),
      start: textOf(condition['start-value']),
      end: textOf(condition['end-value']),
    })),
  };
}

function transformation(rule: JsonObject, action: Action, place: JsonObject, schema: string): TransformationSpec | undefined {
  const target = rule['rule-target'] as Target;
  if (!targetsOf(action).includes(target)) return undefined;
  const names = locatorKeysOf(action, target).map((key) => nameOf(place[key]));
  const isComputedName = action === 'rename' && isBlank(rule.value) && !isBlank(rule.expression) && !target.endsWith('tablespace');
  const payload = Object.fromEntries((isComputedName ? [] : ACTIONS[action].needs).map((key) => [key, rule[key] ?? undefined]));
  const currentType = names.length === 3 && target === 'column' ? nameOf(place['data-type']) : undefined;
  if (names.includes(undefined) || Object.values(payload).includes(undefined) || (currentType && !isDmsType(currentType))) return undefined;

  const locator: Locator = { schema, table: names[1], [target === 'column' ? 'column' : 'tablespace']: names[2], dataType: currentType as DmsType };
  const key = payload['primary-key-def'];
  const image = payload['before-image-def'];
  return {
    kind: 'transformation',
    target,
    locator,
    action,
    value: payload.value === undefined ? undefined : textOf(payload.value) ?? '',
    oldValue: textOf(payload['old-value']),
    dataType: isObject(payload['data-type']) ? typeSpec(payload['data-type']) : undefined,
    expression: isComputedName || (action === 'add-column' && !isBlank(rule.expression)) ? textOf(rule.expression) : undefined,
    key: !isObject(key) ? undefined : {
      name: textOf(key.name) ?? '',
      origin: key.origin === 'unique-index' ? key.origin : undefined,
      columns: listOf(key.columns).map((column) => textOf(column) ?? ''),
    },
    beforeImage: !isObject(image) ? undefined : {
      prefix: textOf(image['column-prefix']) ?? 'BI_',
      suffix: textOf(image['column-suffix']) ?? '',
      filter: (nameOf(image['column-filter']) ?? 'pk-only') as 'pk-only',
    },
  };
}

function setting(rule: JsonObject, table: Locator, place: JsonObject): SettingSpec {
  const kind = rule['rule-type'] as SettingSpec['kind'];
  const column = kind === 'validation' ? { column: nameOf(place['column-name']), dataType: nameOf(place['data-type']) as DmsType } : {};
  return {
    kind,
    action: kind === 'table-settings' ? undefined : rule['rule-action'] as SettingSpec['action'],
    locator: { ...table, ...column },
    body: Object.fromEntries(Object.entries(rule).filter(([key, value]) => !COMMON_KEYS.includes(key) && !isBlank(value))),
  };
}

/** The locator keys that an action needs on a target, outermost first. */
export function locatorKeysOf(action: Action, target: Target): string[] {
  if (target === 'schema') return ['schema-name'];
  const isOnWholeTable = target === 'table' || ['add', 'before-image', 'key'].includes(ACTIONS[action].effect);
  return ['schema-name', 'table-name', ...(isOnWholeTable ? [] : [`${target}-name`])];
}

function typeSpec(json: JsonObject): TypeSpec {
  return { type: textOf(json.type) as DmsType, length: numberOf(json.length), precision: numberOf(json.precision), scale: numberOf(json.scale) };
}

function nameOf(value: unknown): string | undefined {
  return textOf(value) || undefined;
}

/** Gives `NaN` for a value that is there but not known yet. */
function numberOf(value: unknown): number | undefined {
  const text = isBlank(value) ? undefined : textOf(value);
  if (text === undefined) return undefined;
  return isUnknown(text) ? NaN : Number(text);
}
